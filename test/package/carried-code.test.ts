// In the browser build a decorator brings the code that only it needs, so each must work with no other in the program.
import { expect } from 'chai';
import { execFileSync } from 'node:child_process';

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const OVERLAP = "{ follows: ['a'] }";

/** For each decorator: the arguments of `annotate` for a class `R`, and a document that is written as it is read. */
const MODELS = {
  none: ["{ a: Attribute(), b: ElementList({ entry: '*', inline: true }) }", '<r a="1"><x/></r>'],
  AnyAttribute: ['{ a: AnyAttribute() }', '<r x="1"/>'],
  AnyElement: [`{ a: Element(), b: AnyElement(${OVERLAP}) }`, '<r><x/><a>1</a><a>2</a></r>'],
  Convert: ["{ a: [Element(), Convert({ read: () => 1, write: (node) => node.setValue('1') })] }", '<r><a>1</a></r>'],
  Default: ['{}, Default()', '<r><map><entry><string>k</string><string>v</string></entry></map></r>'],
  ElementArray: ["{ a: ElementArray({ entry: 'b' }) }", '<r><a length="1"><b>1</b></a></r>'],
  ElementListUnion: [
    `{ a: Element(), b: ElementListUnion([{ entry: '*', inline: true }], ${OVERLAP}) }`,
    '<r><a>1</a><a>2</a></r>',
  ],
  ElementMap: ['{ a: ElementMap({ attribute: true }) }', '<r><a><entry string="k">v</entry></a></r>'],
  ElementMapUnion: ['{ a: ElementMapUnion([{ attribute: true }]) }', '<r><a><entry string="k">v</entry></a></r>'],
  ElementUnion: ["{ a: ElementUnion([{ name: 'b', type: Number }, { name: 'c' }]) }", '<r><c>1</c></r>'],
  Order: ["{ a: Element(), b: Element() }, Order({ elements: ['b'] })", '<r><b>1</b><a>2</a></r>'],
  Path: ["{ a: [Path('p'), Element()] }", '<r><p><a>1</a></p></r>'],
  Signature: ["{ a: Element() }, Signature('a')", '<r><a>1</a></r>'],
  SimpleSubtypes: [
    "{ a: Element() }, SimpleSubtypes([{ namespace: '', localName: 'T' }])",
    `<r><a ${XSI} xsi:type="T" x="1">1</a></r>`,
  ],
  Subtypes: ['{ a: Element({ type: R, required: false }) }, Subtypes(() => [S])', `<r><a ${XSI} xsi:type="S"/></r>`],
  WildcardStates: [
    "{ a: Element(), b: ElementList({ entry: '*', inline: true }) }, WildcardStates([{ a: 1 }, { '*': 1 }])",
    '<r><a>1</a><a>2</a></r>',
  ],
  XmlType: ["{ a: Element() }, XmlType('T')", '<r><a>1</a></r>'],
};

describe('the browser build', () => {
  for (const [decorator, [declarations, xml]] of Object.entries(MODELS)) {
    it(`reads and writes a class whose only special decorator is ${decorator}`, () => {
      const program = `
        Object.assign(globalThis, await import('xml-persister'));
        class R { map = new Map([['k', 'v']]); constructor(a) { if (a) this.a = a; } }
        class S extends R {}
        annotate(R, ${declarations});
        // Enough reads for the fast path to take part.
        for (let count = 0; count < 50; count++) read(R, ${JSON.stringify(xml)});
        toJson(read(R, ${JSON.stringify(xml)}), { types: true });
        console.log(write(read(R, ${JSON.stringify(xml)}), { format: { indent: 0 } }));`;
      const flags = ['--conditions=browser', '--conditions=module', '--input-type=module'];
      expect(execFileSync(process.execPath, [...flags, '-e', program], { encoding: 'utf8' }).trim()).to.equal(xml);
    });
  }

  const validating = (onClass: string) => {
    const program = `
      Object.assign(globalThis, await import('xml-persister'));
      const R = annotate(class R {}, { a: Element(), b: Element() }, ${onClass});
      try { read(R, '<r><b/><a/></r>', { validation: 'full' }); } catch (error) { console.log(error.message); }`;
    const flags = ['--conditions=browser', '--conditions=module', '--input-type=module'];
    return execFileSync(process.execPath, [...flags, '-e', program], { encoding: 'utf8' });
  };

  it('has full validation only with a constraint, and otherwise says what to add', () => {
    expect(validating("Root('r')")).to.include('no code for full validation').and.include('@Schema()');
    for (const decorator of ['Schema()', "ContentModel('a, b')"])
      expect(validating(decorator)).to.include('expected <a>');
  });
});
