import { expect } from 'chai';
import {
  Attribute,
  Commit,
  Element,
  ElementArray,
  ElementList,
  ElementListUnion,
  ElementMap,
  Root,
} from 'xml-persister';
import { make } from '../support/binding.js';
import { edited, lines } from './edited.js';

class Part {
  @Attribute() id!: string;
  @Element({ required: false }) note?: string;
}

const part = (id: string) => make(Part, { id });

describe('editing a list of objects', () => {
  class Box {
    @ElementList({ entry: 'part', type: Part, inline: true, required: false }) parts: Part[] = [];
  }

  @Root('kit')
  class Kit extends Box {
    @Element({ type: Box, required: false }) box?: Box;
    @Element({ type: Part, required: false }) main?: Part;
    @Element({ type: Part, required: false }) spare?: Part;
  }

  const [A, B, C] = ['a', 'b', 'c'].map((id) => `  <part id="${id}" odd="${id}"/>`);
  const kitOf = (...parts: string[]) => lines('<kit>', ...parts, '</kit>');

  it('moves the one entry that has moved, and leaves the comments with the others', () => {
    const xml = kitOf(A, '  <!-- b -->', B, '  <!-- c -->', C);
    expect(edited(Kit, xml, ({ parts }) => parts.push(parts.shift()!))).to.equal(
      kitOf('  <!-- b -->', B, '  <!-- c -->', C, A),
    );
  });

  it('lets two entries change places', () => {
    expect(edited(Kit, kitOf(A, '', B, '', C), ({ parts }) => parts.reverse())).to.equal(kitOf(C, '', B, '', A));
  });

  it('tells apart entries that are equal to the model', () => {
    const [first, second] = ['1', '2'].map((odd) => `  <part id="a" odd="${odd}"/>`);
    expect(edited(Kit, kitOf(first, second), ({ parts }) => parts.shift())).to.equal(kitOf(second));
    expect(edited(Kit, kitOf(first, second), ({ parts }) => parts.reverse())).to.equal(kitOf(second, first));
  });

  it('edits an entry that it moves', () => {
    expect(
      edited(Kit, kitOf(A, B, C), ({ parts }) => parts.push(Object.assign(parts.shift()!, { note: 'n' }))),
    ).to.equal(kitOf(B, C, '  <part id="a" odd="a">', '    <note>n</note>', '  </part>'));
  });

  it('gives a new entry the place of the one it replaces, and nothing else of it', () => {
    expect(edited(Kit, kitOf(A, B), ({ parts }) => (parts[0] = part('x')))).to.equal(kitOf('  <part id="x"/>', B));
  });

  it('takes an equal copy for the entry itself', () => {
    expect(edited(Kit, kitOf(A, B), (kit) => (kit.parts = [part('b'), part('a')]))).to.equal(kitOf(B, A));
  });

  it('copies the source of an object that is added again', () => {
    expect(edited(Kit, kitOf(A, B), ({ parts }) => parts.push(parts[0]))).to.equal(kitOf(A, B, A));
  });

  it('indents an entry anew for another depth, but not its values', () => {
    const entry = (margin: string) =>
      [
        '<part id="a"',
        '      odd="1">',
        '  <!-- why -->',
        '  <note>two\n    lines</note>',
        '  <more>',
        '    <odd/>',
        '  </more>',
        '</part>',
      ].map((line) => margin + line);
    const xml = kitOf(...entry('  '), '  <box/>');
    expect(edited(Kit, xml, (kit) => kit.box!.parts.push(kit.parts.pop()!))).to.equal(
      kitOf('  <box>', ...entry('    '), '  </box>'),
    );
  });

  it('takes along the prefixes that an entry uses', () => {
    const xml = '<kit><box xmlns:x="urn:x" xmlns:y="urn:y"><part id="a" x:odd="1"/></box></kit>';
    expect(edited(Kit, xml, (kit) => kit.parts.push(kit.box!.parts.pop()!))).to.equal(
      '<kit><part id="a" x:odd="1" xmlns:x="urn:x"/><box xmlns:x="urn:x" xmlns:y="urn:y"></box></kit>',
    );
  });

  it('renames an object that moves to another field', () => {
    const xml = '<kit><main id="a"><odd/></main><spare id="b" odd="1"/></kit>';
    expect(edited(Kit, xml, (kit) => ([kit.main, kit.spare] = [kit.spare, kit.main]))).to.equal(
      '<kit><main id="b" odd="1"/><spare id="a"><odd/></spare></kit>',
    );
  });

  it('takes a new object in a field of its own for an edit of the old one', () => {
    expect(edited(Kit, '<kit><main id="a"><!-- x --></main></kit>', (kit) => (kit.main = part('b')))).to.equal(
      '<kit><main id="b"><!-- x --></main></kit>',
    );
  });

  it('finds the entries that a callback has sorted', () => {
    class Sorted extends Box {
      @Commit() sort() {
        this.parts.sort((first, second) => first.id.localeCompare(second.id));
      }
    }
    expect(edited(Sorted, kitOf(C, A, B), ({ parts }) => (parts[2].id = 'd'))).to.equal(
      kitOf(C.replace('id="c"', 'id="d"'), A, B),
    );
    expect(edited(Sorted, kitOf(C, A, B), ({ parts }) => parts.shift())).to.equal(kitOf(C, B));
  });
});

