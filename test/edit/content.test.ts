import { expect } from 'chai';
import {
  AnyAttribute,
  AnyElement,
  Attribute,
  Complete,
  Convert,
  CycleStrategy,
  Element,
  ElementList,
  ElementListUnion,
  Persist,
  PersistenceError,
  Persister,
  Root,
  Subtypes,
  Text,
  XmlElement,
  XmlType,
  type Converter,
  type XmlAttribute,
} from 'xml-persister';
import { openDocument } from 'xml-persister/edit';
import { createModel } from 'xml-persister/generate';
import { XSI, make } from '../support/binding.js';
import { fails } from '../support/fails.js';
import { edited, lines } from './edited.js';

describe('editing mixed content', () => {
  class Bold {
    @Text() text!: string;
  }

  @Root('p')
  class Paragraph {
    @Text() @ElementListUnion([{ entry: 'b', type: Bold, inline: true }], { required: false }) parts: (
      string | Bold
    )[] = [];
  }

  const xml = lines('<p>', '  Caf&#233; <!-- ! --><b odd="1">open</b>', '  to<odd/>day</p>');

  it('changes one text, and keeps what is in and around it', () => {
    expect(edited(Paragraph, xml, ({ parts }) => (parts[2] = '\n  tonight'))).to.equal(
      xml.replace('to<odd/>day', 'to<odd/>night'),
    );
  });

  it('adds and removes an element with no white space of its own', () => {
    const added = edited(Paragraph, xml, ({ parts }) => parts.splice(1, 0, make(Bold, { text: 'now' }), ' '));
    expect(added).to.equal(xml.replace('<!--', '<b>now</b> <!--'));
    const removed = edited(Paragraph, xml, (paragraph) => (paragraph.parts = ['\n  Café \n  today']));
    expect(removed).to.equal(xml.replace('<b odd="1">open</b>', ''));
  });

  it('gives text to an empty element', () => {
    expect(edited(Paragraph, '<p/>', ({ parts }) => parts.push('a'))).to.equal('<p>a</p>');
  });
});

describe('editing kept content', () => {
  @Root('pom')
  class Pom {
    @AnyAttribute() attributes: XmlAttribute[] = [];
    @AnyElement() others: XmlElement[] = [];
    @Element({ required: false }) name?: string;
    @Element({ required: false }) version?: string;
  }

  const [A, B] = ['a', 'b'].map((id) => `  <set id='${id}'><!-- ${id} --><v>&#49;</v></set>`);
  const pomOf = (...children: string[]) => lines('<pom>', ...children, '</pom>');

  it('changes one text in an element, and keeps its comments', () => {
    expect(edited(Pom, pomOf(A, B), ({ others }) => (others[1].element('v')!.children = ['2']))).to.equal(
      pomOf(A, B.replace('&#49;', '2')),
    );
  });

  it('follows an element that is both moved and changed', () => {
    const name = '  <name>n</name>';
    const text = edited(Pom, pomOf(A, name, B), ({ others }) => {
      others.shift();
      others[0].setAttribute('id', 'c');
    });
    expect(text).to.equal(pomOf(name, B.replace("'b'", "'c'")));
  });

  it('adds an element and an attribute, with their namespaces', () => {
    const text = edited(Pom, pomOf(A), ({ others, attributes }) => {
      others.push(new XmlElement('x:note', { namespace: 'urn:x', children: ['hi'] }));
      attributes.push({ name: 'y:lang', localName: 'lang', namespace: 'urn:y', value: 'en' });
    });
    expect(text).to.equal(
      lines("<pom xmlns:y='urn:y' y:lang='en'>", A, "  <x:note xmlns:x='urn:x'>hi</x:note>", '</pom>'),
    );
  });

  it('keeps attributes in the order of their array', () => {
    expect(edited(Pom, '<pom a="1" b="2" c="3"/>', ({ attributes }) => attributes.push(attributes.shift()!))).to.equal(
      '<pom b="2" c="3" a="1"/>',
    );
  });

  it('puts a known element after the known one before it', () => {
    expect(edited(Pom, pomOf('  <name>n</name>', A), (pom) => (pom.version = '1'))).to.equal(
      pomOf('  <name>n</name>', '  <version>1</version>', A),
    );
  });
});

describe('editing subtypes', () => {
  @Subtypes(() => [Circle, Square])
  abstract class Shape {}

  @XmlType({ name: 'circle', namespace: 'urn:shapes' })
  class Circle extends Shape {
    @Attribute({ type: Number }) radius!: number;
  }

  @XmlType({ name: 'square', namespace: 'urn:shapes' })
  class Square extends Shape {
    @Attribute({ type: Number }) side!: number;
  }

  @Root('drawing')
  class Drawing {
    @Element({ type: Shape }) shape!: Shape;
  }

  const drawingOf = (attributes: string) => `<drawing ${XSI} xmlns:s="urn:shapes"><shape ${attributes}/></drawing>`;
  const xml = drawingOf('radius="1" xsi:type="s:circle"');

  it('edits the fields of the subclass', () => {
    expect(edited(Drawing, xml, ({ shape }) => ((shape as Circle).radius = 2))).to.equal(xml.replace('"1"', '"2"'));
  });

  it('writes an object of another class anew, with the prefixes of the document', () => {
    expect(edited(Drawing, xml, (drawing) => (drawing.shape = make(Square, { side: 3 })))).to.equal(
      drawingOf('xsi:type="s:square" side="3"'),
    );
  });
});

