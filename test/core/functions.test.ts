import { expect } from 'chai';
import { Attribute, Element, Namespace, Root, read, write } from 'xml-persister';
import { MODE, make } from '../support/binding.js';

describe(`read and write as functions (${MODE} decorators)`, () => {
  @Root('book')
  class Book {
    @Attribute({ type: Number }) id!: number;
    @Element() title!: string;
  }
  const emma = make(Book, { id: 7, title: 'Emma' });

  it('read a string, with the options of a call', () => {
    const xml = '\ufeff<book id="7"><title>Emma</title><year>1815</year></book>';
    const skipped: string[] = [];
    expect(read(Book, xml, { strict: false, onUnknown: ({ name }) => skipped.push(name) })).to.deep.equal(emma);
    expect(skipped).to.deep.equal(['year']);
    expect(read([Book], xml, false)).to.deep.equal(emma);
    expect(() => read(Book, xml, { name: 'emma.xml' })).to.throw('emma.xml, line 1, column 33, /book/year');
  });

  it('take the limits and the namespace rule of a persister', () => {
    @Namespace({ reference: 'urn:notes' })
    class Note {
      @Element() text!: string;
    }
    const xml = '<note><text>hi</text></note>';
    expect(read(Note, xml, { namespaces: 'ignore' }).text).to.equal('hi');
    expect(() => read(Note, xml, { namespaces: 'ignore', limits: { depth: 1 } })).to.throw('depth limit of 1');
    expect(() => write(emma, { limits: { depth: 1 } })).to.throw('depth limit of 1');
  });

  it('point to Persister for what is no string', () => {
    expect(() => read(Book, new Uint8Array() as never)).to.throw('use a Persister');
  });

  it('write with a format', () => {
    expect(write(emma)).to.equal('<book id="7">\n   <title>Emma</title>\n</book>');
    const format = { indent: 0, prolog: '<?xml version="1.0"?>' };
    expect(write({ ...emma }, { type: Book, name: 'novel', format })).to.equal(
      '<?xml version="1.0"?><novel id="7"><title>Emma</title></novel>',
    );
  });
});