describe('editing a list of plain values', () => {
  @Root('list')
  class List {
    @ElementList({ entry: 'n', type: Number, inline: true, required: false }) numbers: number[] = [];
    @ElementList({ entry: 's', inline: true, required: false, collection: Set }) names = new Set<string>();
    @ElementArray({ entry: 'c', required: false }) cells?: string[];
  }

  /** Each number has a sign, which only those that are kept still have afterwards. */
  function changed(before: number[], after: number[]): string {
    const xml = `<list>${before.map((number) => `<n>+${number}</n>`).join('')}</list>`;
    return edited(List, xml, (list) => (list.numbers = after))
      .match(/\+?\d+/g)!
      .join(' ');
  }

  it('changes the fewest', () => {
    expect(changed([1, 2, 3], [0, 1, 3, 4])).to.equal('0 +1 +3 4');
    expect(changed([1, 2, 3], [3, 2, 1])).to.equal('+3 +2 +1');
    expect(changed([1, 1, 2, 1, 2, 2], [2, 1, 2, 1, 2, 3])).to.equal('+2 +1 +2 +1 +2 3');
  });

  it('matches a long list with many edits', () => {
    const before = Array.from({ length: 5000 }, (_, index) => (index * index) % 7);
    const after = before.flatMap((number, index) => (index % 5 === 0 ? [9, number] : number));
    expect(changed(before, after)).to.equal(after.map((number) => (number === 9 ? '9' : `+${number}`)).join(' '));
  });

  it('edits a replaced value inside its element', () => {
    expect(edited(List, '<list><n unit="m">1</n><n>2</n></list>', (list) => (list.numbers[0] = 5))).to.equal(
      '<list><n unit="m">5</n><n>2</n></list>',
    );
  });

  it('removes each element that gave a member of a set', () => {
    const xml = '<list><s>a</s><s>b</s><s>a</s></list>';
    expect(edited(List, xml, ({ names }) => names.delete('a'))).to.equal('<list><s>b</s></list>');
    expect(edited(List, xml, ({ names }) => names.delete('b'))).to.equal('<list><s>a</s><s>a</s></list>');
  });

  it('keeps the length of an array right', () => {
    expect(edited(List, '<list><cells length="1"><c>a</c></cells></list>', ({ cells }) => cells!.push('b'))).to.equal(
      '<list><cells length="2"><c>a</c><c>b</c></cells></list>',
    );
  });
});

describe('editing a map', () => {
  @Root('settings')
  class Settings {
    @ElementMap({ entry: 'set', key: 'key', attribute: true, inline: true, required: false }) values = new Map<
      string,
      string
    >();
    @ElementMap({ entry: 'slot', key: 'k', value: 'part', valueType: Part, inline: true, required: false })
    slots: Record<string, Part> = {};
  }

  const settingsOf = (...entries: string[]) => `<settings>${entries.join('')}</settings>`;
  const set = (key: string, value: string) => `<set key="${key}" odd="${key}">${value}</set>`;

  it('follows each entry by its key', () => {
    const text = edited(Settings, settingsOf(set('a', '1'), set('b', '2')), ({ values }) => {
      values.delete('a');
      values.set('b', '3').set('c', '4');
    });
    expect(text).to.equal(settingsOf(set('b', '3'), '<set key="c">4</set>'));
  });

  it('changes the last entry of a key that is given twice, and removes both', () => {
    const xml = settingsOf(set('a', '1'), set('b', '2'), set('a', '3'));
    expect(edited(Settings, xml, ({ values }) => values.set('a', '4'))).to.equal(xml.replace('3', '4'));
    expect(edited(Settings, xml, ({ values }) => values.delete('a'))).to.equal(settingsOf(set('b', '2')));
  });

  it('finds the entries of a plain object, which puts numbers first', () => {
    const xml = settingsOf(...['x', '2', '1'].map((key) => `<slot><k>${key}</k><part id="of ${key}"/></slot>`));
    expect(edited(Settings, xml, ({ slots }) => (slots.x.id = 'new'))).to.equal(xml.replace('of x', 'new'));
  });

  it('takes an object along to another key', () => {
    const xml = settingsOf('<slot><k>a</k><part id="1" odd="1"/></slot>');
    expect(edited(Settings, xml, (settings) => (settings.slots = { b: settings.slots.a }))).to.equal(
      xml.replace('>a<', '>b<'),
    );
  });
});

describe('editing a union', () => {
  @Root('steps')
  class Steps {
    @ElementListUnion(
      [
        { entry: 'part', type: Part, inline: true },
        { entry: 'spare', type: Part, inline: true },
        { entry: 'wait', type: Number, inline: true },
      ],
      { tagged: true },
    )
    steps: ({ name: 'part' | 'spare'; value: Part } | { name: 'wait'; value: number })[] = [];
  }

  const xml = '<steps><part id="a"><odd/></part><wait>+1</wait></steps>';

  it('keeps the entries of all names in one order', () => {
    expect(edited(Steps, xml, ({ steps }) => steps.reverse())).to.equal(
      '<steps><wait>+1</wait><part id="a"><odd/></part></steps>',
    );
  });

  it('renames an entry whose tag has changed', () => {
    expect(edited(Steps, xml, ({ steps }) => (steps[0].name = 'spare'))).to.equal(xml.replaceAll('part', 'spare'));
  });
});
