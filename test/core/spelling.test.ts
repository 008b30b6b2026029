// What consumers of a document see: prefixes in values, `xsi`, and the default namespace.
import { expect } from 'chai';
import {
  AnyAttribute,
  Attribute,
  AttributeError,
  Element,
  ElementList,
  Namespace,
  NamespaceList,
  Persister,
  Root,
  Subtypes,
  XmlType,
  listOf,
  parseXml,
  xs,
  type QName,
  type XmlAttribute,
} from 'xml-persister';
import { MODE, XSI, describeBinding, make } from '../support/binding.js';
import { fails } from '../support/fails.js';

describeBinding('a qualified name that was read with no prefix', ({ read, write, survives }) => {
  @Namespace({ reference: 'urn:draw' })
  class Shape {
    @Attribute({ type: xs.QName }) of!: QName;
  }
  @Root('flow')
  @Namespace({ reference: 'urn:flow' })
  class Flow {
    @Element({ type: Shape, required: false }) shape?: Shape;
    @Namespace({ reference: 'urn:draw' }) @Element({ type: listOf(xs.QName), required: false }) via?: QName[];
  }

  it('has none in an attribute or a list, where its element is in another namespace', () => {
    const flow = read(Flow, '<flow xmlns="urn:flow" xmlns:d="urn:draw"><d:shape of="a"/><d:via>d:b c</d:via></flow>');
    const [shape, via] = parseXml(survives(flow)).elements();
    expect([shape.getAttribute('of'), via.text]).to.deep.equal(['a', 'd:b c']);
  });

  it('stays in no namespace', () => {
    const flow = read(Flow, '<f:flow xmlns:f="urn:flow" xmlns:d="urn:draw"><d:shape of="a"/></f:flow>');
    expect(flow.shape!.of.namespace).to.equal('');
    expect(survives(flow)).to.include('of="a"');
  });

  it('changes nothing where its namespace is the default one anyway', () => {
    const xml = '<flow xmlns="urn:flow"><shape xmlns="urn:draw" of="a"/></flow>';
    expect(write(read(Flow, xml))).to.equal(xml);
  });
});

describeBinding('a default namespace in @NamespaceList, under a prefix', ({ read, survives }) => {
  class Head {
    @Element() to = 'Ann';
  }
  @Root('letter')
  @Namespace({ prefix: 'm', reference: 'urn:mail' })
  @NamespaceList([{ reference: 'urn:body' }])
  class Letter {
    @Element() subject = 'hi';
    @Element({ name: 'm:head', type: Head }) head = new Head();
  }

  it('is declared, and takes the elements that name none, at any depth', () => {
    expect(survives(new Letter())).to.equal(
      '<m:letter xmlns:m="urn:mail" xmlns="urn:body"><subject>hi</subject><m:head><to>Ann</to></m:head></m:letter>',
    );
  });

  it('does not keep elements in no namespace from being read', () => {
    const xml = '<m:letter xmlns:m="urn:mail"><subject>hi</subject><m:head><to>Ann</to></m:head></m:letter>';
    expect(read(Letter, xml)).to.deep.equal(new Letter());
  });

  it('may stand on a field', () => {
    class Parcel {
      @Namespace({ prefix: 'm', reference: 'urn:mail' })
      @NamespaceList([{ reference: 'urn:body' }])
      @Element({ type: Head })
      head = new Head();
    }
    expect(survives(new Parcel())).to.equal(
      '<parcel><m:head xmlns:m="urn:mail" xmlns="urn:body"><to>Ann</to></m:head></parcel>',
    );
  });
});

describeBinding('an xsi:type that an object holds itself', ({ read, write, survives }) => {
  @Subtypes(() => [Circle])
  class Shape {
    @Attribute({ name: 'xsi:type', required: false }) kind?: string;
  }
  @XmlType({ name: 'Circle', namespace: 'urn:shapes' })
  class Circle extends Shape {}
  class Drawing {
    @Element({ type: Shape }) shape!: Shape;
  }

  it('is written once, with its prefix declared', () => {
    const drawing = read(Drawing, `<drawing ${XSI} xmlns:s="urn:shapes"><shape xsi:type="s:Circle"/></drawing>`);
    expect(survives(drawing)).to.equal(`<drawing><shape xmlns:s="urn:shapes" ${XSI} xsi:type="s:Circle"/></drawing>`);
  });

  it('is supplied where the field is unset', () => {
    expect(read(Drawing, write(make(Drawing, { shape: new Circle() }))).shape).to.be.instanceOf(Circle);
  });

  it('is refused if it names another class', () => {
    fails(() => write(make(Drawing, { shape: make(Shape, { kind: 'Circle' }) })), AttributeError, 'as a Shape');
  });

  it('is written once from kept attributes too', () => {
    @Subtypes(() => [Dog])
    class Pet {
      @AnyAttribute() others: XmlAttribute[] = [];
    }
    class Dog extends Pet {}
    const others = [{ name: 'xsi:type', localName: 'type', namespace: '', value: 'Dog' }];
    expect(write(make(Dog, { others }), { type: Pet })).to.equal(`<pet ${XSI} xsi:type="Dog"/>`);
  });
});

describe(`the xsi prefix (${MODE} decorators)`, () => {
  @Namespace({ reference: 'urn:rows' })
  class Row {
    @Attribute() title = 'é';
    @ElementList({ type: Number, entry: 'n', inline: true, nillable: true }) cells: (number | null)[] = [];
  }
  const persister = new Persister({ format: { indent: 0 } });

  it('is declared on the one element that needs it', () => {
    expect(persister.write(make(Row, { cells: [null] }))).to.equal(
      `<row xmlns="urn:rows" title="é"><n ${XSI} xsi:nil="true"/></row>`,
    );
  });

  it('is declared on the root if several do, however far apart', () => {
    const row = make(Row, { cells: [...Array(9000).fill(1), null, ...Array(9000).fill(2), null, null] });
    const xml = persister.write(row);
    expect(xml.startsWith(`<row xmlns="urn:rows" ${XSI} title="é"><n>1`)).to.equal(true);
    expect(xml.match(/xmlns:xsi/g)).to.have.length(1);
    expect(persister.read(Row, xml)).to.deep.equal(row);
  });

  it('is declared in a stream wherever it is needed, once the root has been sent', async () => {
    const row = make(Row, { cells: [null, ...Array(20_000).fill(1), null, null] });
    let xml = '';
    for await (const chunk of persister.writeStream(row)) xml += chunk;
    expect(persister.read(Row, xml)).to.deep.equal(row);
  });
});
