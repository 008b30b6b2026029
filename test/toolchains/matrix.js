// Decorated classes, in two files that import each other, under each toolchain and each of its settings.
import fs from 'node:fs';
import { tool } from './consumer.js';
import { assertReport } from './expected.js';
import { babel, bun, deno, esbuild, swc, tsc, tsx, vite } from './toolchains.js';

const TYPESCRIPT_VERSIONS = ['5.2', '5.9', '7'];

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
const DECORATORS = {
  standard: {},
  legacy: { experimentalDecorators: true },
  'legacy with metadata': { experimentalDecorators: true, emitDecoratorMetadata: true },
};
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
  ['SWC', swc, DECORATORS, FIELDS],
  ['Babel', babel, DECORATORS],
  ['Vite', vite(), DECORATORS, MINIFIED],
  ['Vite, minified with keepNames', vite({ keepNames: true }), DECORATORS],
  ['Bun', bun, DECORATORS],
  ['Deno', deno, DECORATORS],
];

/** Bun and Deno are optional packages, which npm leaves out where they have no binary. */
export function whyMissing(name) {
  const isMissing = ['Bun', 'Deno'].includes(name) && !fs.existsSync(tool(`.bin/${name.toLowerCase()}`));
  return isMissing ? 'its npm package does not install on this platform' : undefined;
}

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
  return ROWS.flatMap(([row, toolchain, ...axes]) =>
    combine(row, axes).map(({ name, settings }) => ({
      name,
      skip: whyMissing(row),
      run: () => check(consumer, toolchain, settings),
    })),
  );
}
