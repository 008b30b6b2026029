// Builds dist/esm, dist/cjs and dist/browser, and the declarations that their entry points reach.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'rolldown';
import { carriedCode } from './carried-code.js';
import { emitDeclarations, removeUnreachableDeclarations } from './declarations.js';
import { joinModules } from './join-modules.js';
import { shortNames } from './short-names.js';

const require = createRequire(import.meta.url);
const { exports, bin } = require('../package.json');

/** For each built file that package.json names, the source file of the same path. */
function entriesOf(files) {
  const names = files.map((file) => /dist\/esm\/(.*)\.js$/.exec(file)[1]);
  return Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]));
}
const entryPoints = Object.values(exports).filter((entry) => entry.import);
const libraries = entriesOf(entryPoints.map((entry) => entry.import));
const browserLibraries = entriesOf(entryPoints.filter((entry) => entry.browser).map((entry) => entry.import));
const commands = entriesOf(Object.values(bin));

/** A file that is all ASCII is decoded and compiled faster. */
const ascii = {
  name: 'ascii',
  generateBundle(_, bundle) {
    const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
    for (const chunk of Object.values(bundle)) chunk.code = chunk.code.replace(/[\x80-\uffff]/g, escape);
  },
};

/** Puts `x.browser.ts` in the place of `x.ts`. */
const browserVariants = {
  name: 'browser-variants',
  resolveId(id, importer) {
    if (!importer || !id.startsWith('.')) return null;
    const variant = path.resolve(path.dirname(importer), id.replace(/\.js$/, '.browser.ts'));
    return fs.existsSync(variant) && variant !== importer ? variant : null;
  },
};

const isPackage = (id) => !/^(\.|real:)/.test(id) && !path.isAbsolute(id);

function bundle({ input, plugins = [], external = isPackage, output }) {
  return build({
    input,
    plugins: [ascii, ...plugins],
    external,
    // No import is there for its effect alone.
    treeshake: { moduleSideEffects: (id) => id.includes('reflect-metadata/') },
    // Inlining a constant from another module would leave a bare import of that module, which bundlers warn of.
    optimization: { inlineConst: !output.preserveModules },
    checks: { bundlerTimings: false },
    experimental: { attachDebugInfo: 'none' },
    preserveEntrySignatures: 'exports-only',
    output: { comments: { jsdoc: false, legal: true, annotation: true }, strict: true, ...output },
  });
}

/** An ES module may import CommonJS, so the ES entries pass on those declarations, and need no copy of their own. */
function shareDeclarations() {
  const declarations = fs.readdirSync('dist/esm', { recursive: true }).filter((file) => file.endsWith('.d.ts'));
  for (const file of declarations) fs.rmSync(`dist/esm/${file}`);
  for (const entry of fs.readdirSync('dist/esm', { recursive: true }).sort().reverse()) {
    const file = `dist/esm/${entry}`;
    if (fs.statSync(file).isDirectory() && fs.readdirSync(file).length === 0) fs.rmdirSync(file);
  }
  for (const name of Object.keys(libraries)) {
    const top = '../'.repeat(name.split('/').length);
    fs.writeFileSync(`dist/esm/${name}.d.ts`, `export * from '${top}cjs/${name}.js';\n`);
  }
}

/** All that the main entry needs is one file, since that loads several times faster than a hundred. */
const mainChunk = {
  chunkFileNames: '[name]-[hash].js',
  codeSplitting: { groups: [{ name: 'main', test: (id) => id === path.resolve('src/index.ts') }] },
};

fs.rmSync('dist', { recursive: true, force: true });
const program = emitDeclarations();
const published = removeUnreachableDeclarations('dist/esm', Object.keys(libraries));
fs.cpSync('dist/esm', 'dist/cjs', { recursive: true });
fs.writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');

await bundle({
  input: { ...libraries, ...commands },
  // Importing a CommonJS package from an ES module makes Node start a lexer, which takes longer than all our code.
  external: (id) => isPackage(id) && !id.startsWith('reflect-metadata'),
  output: { format: 'esm', dir: 'dist/esm', ...mainChunk },
});
await bundle({
  input: libraries,
  // That package is an ES module, which early versions of Node 20 cannot require.
  external: (id) => isPackage(id) && id !== 'character-entities',
  output: { format: 'cjs', dir: 'dist/cjs', ...mainChunk },
});
const browser = await bundle({
  input: browserLibraries,
  plugins: [browserVariants, carriedCode, shortNames(program, published)],
  output: {
    format: 'esm',
    dir: 'dist/browser',
    preserveModules: true,
    preserveModulesRoot: 'src',
    minify: { mangle: false, codegen: false },
  },
});
await joinModules('dist/browser', browser.output, bundle);
shareDeclarations();
for (const file of Object.values(bin)) fs.chmodSync(file, 0o755);
