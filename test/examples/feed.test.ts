import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect } from 'chai';
import { parseXml } from 'xml-persister';
import { complaintOf, outputOf } from './run-example.js';

describe('the feed example', () => {
  let folder: string;
  before(() => (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'feed-'))));
  after(() => fs.rmSync(folder, { recursive: true }));

  /** As `npm start -- my-feed.xml`, typed in a folder of the user's. */
  function withFile(content: string | Uint8Array) {
    fs.writeFileSync(path.join(folder, 'my-feed.xml'), content);
    return { args: ['my-feed.xml'], env: { INIT_CWD: folder } };
  }
  const writtenIn = (output: string) => parseXml(output.slice(output.search(/^</m)));

  it('lists its not-quite-XML sample, and writes the two newest items as XML', () => {
    const output = outputOf('feed');
    expect(output).to.include('Harbour Notices (RSS, 3 entries)');
    expect(output).to.include('2025-03-03  Dredging starts in the east basin');
    const items = writtenIn(output).element('channel')!.elements('item');
    expect(items.map((item) => item.element('title')!.text)).to.deep.equal([
      'Spring tide — check your moorings',
      'Fuel berth open for boats < 20 m',
    ]);
  });

  it('does the same for Atom', () => {
    const output = outputOf('feed', withFile(fs.readFileSync('examples/feed/atom.xml')));
    expect(output).to.include('Observatory Log (Atom, 3 entries)');
    expect(output).to.match(/2025-03-02 {2}Clear skies at last\s+https:\/\/observatory.example\/log\/8\n/);
    const entries = writtenIn(output).elements('entry');
    expect(entries.map((entry) => entry.element('title')!.text)).to.deep.equal([
      'Lyrids counted',
      'Clear skies at last',
    ]);
  });

  it('reads a feed in Latin-1 with a date that means nothing', () => {
    const xml = `<?xml version="1.0" encoding="ISO-8859-1"?>
      <rss version="0.91"><channel><item><title>Café</title><pubDate>soon</pubDate></item></channel></rss>`;
    expect(outputOf('feed', withFile(Buffer.from(xml, 'latin1')))).to.match(/no date +Café/);
  });

  it('names a file that is missing', () => {
    const complaint = complaintOf('feed', { args: ['nothing.xml'], env: { INIT_CWD: folder } });
    expect(complaint).to.equal(`There is no file ${path.join(folder, 'nothing.xml')}.\n`);
  });

  it('says where a feed is cut off', () => {
    const complaint = complaintOf('feed', withFile('<rss>\n<channel><title>Cut'));
    expect(complaint).to.include('ends too soon').and.include('my-feed.xml, line 2, column 20');
  });

  it('says that other XML is no feed', () => {
    expect(complaintOf('feed', withFile('<project/>'))).to.include('my-feed.xml is not an RSS 2.0 or Atom feed');
  });
});
