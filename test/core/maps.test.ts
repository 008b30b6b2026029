import { expect } from 'chai';
import {
  Attribute,
  AttributeError,
  ElementMap,
  Root,
  TransformError,
  ValueRequiredError,
  annotate,
} from 'xml-persister';
import { XSI, describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';
import type { ElementMapOptions } from 'xml-persister';

describeBinding('maps', ({ read, write, survives }) => {
  @Root('host')
  class Host {
    @Attribute({ type: Number }) port!: number;
  }
  const host = make(Host, { port: 1 });

  /** The entries that one pair is written as. It must read back the same. */
  function entryOf(options: ElementMapOptions, key: unknown, value: unknown): string {
    const Holder = annotate(class Holder {}, { map: ElementMap({ ...options, inline: true }) });
    return survives(make(Holder, { map: new Map([[key, value]]) })).replace(/<\/?holder>/g, '');
  }

  // Each document here is the one that Simple XML 2.7.1 writes.
  const FORMS: [ElementMapOptions, unknown, unknown, string][] = [
    [{}, 'a', 'b', '<entry><string>a</string><string>b</string></entry>'],
    [{ key: 'k' }, 'a', 'b', '<entry><k>a</k><string>b</string></entry>'],
    [{ attribute: true }, 'a', 'b', '<entry string="a">b</entry>'],
    [{ key: 'k', attribute: true, data: true }, 'a', 'b', '<entry k="a"><![CDATA[b]]></entry>'],
    [{ entry: 'p', key: 'k', value: 'v', attribute: true }, 'a', 'b', '<p k="a" v="b"/>'],
    [{ valueType: Host }, 'a', host, '<entry><string>a</string><host port="1"/></entry>'],
    [{ valueType: Host }, 'a', null, '<entry><string>a</string><host/></entry>'],
    [{ key: 'k', value: 'v', attribute: true, valueType: Host }, 'a', host, '<entry k="a"><v port="1"/></entry>'],
    [{ key: 'k', value: 'v', keyType: Host, valueType: Host }, host, host, '<entry><k port="1"/><v port="1"/></entry>'],
    [{ key: 'k', attribute: true, valueType: Number }, 'a', null, '<entry k="a"/>'],
  ];
  for (const [options, key, value, xml] of FORMS) {
    it(`writes and reads ${xml}`, () => expect(entryOf(options, key, value)).to.equal(xml));
  }

  it('tells a null string from an empty one', () => {
    expect(entryOf({ key: 'k', attribute: true }, '', '')).to.equal('<entry k=""/>');
    expect(entryOf({ key: 'k', attribute: true }, 'a', null)).to.equal(`<entry k="a" ${XSI} xsi:nil="true"/>`);
  });

  class Settings {
    @ElementMap({ entry: 'set', key: 'name', attribute: true }) values: Record<string, string> = { old: 'gone' };
  }

  it('fills a record, in which __proto__ is a key like any other', () => {
    const { values } = read(Settings, '<s><values><set name="__proto__">x</set></values></s>');
    expect(Object.entries(values)).to.deep.equal([['__proto__', 'x']]);
    expect(Object.getPrototypeOf(values)).to.equal(Object.prototype);
  });

  it('keeps the last value of a repeated key', () => {
    const xml = '<s><values><set name="a">1</set><set name="a">2</set></values></s>';
    expect(read(Settings, xml).values).to.deep.equal({ a: '2' });
  });

  it('needs a key', () => {
    fails(() => read(Settings, '<s><values><set>1</set></values></s>'), ValueRequiredError, 'name');
  });

  it('writes a record whose keys are numbers', () => {
    class Ports {
      @ElementMap({ key: 'n', keyType: Number, attribute: true, collection: Object }) names!: Record<number, string>;
    }
    expect(survives(make(Ports, { names: { 80: 'http' } }))).to.include('<entry n="80">http</entry>');
  });

  it('makes a Map for a field that has no initial value, whatever its metadata says', () => {
    class Index {
      @ElementMap() fixed!: ReadonlyMap<string, string>;
      @ElementMap() spare!: Map<string, string> | null;
    }
    expect(read(Index, '<index><fixed/><spare/></index>')).to.deep.equal({ fixed: new Map(), spare: new Map() });
  });

  it('refuses an object as a key in an attribute', () => {
    fails(() => entryOf({ keyType: Host, attribute: true }, host, 'a'), AttributeError, 'Holder.map');
  });

  it('refuses to write what is not a map', () => {
    fails(() => write(make(Settings, { values: ['a'] as never })), TransformError, 'Settings.values');
  });
});
