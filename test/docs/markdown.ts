import fs from 'node:fs';
import path from 'node:path';

export const PAGES = ['README.md', 'examples/README.md', ...fs.readdirSync('docs').map((name) => `docs/${name}`)]
  .filter((file) => file.endsWith('.md'))
  .map((file) => ({ file, text: fs.readFileSync(file, 'utf8') }));

/** The fenced blocks of one language. A fragment is a block that is no whole program. */
export function blocksOf(language: string) {
  return PAGES.flatMap(({ file, text }) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}( fragment)?\\n([^]*?)^\`\`\`$`, 'gm'))].map((match) => {
      const line = text.slice(0, match.index).split('\n').length;
      const name = `${path.basename(file, '.md')}-${line}`;
      return { title: `${file}:${line}`, name, code: match[2], isFragment: !!match[1] };
    }),
  );
}
