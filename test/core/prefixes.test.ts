import { expect } from 'chai';
import {
  AnyAttribute,
  AnyElement,
  Attribute,
  Element,
  ElementList,
  Namespace,
  NamespaceList,
  PersistenceError,
  Root,
  Schema,
  Subtypes,
  Text,
  XmlType,
  parseXml,
  xs,
  type QName,
  type XmlAttribute,
  type XmlElement,
} from 'xml-persister';
import { XSI, describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

/** The namespace and local name of each element and attribute, which no prefix may change. */
function namesOf({ namespace, localName, attributes, children }: XmlElement): unknown {
  const elements = children.filter((child) => typeof child !== 'string');
  return [namespace, localName, attributes.map((one) => [one.namespace, one.localName]), elements.map(namesOf)];
}

describeBinding('the options of a start tag', ({ persister, read, write }) => {
  @Root('bill')
  @Schema()
  @Namespace({ reference: 'urn:bill' })
  @NamespaceList([{ prefix: 'c', reference: 'urn:common' }])
  class Bill {
    @Attribute('c:id') id = '1';
    @Element() note: string = 'a';
    @Element('c:name') name: string = 'b';
  }
  @Root('call')
  @Namespace({ prefix: 's', reference: 'urn:service' })
  class Call {
    @Element() argument: string = '1';
  }
  @Root('open')
  class Open {
    @AnyAttribute() attributes: XmlAttribute[] = [];
    @AnyElement() rest: XmlElement[] = [];
  }

  describe('prefixes', () => {
    it('are declared on the root, in place of those of the classes', () => {
      const prefixes = { b: 'urn:bill', cbc: 'urn:common', unused: 'urn:unused' };
      for (const validation of ['binding', 'full'] as const) {
        expect(write(new Bill(), { prefixes, validation })).to.equal(
          '<b:bill xmlns:b="urn:bill" xmlns:cbc="urn:common" xmlns:unused="urn:unused" cbc:id="1">' +
            '<b:note>a</b:note><cbc:name>b</cbc:name></b:bill>',
        );
      }
    });

    it('leave an element in no namespace there, under a new default one', () => {
      expect(write(new Call(), { prefixes: { '': 'urn:service' } })).to.equal(
        '<call xmlns="urn:service"><argument xmlns="">1</argument></call>',
      );
    });

    it('change no name, whichever they take from the classes, and last for one call', () => {
      const uris = ['urn:bill', 'urn:common', 'urn:service'];
      const declarations = ['', 'c', 's'].flatMap((prefix) => uris.map((uri) => ({ [prefix]: uri })));
      for (const object of [new Bill(), new Call()]) {
        const usual = write(object);
        for (const prefixes of declarations.flatMap((first) =>
          declarations.map((second) => ({ ...first, ...second })),
        )) {
          expect(namesOf(parseXml(write(object, { prefixes })))).to.deep.equal(namesOf(parseXml(usual)));
        }
        expect(write(object)).to.equal(usual);
      }
    });

    it('serve names in values and in xsi:type', () => {
      @XmlType({ name: 'Fault', namespace: 'urn:t' })
      @NamespaceList([{ prefix: 't', reference: 'urn:t' }])
      @Subtypes(() => [Timeout])
      class Fault {
        @Text({ type: xs.QName }) code: QName = { namespace: 'urn:t', localName: 'Late', prefix: 't' };
      }
      @XmlType({ name: 'Timeout', namespace: 'urn:t' })
      class Timeout extends Fault {}
      class Log {
        @ElementList({ entry: 'fault', type: Fault, inline: true }) faults = [new Timeout()];
      }
      const prefixes = { e: 'urn:t', i: 'http://www.w3.org/2001/XMLSchema-instance' };
      expect(write(new Log(), { prefixes })).to.include('><fault i:type="e:Timeout">e:Late</fault></log>');
    });

    it('respell kept content, whose values keep their meaning', () => {
      const kept = `<a:x ${XSI} a:y="1" xmlns="urn:types" xsi:type="T">a:z</a:x>`;
      const open = read(Open, `<open xmlns:a="urn:a">${kept}</open>`);
      const [element] = parseXml(write(open, { prefixes: { b: 'urn:a', t: 'urn:types' } })).elements();
      expect([element.name, element.getAttribute('y', 'urn:a'), element.getAttribute('xsi:type')]).to.eql([
        'b:x',
        '1',
        't:T',
      ]);
      expect(element.namespaceOf('a')).to.equal('urn:a');
    });

    it('cannot take a prefix that a kept value needs', () => {
      const open = read(Open, '<open xmlns:a="urn:a"><x>a:z</x></open>');
      fails(() => write(open, { prefixes: { a: 'urn:other' } }), PersistenceError, 'prefix "a"', 'prefixes');
    });

    it('apply to a stream and to an XmlElement', async () => {
      const options = { prefixes: { b: 'urn:bill' } };
      let streamed = '';
      for await (const chunk of persister.writeStream(new Bill(), options)) streamed += chunk;
      expect(streamed).to.equal(write(new Bill(), options));
      expect(write(parseXml('<a xmlns="urn:bill"><b/></a>'), options)).to.equal('<b:a xmlns:b="urn:bill"><b:b/></b:a>');
    });

    it('must be legal', () => {
      const illegal = [
        { 'a b': 'urn:a' },
        { xml: 'urn:a' },
        { xmlns: 'urn:a' },
        { a: '' },
        { a: undefined },
        { '': 1 },
      ];
      for (const prefixes of illegal) {
        fails(() => write(new Bill(), { prefixes: prefixes as never }), PersistenceError, 'cannot be bound');
      }
    });
  });

  describe('schemaLocation', () => {
    it('gives each namespace with its URL, and a URL for no namespace', () => {
      const schemaLocation = { 'urn:bill': 'bill.xsd', '': 'plain.xsd', 'urn:common': 'common.xsd?a&b' };
      for (const validation of ['binding', 'full'] as const) {
        const xml = write(new Bill(), { schemaLocation, validation });
        expect(parseXml(xml).getAttribute('xsi:schemaLocation')).to.equal(
          'urn:bill bill.xsd urn:common common.xsd?a&b',
        );
        expect(parseXml(xml).getAttribute('xsi:noNamespaceSchemaLocation')).to.equal('plain.xsd');
        expect(read(Bill, xml)).to.deep.equal(new Bill());
      }
    });

    it('takes the place of the one that the root has kept or binds', () => {
      class Bound {
        @Attribute('xsi:schemaLocation') hint = 'urn:a old.xsd';
      }
      const open = read(Open, `<open ${XSI} xsi:schemaLocation="urn:a old.xsd"/>`);
      for (const object of [open, new Bound()]) {
        const xml = write(object, { schemaLocation: { 'urn:a': 'new.xsd' } });
        expect(xml).to.include(`${XSI} xsi:schemaLocation="urn:a new.xsd"/>`);
      }
    });

    it('refuses a URL that would be read as two', () => {
      fails(() => write(new Bill(), { schemaLocation: { 'urn:bill': 'my bill.xsd' } }), PersistenceError, 'spaces');
    });
  });

  describe('an xsi:type that a string holds', () => {
    @XmlType({ name: 'Code', namespace: 'urn:t' })
    class Value {
      @Attribute('xsi:type') type!: string;
      @Text() text = '1';
    }
    const namespaceOfPrefixIn = (type: string): string | undefined =>
      parseXml(write(make(Value, { type }))).namespaceOf(type.split(':')[0]);

    it("has its prefix declared, if it names the class or one of XML Schema's types", () => {
      expect(namespaceOfPrefixIn('t:Code')).to.equal('urn:t');
      expect(namespaceOfPrefixIn('xs:int')).to.equal('http://www.w3.org/2001/XMLSchema');
      expect(namespaceOfPrefixIn('xsd:int')).to.equal('http://www.w3.org/2001/XMLSchema');
    });

    it('takes any other prefix from the option', () => {
      const xml = write(make(Value, { type: 'o:Other' }), { prefixes: { o: 'urn:o' } });
      expect(parseXml(xml).namespaceOf('o')).to.equal('urn:o');
    });
  });
});
