import { expect } from 'chai';
import { PathError, parseXml } from 'xml-persister';
import { describeProblem, recordTypeAt, toJson } from 'xml-persister/generate';
import { fails } from '../support/fails.js';
import { modelOf, persister, plain } from './schemas.js';

const SHELF = `<shelf xmlns:dc="urn:dc">
  <books><book><dc:title>Emma</dc:title><year>1815</year></book><book><dc:title>Ivanhoe</dc:title><year>1819</year></book></books>
  <owner>Ada</owner>
</shelf>`;

describe('recordTypeAt', () => {
  const { roots } = modelOf({ name: 'shelf.xml', content: SHELF });
  async function recordsAt(at: string): Promise<unknown[]> {
    const records = [];
    for await (const record of persister.readEach(recordTypeAt(roots, at), new Blob([SHELF]), { at }))
      records.push(plain(record));
    return records;
  }

  it('finds a class through a wrapper, with the prefixes that the root declares', async () => {
    expect(await recordsAt('shelf/books/book')).to.deep.equal([
      { title: 'Emma', year: 1815 },
      { title: 'Ivanhoe', year: 1819 },
    ]);
  });

  it('is not needed for a generated class, which knows its own prefixes', () => {
    const [book] = (persister.read(roots, SHELF) as { books: object[] }).books;
    expect(persister.write(book)).to.include('xmlns:dc="urn:dc"><dc:title>Emma</dc:title>');
  });

  it('reads an element that is only text as its value', async () => {
    expect(await recordsAt('/shelf/books/*/year')).to.deep.equal([1815, 1819]);
  });

  it('says which elements there are, for a path that leads to no one class', () => {
    fails(() => recordTypeAt(roots, 'shelf/book'), PathError, 'no <book>', 'books, owner');
    fails(() => recordTypeAt(roots, 'shelf/books'), PathError, 'has no class', 'book');
    fails(() => recordTypeAt(roots, 'shelf/*'), PathError, 'several types');
  });
});

describe('toJson', () => {
  it('keeps the values that JSON has no form for', () => {
    const values = [
      2n ** 64n,
      -Infinity,
      Uint8Array.of(1, 2, 3),
      new Set([1]),
      new Map([['a', 1]]),
      new Map([[{}, 1]]),
    ];
    expect(toJson(values)).to.equal('["18446744073709551616","-INF","AQID",[1],{"a":1},[[{},1]]]');
    expect(JSON.parse(toJson(parseXml('<a b="1">c</a>')))).to.deep.equal({
      name: 'a',
      namespace: '',
      attributes: { b: '1' },
      children: ['c'],
    });
  });
});

describe('describeProblem', () => {
  it('starts with the place, and points at it', () => {
    const { roots } = modelOf({ name: 'a.xml', content: '<r><n>1</n></r>' });
    const [error] = persister.safeRead(roots, '<r>\n<n>x</n></r>', { name: 'b.xml' }).errors!;
    expect(describeProblem(error)).to.match(
      /^b\.xml:2:1: error: R\.n cannot take "x".*\(\/r\/n\)\n {2}<n>x<\/n><\/r>\n {2}\^/,
    );
  });

  it('shows no control characters', () => {
    expect(describeProblem({ message: 'a\x1b[2Jb', source: 'a.xsd' })).to.equal('a.xsd: warning: a [2Jb');
  });
});
