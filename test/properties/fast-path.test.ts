import { expect } from 'chai';
import fc from 'fast-check';
import {
  Attribute,
  Choice,
  Constraints,
  Element,
  ElementList,
  Occurs,
  Persister,
  Text,
  Unique,
  parseXml,
  xs,
  type Class,
  type PersistenceError,
} from 'xml-persister';
import { RUNS, anyDocument } from './documents.js';
import { Shelf, Titles } from './model.js';
import { FAST_TIERS, canGenerateCode, described, general, outcome, persisterAt } from './outcome.js';

const persister = new Persister();
const planned = persisterAt('plan');
const compiled = persisterAt('compiled');

function assertSameOutcome(type: Class, xml: string, strict: boolean, validation?: 'full') {
  const all = (using: Persister) => {
    const skipped: unknown[] = [];
    const told = using.safeRead(type, xml, { strict, validation, onUnknown: (node) => skipped.push(node) });
    const untold = using.safeRead(type, xml, { strict, validation });
    const results = [told, untold].map(({ data, errors }) => [
      data,
      errors?.map(described),
      errors?.map(({ hint }) => hint),
    ]);
    return [outcome(() => using.read(type, xml, { strict, validation })), results, skipped];
  };
  const expected = all(general);
  for (const fast of [persister, planned, compiled]) {
    // Plans are learnt from the tags that keep coming.
    for (let round = 0; round < 2; round++) fast.safeRead(type, xml, { strict: false, validation });
    expect(all(fast)).to.deep.equal(expected);
  }
}

