import fs from 'node:fs';

export const PAGES = ['README.md', 'examples/README.md', ...fs.readdirSync('docs').map((name) => `docs/${name}`)]
  .filter((file) => file.endsWith('.md'))
  .map((file) => ({ file, text: fs.readFileSync(file, 'utf8') }));

/**
 * The fenced blocks of the manual. After its language, a block may say that it is a `fragment`, which is no whole
 * program, or give a `title="file.ts"`, by which the other blocks of its page know it.
 */
export const BLOCKS = PAGES.flatMap(({ file, text }) =>
  [...text.matchAll(/^```(\w*)( fragment)?(?: title="(.*)")?\n([^]*?)^```$/gm)].map((match) => {
    const [, language, fragment, fileName, code] = match;
    const line = text.slice(0, match.index).split('\n').length;
    const page = file.replace(/\.md$/, '').replaceAll('/', '-');
    return { place: `${file}:${line}`, page, line, language, fileName, code, isFragment: !!fragment };
  }),
);
