// Builds dist/esm and dist/cjs. Each entry point is bundled, since one file loads several times faster than a hundred.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'rolldown';

const require = createRequire(import.meta.url);
const { exports, bin } = require('../package.json');

/** For each built file that package.json names, the source file of the same path. */
function entriesOf(files) {
  const names = files.filter(Boolean).map((file) => /dist\/esm\/(.*)\.js$/.exec(file)[1]);
  return Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]).filter(([, file]) => fs.existsSync(file)));
}
const libraries = entriesOf(Object.values(exports).map((entry) => entry.import));
const commands = entriesOf(Object.values(bin));

/** A file that is all ASCII is decoded and compiled faster. */
const ascii = {
  name: 'ascii',
  generateBundle(_, bundle) {
    const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
    for (const chunk of Object.values(bundle)) chunk.code = chunk.code.replace(/[\x80-\uffff]/g, escape);
  },
};

fs.rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc')], { stdio: 'inherit' });
fs.rmSync('dist/esm/cli', { recursive: true, force: true });
fs.cpSync('dist/esm', 'dist/cjs', { recursive: true });
fs.writeFileSync('dist/cjs/package.json', '{ "type": "commonjs" }\n');

// Importing a CommonJS package from an ES module makes Node start a lexer, which takes longer than all our code.
const isPackage = (id, format) =>
  !id.startsWith('.') && !path.isAbsolute(id) && !(format === 'esm' && id.startsWith('reflect-metadata'));

/** The other entries use the main one as it is built, so that it can be one file with no other exports. */
const builtMain = {
  name: 'built-main',
  resolveId(id, importer) {
    const file = importer && id.startsWith('.') && path.resolve(path.dirname(importer), id);
    return file === path.resolve('src/index.js') ? { id: file, external: true } : null;
  },
};

const { index, ...others } = libraries;
for (const [format, input] of [
  ['esm', { index }],
  ['esm', { ...others, ...commands }],
  ['cjs', { index }],
  ['cjs', others],
]) {
  await build({
    input,
    plugins: [ascii, builtMain],
    experimental: { attachDebugInfo: 'none' },
    external: (id) => isPackage(id, format),
    makeAbsoluteExternalsRelative: true,
    output: {
      format,
      dir: `dist/${format}`,
      chunkFileNames: 'shared-[hash].js',
      comments: { jsdoc: false, legal: true, annotation: true },
      strict: true,
    },
  });
}
for (const file of Object.values(bin)) if (fs.existsSync(file)) fs.chmodSync(file, 0o755);