describe('editing a converted value', () => {
  /** It reads its entries in any order, and writes them sorted. */
  const sorted: Converter<Record<string, string>> = {
    read: (node) => Object.fromEntries(node.children.map((child) => [child.getAttribute('k')!, child.value])),
    write(node, value) {
      for (const key of Object.keys(value).sort()) node.getChild('e').setAttribute('k', key).setValue(value[key]);
    },
  };

  @Root('app')
  class App {
    @Element({ type: Object }) @Convert(sorted) env!: Record<string, string>;
  }

  const appOf = (...entries: string[]) => `<app><env>${entries.join('')}</env></app>`;
  const [A, B] = ['<e k="a">1</e>', '<e k="b">2</e>'];

  it('changes only what the converter writes differently', () => {
    expect(edited(App, appOf(A, '<!-- b -->', B), ({ env }) => (env.b = '3'))).to.equal(
      appOf(A, '<!-- b -->', B.replace('2', '3')),
    );
  });

  it('edits a root that is converted', () => {
    @Root('env')
    @Convert({
      read: (node) => make(Env, { values: sorted.read(node) }),
      write: (node, { values }) => sorted.write(node, values),
    } as Converter<Env>)
    class Env {
      values!: Record<string, string>;
    }
    const xml = lines('<env>', `  ${A} <!-- a -->`, '</env>');
    expect(edited(Env, xml, ({ values }) => (values.b = '2'))).to.equal(xml.replace('-->', `-->\n  ${B}`));
  });

  it('rewrites the element where a patch would miss', () => {
    expect(edited(App, appOf(B, A), ({ env }) => (env.b = '3'))).to.equal(appOf(A, B.replace('2', '3')));
  });

  it('refuses if that would lose a comment', () => {
    fails(
      () => edited(App, appOf(B, '<!-- a -->', A), ({ env }) => (env.b = '3')),
      PersistenceError,
      'App.env',
      'comments would be lost',
      'line 1',
    );
  });
});

describe('editing with callbacks', () => {
  it('runs @Persist and @Complete on saving, and not on opening', () => {
    const calls: string[] = [];

    @Root('file')
    class File {
      @Attribute({ type: Number }) saves!: number;

      @Persist() count() {
        this.saves++;
      }

      @Complete() complete() {
        calls.push('complete');
      }
    }
    const document = openDocument(new Persister(), File, '<file saves="1"/>');
    expect([document.value.saves, calls]).to.deep.equal([1, []]);
    expect([document.toString(), calls]).to.deep.equal(['<file saves="2"/>', ['complete']]);
  });
});

describe('editing shared objects', () => {
  class Person {
    @Attribute() name!: string;
  }

  @Root('team')
  class Team {
    @ElementList({ entry: 'member', type: Person, inline: true }) members: Person[] = [];
    @Element({ type: Person }) lead!: Person;
  }

  const persister = new Persister({ strategy: new CycleStrategy() });
  const xml = '<team><!-- x --><member id="ann" name="Ann"/><member id="bo" name="Bo"/><lead reference="ann"/></team>';

  it('keeps the identities while only values change', () => {
    expect(edited(Team, xml, ({ lead }) => (lead.name = 'Al'), { persister })).to.equal(xml.replace('Ann', 'Al'));
  });

  it('keeps them when a reference changes', () => {
    expect(edited(Team, xml, (team) => (team.lead = team.members[1]), { persister })).to.equal(
      xml.replace('reference="ann"', 'reference="bo"'),
    );
  });

  it('gives a new object an id that the document does not use, not even in what is skipped', () => {
    const members = '<member id="1" name="Ann"/><lead reference="1"/><guest id="2"/><deputy reference="1"/></team>';
    const document = openDocument(persister, Team, `<team id="0">${members}`, { strict: false });
    document.value.members.unshift(Object.assign(new Person(), { name: 'Bo' }));
    expect(document.toString()).to.equal(`<team id="0"><member id="3" name="Bo"/>${members}`);
  });
});

describe('editing through generated classes', () => {
  const content = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:order" elementFormDefault="qualified">
    <xs:element name="order"><xs:complexType>
      <xs:sequence>
        <xs:element name="note" type="xs:string" minOccurs="0"/>
        <xs:element name="line" type="xs:int" maxOccurs="2"/>
      </xs:sequence>
      <xs:attribute name="unit" type="xs:string" default="kg"/>
    </xs:complexType></xs:element>
  </xs:schema>`;
  const { roots } = createModel([{ name: 'order.xsd', content }]);
  const xml = lines('<o:order xmlns:o="urn:order">', ' <o:line>01</o:line>', '</o:order>');
  const open = () => openDocument(new Persister(), roots, xml, { validation: 'full' });

  it('keeps the order of the schema, and an absent default absent', () => {
    const document = open();
    Object.assign(document.value as object, { note: 'n' });
    expect(document.toString()).to.equal(xml.replace('<o:line>', '<o:note>n</o:note>\n <o:line>'));
  });

  it('refuses an invalid document under full validation, as write does', () => {
    const document = open();
    Object.assign(document.value as object, { lines: [1, 2, 3] });
    const { message } = fails(
      () => new Persister().write(document.value as object, { validation: 'full' }),
      PersistenceError,
      'Order.lines',
    );
    fails(() => document.toString(), PersistenceError, message);
  });
});
