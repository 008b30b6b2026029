// Reads an RSS or Atom feed into classes, lists it, keeps its newest entries, and writes it as XML again.
//   npm start                   the sample, rss.xml
//   npm start -- my-feed.xml    your own file, which is not changed
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { PersistenceError, Persister } from 'xml-persister';
import { FastXmlParserProvider } from 'xml-persister/fast-xml-parser';
import { readFile } from 'xml-persister/node';
import { Atom } from './atom.js';
import type { Feed, Story } from './feed.js';
import { Rss } from './rss.js';

const KEPT = 2;

// Feeds are often not quite XML: the sample has a bare & and an &mdash;.
const persister = new Persister({ provider: new FastXmlParserProvider(), format: { indent: 2 } });

async function main(file: string): Promise<void> {
  // The root element picks the class. With strict off, what the classes do not declare is skipped.
  const feed: Feed = await readFile(persister, [Rss, Atom], file, { strict: false });

  const count = feed.entries.length;
  console.log(
    `${oneLine(feed.name)} (${feed instanceof Rss ? 'RSS' : 'Atom'}, ${count} ${count === 1 ? 'entry' : 'entries'})\n`,
  );
  for (const { date, headline, url } of feed.entries) {
    console.log(`  ${date?.toISOString().slice(0, 10) ?? 'no date   '}  ${oneLine(headline)}`);
    if (url) console.log(`              ${oneLine(url)}`);
  }

  feed.entries = feed.entries.sort(newestFirst).slice(0, KEPT);
  const xml = persister.write(feed);
  console.log(`\nCut down to the ${KEPT} newest entries and written again:\n\n${xml}`);
}

function newestFirst(a: Story, b: Story): number {
  return (b.date?.getTime() ?? 0) - (a.date?.getTime() ?? 0);
}

/** Control characters go too, as a terminal would obey them. */
function oneLine(text = ''): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim() || '(untitled)';
}

/** A fault of the file gets a message. Any other is a bug, and keeps its stack trace. */
function explain(error: unknown, file: string): string {
  if (error instanceof PersistenceError) {
    const isWrongRoot = error.code === 'element' && error.path?.lastIndexOf('/') === 0;
    return isWrongRoot ? `${file} is not an RSS 2.0 or Atom feed. ${error.reason}.` : error.message;
  }
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT') return `There is no file ${file}.`;
  if (syscall) return `Cannot read ${file}: ${message}.`;
  throw error;
}

// npm runs scripts in the package's folder, and says in INIT_CWD where the user was.
const [given] = process.argv.slice(2);
const file = given
  ? path.resolve(process.env.INIT_CWD ?? '', given)
  : fileURLToPath(new URL('rss.xml', import.meta.url));

// A pager or `head` may close the pipe before all is printed.
process.stdout.on('error', () => process.exit());

try {
  await main(file);
} catch (error) {
  console.error(explain(error, file));
  process.exitCode = 1;
}
