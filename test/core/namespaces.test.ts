import { expect } from 'chai';
import {
  Attribute,
  Element,
  ElementError,
  ElementList,
  Namespace,
  NamespaceList,
  Path,
  PersistenceError,
  Root,
  TransformError,
  ValueRequiredError,
  XmlType,
  xs,
  type QName,
} from 'xml-persister';
import { XSI, describeBinding } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('namespaces', ({ create, read, write, survives }) => {
  @Root('book')
  @Namespace({ reference: 'urn:book' })
  @NamespaceList([{ prefix: 'm', reference: 'urn:meta' }])
  class Book {
    @Attribute('m:id') id: string = '1';
    @Element() title: string = 't';
    @Element('m:title') sortTitle: string = 's';
    @Namespace({ reference: 'urn:meta' }) @Element() isbn: string = 'i';
  }

  it('declares each namespace once, where the model says', () => {
    expect(survives(new Book())).to.equal(
      '<book xmlns="urn:book" xmlns:m="urn:meta" m:id="1"><title>t</title><m:title>s</m:title><m:isbn>i</m:isbn></book>',
    );
  });

  it('reads any prefixes', () => {
    const xml = `<m:book xmlns:m="urn:book" xmlns:x="urn:meta" x:id="1">
      <title xmlns="urn:meta">s</title><m:title>t</m:title><x:isbn>i</x:isbn></m:book>`;
    expect(read(Book, xml)).to.deep.equal(new Book());
  });

  it('names both namespaces when only the namespace is wrong', () => {
    const xml = write(new Book()).replace('<m:isbn>i</m:isbn>', '<isbn xmlns="urn:old">i</isbn>');
    fails(() => read(Book, xml), ElementError, 'urn:old', 'urn:meta');
    fails(() => read(Book, xml, false), ValueRequiredError, 'urn:old', 'urn:meta');
    expect(create({ namespaces: 'ignore' }).read(Book, xml).isbn).to.equal('i');
  });

  class Note {
    @Attribute({ required: false }) id?: string;
    @Element() text: string = 't';
  }

  it("takes an undeclared element in its parent's namespace or in none, but in no other", () => {
    expect(read(Note, '<note xmlns="urn:any"><text>a</text></note>').text).to.equal('a');
    expect(read(Note, '<n:note xmlns:n="urn:any"><text>a</text></n:note>').text).to.equal('a');
    expect(read(Note, '<note xmlns:o="urn:o"><o:text>no</o:text><text>a</text></note>', false).text).to.equal('a');
  });

  it('takes an undeclared attribute only in no namespace', () => {
    expect(read(Note, '<note xmlns:o="urn:o" o:id="1"><text/></note>', false).id).to.equal(undefined);
  });

  it('never counts declarations and schema hints as unknown', () => {
    const xml = `<note ${XSI} xmlns:o="urn:o" xsi:schemaLocation="a b"><text xmlns:p="urn:p">a</text></note>`;
    expect(read(Note, xml).text).to.equal('a');
  });

  it("uses a class's namespace wherever it is held, unless the field has its own", () => {
    @Namespace({ reference: 'urn:k', prefix: 'k' })
    class Key {
      @Element() a: string = '';
    }
    class Ring {
      @Element({ type: Key }) first = new Key();
      @Namespace({ reference: 'urn:f', prefix: 'f' }) @Element({ type: Key }) second = new Key();
    }
    expect(survives(new Ring())).to.equal(
      '<ring><k:first xmlns:k="urn:k"><a/></k:first><f:second xmlns:f="urn:f" xmlns:k="urn:k"><a/></f:second></ring>',
    );
  });

  it('leaves the default namespace with xmlns=""', () => {
    @Namespace({ reference: 'urn:call' })
    class Call {
      @Namespace({ reference: '' }) @Element({ type: Note }) note = new Note();
    }
    expect(survives(new Call())).to.equal('<call xmlns="urn:call"><note xmlns=""><text>t</text></note></call>');
  });

  it('makes up a prefix for an attribute that needs one', () => {
    class Link {
      @Namespace({ reference: 'urn:link' }) @Attribute() href: string = 'h';
      @Attribute('xml:lang') lang: string = 'en';
    }
    expect(survives(new Link())).to.equal('<link xmlns:ns1="urn:link" ns1:href="h" xml:lang="en"/>');
  });

  it('resolves the prefixes of paths, entries and inner classes through the classes above', () => {
    class Part {
      @Element('x:name') name: string = 'n';
    }
    @NamespaceList([{ prefix: 'x', reference: 'urn:x' }])
    class Kit {
      @Path('x:box') @ElementList({ entry: 'x:part', type: Part, inline: true }) parts = [new Part()];
    }
    expect(survives(new Kit())).to.equal(
      '<kit xmlns:x="urn:x"><x:box><x:part><x:name>n</x:name></x:part></x:box></kit>',
    );
    fails(() => write(new Part()), PersistenceError, 'x:name', '@NamespaceList');
  });

  it('keeps the fields of a qualified type in its namespace, used or inherited', () => {
    @XmlType({ namespace: 'urn:base', qualified: true })
    class Base {
      @Element() id: string = '1';
    }
    @Namespace({ reference: 'urn:shop' })
    @NamespaceList([{ prefix: 'b', reference: 'urn:base' }])
    class Item extends Base {
      @Element({ type: Base }) maker = new Base();
    }
    expect(survives(new Item())).to.equal(
      '<item xmlns="urn:shop" xmlns:b="urn:base"><b:id>1</b:id><maker><b:id>1</b:id></maker></item>',
    );
  });

  it('resolves and declares the prefix in a qualified name', () => {
    class Fault {
      @Element({ type: xs.QName }) code!: QName;
    }
    const fault = read(Fault, '<fault xmlns:s="urn:soap"><code>s:Server</code></fault>');
    expect(fault.code).to.include({ namespace: 'urn:soap', localName: 'Server' });
    expect(write(fault)).to.equal('<fault><code xmlns:s="urn:soap">s:Server</code></fault>');
    fails(() => read(Fault, '<fault><code>s:Server</code></fault>'), TransformError, 'prefix');
  });
});
