// Decorated classes, in two files that import each other, under each toolchain and each of its settings.
import assert from 'node:assert/strict';
import { assertReport } from './expected.js';
import { whyMissing } from './runtimes.js';
import { CLASS_PROPERTIES, babel, bun, deno, esbuild, swc, tsc, tsx, vite } from './toolchains.js';

export const TYPESCRIPT_VERSIONS = ['5.2', '5.9', '7'];

export const COMPILER_OPTIONS = {
  target: 'es2022',
  module: 'nodenext',
  lib: ['es2022'],
  types: [],
  strict: true,
  skipLibCheck: false,
  outDir: 'out',
};

// An axis gives the settings of each of its values. All but `type` and `manglesNames` are compiler options.
const LEGACY_DECORATORS = {
  legacy: { experimentalDecorators: true },
  'legacy with metadata': { experimentalDecorators: true, emitDecoratorMetadata: true },
};
export const DECORATORS = { standard: {}, ...LEGACY_DECORATORS };
const FIELDS = {
  'fields defined': { useDefineForClassFields: true },
  'fields assigned': { useDefineForClassFields: false },
};
export const MODULES = {
  CommonJS: { type: 'commonjs' },
  'bundler resolution': { module: 'esnext', moduleResolution: 'bundler' },
};
const MINIFIED = { minified: { manglesNames: true } };

/** These have no type information, and ignore emitDecoratorMetadata. */
const WITHOUT_METADATA = { standard: DECORATORS.standard, legacy: DECORATORS.legacy };

const ROWS = [
  ...TYPESCRIPT_VERSIONS.flatMap((version) => [
    [`tsc ${version}`, tsc(version), DECORATORS, FIELDS],
    [`tsc ${version}`, tsc(version), DECORATORS, MODULES],
  ]),
  ['tsx', tsx, WITHOUT_METADATA, { ESM: {}, CommonJS: MODULES.CommonJS }],
  ['esbuild', esbuild(), WITHOUT_METADATA, FIELDS],
  ['esbuild', esbuild({ minify: true }), WITHOUT_METADATA, MINIFIED],
  ['esbuild, minified with keepNames', esbuild({ minify: true, keepNames: true }), WITHOUT_METADATA],
  ['SWC', swc('2023-11'), DECORATORS, FIELDS],
  ['SWC, its default version of decorators', swc()],
  ['Babel', babel({ version: '2023-11' }), DECORATORS],
  ['Babel, the decorators of 2018', babel({ version: '2018-09', decoratorsBeforeExport: true }, CLASS_PROPERTIES)],
  // The plugin keeps the names of the classes that it compiles.
  ['Vite, minified, standard', vite(), FIELDS],
  ['Vite', vite(), LEGACY_DECORATORS, FIELDS, MINIFIED],
  ['Vite, minified with keepNames', vite({ keepNames: true }), DECORATORS],
  ['Bun', bun, DECORATORS],
  ['Deno', deno, DECORATORS],
];

/** Every way to take one value from each axis. */
function combine(name, axes) {
  return axes.reduce(
    (cells, axis) =>
      cells.flatMap((cell) =>
        Object.entries(axis).map(([value, settings]) => ({
          name: `${cell.name}, ${value}`,
          settings: { ...cell.settings, ...settings },
        })),
      ),
    [{ name, settings: {} }],
  );
}

async function check(consumer, toolchain, { type = 'module', manglesNames, ...options }) {
  const compilerOptions = { ...COMPILER_OPTIONS, ...options };
  const main = options.experimentalDecorators ? 'legacy-main' : 'main';
  const folder = consumer.checkOut('decorated', {
    'package.json': { type, dependencies: { 'xml-persister': '*' } },
    'tsconfig.json': { compilerOptions, exclude: options.experimentalDecorators ? [] : ['legacy-main.ts'] },
  });
  assertReport(await toolchain({ folder, main, compilerOptions }), { ...options, manglesNames });
}

export function matrixChecks(consumer) {
  const cells = ROWS.flatMap(([row, toolchain, ...axes]) =>
    combine(row, axes).map(({ name, settings }) => ({
      name,
      skip: whyMissing(row),
      run: () => check(consumer, toolchain, settings),
    })),
  );
  const refusal = {
    name: 'Babel, a version of decorators with no metadata, is refused with the setting to use',
    run: () => assert.rejects(check(consumer, babel({ version: '2023-01' }), {}), /decorator version "2023-11"/),
  };
  return [...cells, refusal];
}
