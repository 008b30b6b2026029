// A callback, a converter or a strategy may read or write another document.
import { expect } from 'chai';
import {
  Attribute,
  Convert,
  CycleStrategy,
  Element,
  ElementError,
  Persist,
  Persister,
  VisitorStrategy,
  type InputNode,
  type Session,
} from 'xml-persister';
import { MODE } from '../support/binding.js';

describe(`a call inside another (${MODE} decorators)`, () => {
  class Item {
    @Attribute({ type: Number }) n = 1;
  }
  const persister = new Persister();

  it('has identities of its own, though it shares the session', () => {
    const cyclic = new Persister({ strategy: new CycleStrategy(), format: { indent: 0 } });
    class Hook {
      @Persist log(session: Session) {
        cyclic.write(new Item(), { session });
      }
    }
    class Page {
      @Element({ type: Item }) first = new Item();
      @Element({ type: Hook }) hook = new Hook();
      @Element({ type: Item }) again = this.first;
    }
    expect(cyclic.write(new Page())).to.equal(
      '<page id="0"><first id="1" n="1"/><hook id="2"/><again reference="1"/></page>',
    );
  });

  it("gives a converter's error the place of the converter's element", async () => {
    class Row {
      @Convert({ read: (node) => persister.read(Item, node.value), write() {} }) @Element({ type: Item }) body!: Item;
    }
    const rows = ['<i n="x"/>', '<i n="1">', '<i n="3"/>'].map(
      (body) => `\n<row><body><![CDATA[${body}]]></body></row>`,
    );
    const seen: unknown[] = [];
    const records = persister.readEach(Row, `<t>${rows.join('')}</t>`, {
      onError: ({ line, path, code, cause }) => seen.push([line, path, code, (cause as Error).name]),
    });
    for await (const { body } of records) seen.push(body.n);
    expect(seen).to.deep.equal([
      [2, '/t/row/body', 'persistence', 'TransformError'],
      [3, '/t/row[2]/body', 'persistence', 'XmlSyntaxError'],
      3,
    ]);
  });

  it('keeps the place that a converter gives its own error', () => {
    const read = ({ children }: InputNode) => {
      throw new ElementError('No good', { position: children[0].position });
    };
    class Row {
      @Convert({ read, write() {} }) @Element({ type: Item }) body!: Item;
    }
    const { errors } = persister.safeRead(Row, '<row><body><bad/></body></row>');
    expect(errors![0]).to.include({ reason: 'No good', path: '/row/body/bad' });
  });

  it("does not take a strategy's syntax error for the document's", () => {
    const strategy = new VisitorStrategy({ read: () => void persister.read(Item, '<item') });
    const { errors } = new Persister({ strategy }).safeRead(Item, '\n<item n="1"/>');
    expect(errors![0]).to.include({ code: 'persistence', line: 2, path: '/item' });
  });
});
