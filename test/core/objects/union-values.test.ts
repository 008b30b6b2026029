import { expect } from 'chai';
import {
  Element,
  Persister,
  Root,
  Schema,
  TransformError,
  annotate,
  create,
  fromJson,
  listOf,
  restrict,
  toJson,
  unionOf,
  xs,
  type Transform,
} from 'xml-persister';
import { openDocument } from 'xml-persister/edit';
import { fails } from '../../support/fails.js';

const persister = new Persister({ format: { indent: 0 } });
const full = new Persister({ format: { indent: 0 }, validation: 'full' });

const holderOf = (type: Transform) =>
  annotate(
    class Holder {
      v: any;
    },
    { v: Element({ type }) },
    Root('h'),
    Schema(),
  );

describe('a name that an earlier member of its union would read if it had no prefix', () => {
  const Holder = holderOf(unionOf(xs.boolean, xs.QName));
  const name = { namespace: 'urn:a', localName: 'true' };

  it('is taken by create and by JSON', () => {
    const holder = create(Holder, { v: name });
    expect(fromJson(Holder, toJson(holder, { types: true })).v).to.deep.equal(name);
  });

  it('keeps a prefix in a document whose default namespace is its own', () => {
    const document = openDocument(persister, Holder, '<h xmlns="urn:a"><v>0</v></h>');
    document.value.v = persister.read(Holder, '<h xmlns:a="urn:a"><v>a:true</v></h>').v;
    expect(document.toString()).to.equal('<h xmlns="urn:a"><v xmlns:a="urn:a">a:true</v></h>');
    document.value.v = { ...name, localName: 'other' };
    expect(document.toString()).to.equal('<h xmlns="urn:a"><v>other</v></h>');
  });

  it('gets a prefix even if it asks for none', () => {
    for (const writer of [persister, full]) {
      expect(writer.read(Holder, writer.write(create(Holder, { v: { ...name, prefix: '' } }))).v).to.deep.equal(name);
    }
  });

  it('gets one in a list too', () => {
    const List = holderOf(listOf(unionOf(xs.boolean, xs.QName)));
    const document = openDocument(persister, List, '<h xmlns="urn:a"><v>0</v></h>');
    document.value.v = [true, name];
    expect(persister.read(List, document.toString()).v).to.deep.equal([true, name]);
  });
});

describe('a value of a union that only full validation reads', () => {
  const dateOrText = unionOf(Date, String);

  const CASES: [type: Transform, text: string, value: unknown][] = [
    [dateOrText, '2024-01-02', '2024-01-02'],
    [restrict(dateOrText, { pattern: '2.*' }), '2024-01-02', '2024-01-02'],
    [listOf(dateOrText), '2024-01-02 1970-01-01T00:00:00.000Z', ['2024-01-02', new Date(0)]],
    [unionOf(Boolean, String), 'True', 'True'],
  ];
  for (const [index, [type, text, value]] of CASES.entries()) {
    it(`is taken by create and by JSON, and written under full validation (${index})`, () => {
      const Holder = holderOf(type);
      const xml = `<h><v>${text}</v></h>`;
      const holder = full.read(Holder, xml);
      expect(holder.v).to.deep.equal(value);
      expect(full.write(create(Holder, { v: value }))).to.equal(xml);
      const restored = fromJson(Holder, toJson(holder, { types: true }));
      expect(restored).to.deep.equal(holder);
      expect(full.write(restored)).to.equal(xml);
      fails(() => persister.write(holder), TransformError, 'Holder.v', 'earlier type');
    });
  }

  it('is checked against the member that JSON names, and against the facets', () => {
    const Holder = holderOf(restrict(dateOrText, { pattern: '2.*' }));
    const withMember = (member: unknown, text: string) => ({ v: { '@value': { '@member': member, '@text': text } } });
    for (const data of [withMember(2, '2'), withMember('length', '2'), withMember(0, '2x'), withMember(1, '1')]) {
      fails(() => fromJson(Holder, data), TransformError, 'Holder.v');
    }
  });
});
