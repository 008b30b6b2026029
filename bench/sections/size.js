import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { kilobytes, table } from '../report/markdown.js';

const PROGRAMS = {
  '`read` and four decorators': '{ read, Root, Element, Attribute, ElementList }',
  '`write` and four decorators': '{ write, Root, Element, Attribute, ElementList }',
  '`Persister` and four decorators': '{ Persister, Root, Element, Attribute, ElementList }',
  'The same, and one constraint, as in a generated module':
    '{ Persister, Root, Element, Attribute, ElementList, Occurs, xs }',
  'The whole main entry': '*',
};

export async function run() {
  const rows = [];
  for (const [name, imported] of Object.entries(PROGRAMS)) {
    const { outputFiles } = await build({
      stdin: {
        contents: `export ${imported} from 'xml-persister';`,
        resolveDir: fileURLToPath(new URL('.', import.meta.url)),
      },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    });
    const [{ contents }] = outputFiles;
    rows.push([name, kilobytes(contents.length), kilobytes(gzipSync(contents, { level: 9 }).length)]);
  }
  return { blocks: [table(['Imported', 'Minified', 'Gzipped'], rows)] };
}