describe('properties of the fast path', () => {
  it('is taken under a low limit on attributes, which still holds', () => {
    class Row {
      @Attribute() a!: string;
      @Attribute({ required: false }) b?: string;
      @Attribute({ required: false }) c?: string;
    }
    class Table {
      @ElementList({ type: Row, inline: true }) rows!: Row[];
    }
    const tableEndingIn = (row: string) => `<table>${'<row a="1" b="2"/>'.repeat(20)}${row}</table>`;
    for (const tier of FAST_TIERS) {
      const limited = persisterAt(tier, { limits: { attributes: 2 } });
      expect(limited.read(Table, tableEndingIn('')).rows).to.have.length(20);
      expect(limited.counts.plan + limited.counts.compiled).to.equal(19);
      for (const row of ['<row a="1" b="2" c="3"/>', '<row a="1" b="2" other="3"/>']) {
        expect(() => limited.read(Table, tableEndingIn(row), false)).to.throw('past the attributes limit of 2');
      }
    }
  });

  for (const tier of FAST_TIERS) {
    const before = 50;
    /** Ends each test below: the rows before those of interest have brought the persister to its tier. */
    const expectTierReached = ({ counts }: ReturnType<typeof persisterAt>) =>
      expect(counts[canGenerateCode ? tier : 'plan']).to.be.above(before - 10);

    it(`calls a transform once for each attribute, in the order of the tag, in the ${tier} tier`, () => {
      const calls: string[] = [];
      const logged = {
        read: (text: string) => (calls.push(text), text === 'bad' ? JSON.parse(text) : text),
        write: String,
      };
      class Row {
        @Attribute({ type: logged }) first!: string;
        @Attribute({ type: logged, required: false }) second?: string;
      }
      class Table {
        @ElementList({ type: Row, inline: true }) rows!: Row[];
      }
      const tags = [
        'first="a" xmlns:p="u"',
        'first="b" second="c\nd"',
        'second="e" first="f"',
        'first="g" second = "h"',
      ];
      const rows = [...Array(before).fill('first="x"'), ...tags, 'second="bad" first="bad"'];
      const xml = `<table>${rows.map((attributes) => `<row ${attributes}/>`).join('')}</table>`;
      const held = persisterAt(tier);
      const { errors } = held.safeRead(Table, xml);
      expect(calls.slice(before)).to.deep.equal(['a', 'b', 'c d', 'e', 'f', 'g', 'h', 'bad', 'bad']);
      expect(errors?.map(({ path }) => path)).to.deep.equal(
        ['second', 'first'].map((name) => `/table/row[${rows.length}]/@${name}`),
      );
      assertSameOutcome(Table, xml, true);
      assertSameOutcome(Table, xml.replace('</table>', '</tabel>'), true);
      expectTierReached(held);
    });

    it(`skips a record whose attribute fails, in the ${tier} tier`, async () => {
      class Row {
        @Attribute({ type: Boolean }) on!: boolean;
      }
      const rows = `${'<row on="true"/>'.repeat(before)}<row on="x"/><row on="y"><row/></row><row on="false"/>`;
      const paths: unknown[] = [];
      const onError = ({ path }: PersistenceError) => expect(paths.push(path)).to.be.below(3);
      const held = persisterAt(tier);
      const values = [];
      for await (const { on } of held.readEach(Row, `<table>${rows}</table>`, { at: 'table/row', onError }))
        values.push(on);
      expect(values).to.deep.equal([...Array(before).fill(true), false]);
      expect(paths).to.deep.equal([1, 2].map((count) => `/table/row[${before + count}]/@on`));
      expectTierReached(held);
    });

    it(`takes no hint from an attribute of a nil element, in the ${tier} tier`, () => {
      class Row {
        @Attribute() name!: string;
      }
      class Table {
        @ElementList({ type: Row, inline: true, nillable: true }) rows!: Row[];
      }
      const start = `<table xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${'<row name="a"/>'.repeat(before)}`;
      const held = persisterAt(tier);
      const hintAfter = (rows: string) => held.safeRead(Table, `${start}${rows}</table>`, false).errors?.[0].hint;
      expect(hintAfter('<row nmae="x" xsi:nil="true"/><row/>')).to.match(/^Add the attribute/);
      expect(hintAfter('<row nmae="x"/>')).to.equal('nmae was skipped. Did you mean name?');
      expectTierReached(held);
    });
  }

  for (const tier of FAST_TIERS) {
    it(`reports a constructor that throws only once, in the ${tier} tier`, () => {
      let count = 0;
      class Row {
        @Attribute() id!: string;
        constructor() {
          if (++count === 200) throw new Error('full');
        }
      }
      class Table {
        @ElementList({ type: Row, inline: true }) rows!: Row[];
      }
      const { error } = outcome(() => persisterAt(tier).read(Table, `<table>${'<row id="a"/>'.repeat(300)}</table>`));
      expect(error).to.include({ reason: 'The constructor of Row threw: full' });
      expect(count).to.equal(200);
    });

    it(`names the field whose setter throws, in the ${tier} tier`, () => {
      class Row {
        @Element() before!: string;
        @Element()
        set cell(text: string) {
          if (text === 'bad') throw new Error('refused');
        }
        get cell() {
          return '';
        }
      }
      class Table {
        @ElementList({ type: Row, inline: true }) rows!: Row[];
      }
      const row = (text: string) => `<row><before/><cell>${text}</cell></row>`;
      const { error } = outcome(() =>
        persisterAt(tier).read(Table, `<table>${row('a').repeat(500)}${row('bad')}</table>`),
      );
      expect(error).to.include({ reason: 'Row.cell cannot be set: refused', path: '/table/row[501]' });
    });
  }

  it('gives the same objects, errors and skipped nodes in each of the three tiers', () => {
    const before = { ...compiled.counts, plan: planned.counts.plan };
    fc.assert(
      fc.property(anyDocument, fc.boolean(), (xml, strict) => assertSameOutcome(Shelf, xml, strict)),
      { ...RUNS, numRuns: 2 * RUNS.numRuns },
    );
    expect(general.counts).to.include({ plan: 0, compiled: 0 });
    expect(planned.counts.plan).to.be.above(before.plan + RUNS.numRuns);
    expect(planned.counts.compiled).to.equal(0);
    if (canGenerateCode) expect(compiled.counts.compiled).to.be.above(before.compiled + RUNS.numRuns);
  });

  it('gives the same objects and errors under full validation', () => {
    fc.assert(
      fc.property(anyDocument, fc.boolean(), (xml, strict) => assertSameOutcome(Shelf, xml, strict, 'full')),
      RUNS,
    );
  });

  it('gives the same for keys, IDs, fixed values and empty content, under full validation', () => {
    class Mark {
      @Attribute({ type: xs.IDREF, required: false }) to?: string;
    }
    @Choice(['mark', 'size'])
    class Row {
      @Attribute({ type: xs.ID }) id!: string;
      @Attribute({ type: xs.int, required: false, default: '1' }) rank?: number;
      @Element({ type: Mark, required: false }) mark?: Mark;
      @Constraints({ fixed: '1' }) @Element({ type: xs.int, required: false }) size?: number;
      @Occurs({ max: 2 }) @ElementList({ entry: 'tag', inline: true, required: false }) tags: string[] = [];
    }
    @Unique('ranks', { selector: 'row', fields: ['@rank'] })
    @Unique('tags', { selector: './/tag', fields: ['.'] })
    class Table {
      @ElementList({ type: Row, inline: true }) rows!: Row[];
    }
    const attributes = fc.subarray([' id="a"', ' rank="2"', ' other=""']);
    const child = fc.constantFrom(
      ...['<mark/>', '<mark to="a"/>', '<mark to="b"></mark>', '<mark> </mark>', '<size>01</size>', '<size>2</size>'],
      ...['<size/>', '<size>x</size>', '<tag>a</tag>', '<tag>&#97;</tag>', '<tag><![CDATA[b]]></tag>', '<x/>', 'text'],
    );
    const row = fc.tuple(attributes, fc.array(child, { maxLength: 4 }));
    const before = planned.counts.plan;
    fc.assert(
      fc.property(fc.array(row, { maxLength: 4 }), fc.boolean(), (rows, strict) => {
        const content = rows.map(([names, children]) => `<row${names.join('')}>${children.join('')}</row>`);
        assertSameOutcome(Table, `<table>${content.join('')}</table>`, strict, 'full');
      }),
      RUNS,
    );
    expect(planned.counts.plan).to.be.above(before + RUNS.numRuns);
  });

  it('gives the same where most of the document is unknown', () => {
    fc.assert(
      fc.property(anyDocument, (xml) => {
        assertSameOutcome(Titles, xml, false);
        const { error } = outcome(() => parseXml(xml));
        if (error) expect(outcome(() => persister.read(Titles, xml, false)).error).to.deep.equal(error);
      }),
      { ...RUNS, numRuns: 2 * RUNS.numRuns },
    );
  });

  it('gives the same wherever the copy of the text that it looks at ends', () => {
    fc.assert(
      fc.property(anyDocument, fc.nat(), fc.nat(60), fc.constantFrom(...' x'), (xml, seed, shift, padding) => {
        // The padding makes what follows it straddle the end of a copy that began near it.
        const at = ((seed + 1) * 7919) % (xml.length + 1);
        const padded = xml.slice(0, at) + padding.repeat(8192 - shift - (seed % 2) * at) + xml.slice(at);
        assertSameOutcome(Shelf, padded, true);
        assertSameOutcome(Titles, padded, false);
      }),
      { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 2) },
    );
  });

  it('is not misled by a transform or a constructor that reads a document of its own', () => {
    const other = `<shelf>${'<book id="9"><title>Other</title><x/></book>'.repeat(30)}</shelf>`;
    const readOther = () => persister.read(Titles, other, false);
    const reading = { read: (text: string) => (readOther(), text), write: String };
    class Cell {
      readonly other = readOther().books.length;
      @Attribute({ type: reading }) unit!: string;
      @Attribute() scale!: string;
      @Text({ type: reading }) text!: string;
    }
    class Row {
      @Element({ type: reading }) first!: string;
      @Element({ type: Cell }) cell!: Cell;
      @Element() last!: string;
    }
    class Table {
      @ElementList({ type: Row, inline: true }) rows!: Row[];
    }
    const counts = Array.from({ length: 300 }, (_, count) => count);
    const row = (n: number) =>
      `<row><first>f${n}</first><cell unit="u${n}" scale="s${n}">t${n}</cell><last>l${n}</last></row>`;
    for (const fast of [persister, compiled]) {
      const { rows } = fast.read(Table, `<table>${counts.map(row).join('')}</table>`);
      expect(rows.map(({ first, cell, last }) => [first, cell.unit, cell.scale, cell.text, last].join())).to.deep.equal(
        counts.map((n) => `f${n},u${n},s${n},t${n},l${n}`),
      );
    }
  });

  it('decodes a long text alike, whichever of its references the copy ends in', () => {
    class List {
      @ElementList({ entry: 'v', inline: true }) values!: string[];
    }
    const written = '&amp;&lt;&gt;&quot;&apos;&#233;&#x65e5;😀\r\n]x&#13;&#x1F600;\r]]y';
    const meant = `&<>"'é日😀\n]x\r😀\n]]y`;
    for (let shift = 0; shift < 200; shift++) {
      const padding = '.'.repeat(7990 + shift);
      const xml = `<list>${'<v/>'.repeat(30)}<v>&lt;${padding}${written}</v></list>`;
      expect(persister.read(List, xml).values.at(-1)).to.equal(`<${padding}${meant}`);
      const faulty = xml.replace(written, ']]>');
      expect(outcome(() => persister.read(List, faulty)).error).to.include({ column: faulty.indexOf(']]>') + 1 });
    }
  });

  it('tells apart short values that differ only in the middle', () => {
    class List {
      @ElementList({ entry: 'v', inline: true }) values!: string[];
    }
    const values = Array.from({ length: 500 }, (_, count) => `ab${'xyé日'[count % 4]}${count % 7}cd`);
    const xml = `<list>${values.map((value) => `<v>${value}</v>`).join('')}</list>`;
    expect(persister.read(List, xml).values).to.deep.equal(values);
  });
});
