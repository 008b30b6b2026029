// A hand-written class and generated ones, in projects that are set up as each framework's own template is.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { execute, node, tool } from './consumer.js';
import { COMPILER_OPTIONS, DECORATORS } from './matrix.js';
import { RUNTIMES, whyMissing } from './runtimes.js';
import { tsc } from './toolchains.js';

const SHOP = path.join(import.meta.dirname, 'fixtures/shop');
const EXPECTED = fs.readFileSync(path.join(SHOP, 'expected.txt'), 'utf8').trim();

const LEGACY = DECORATORS['legacy with metadata'];
const BOTH_MODES = Object.entries({ standard: DECORATORS.standard, 'legacy with metadata': LEGACY });

const BUNDLED = { module: 'esnext', moduleResolution: 'bundler', noEmit: true, skipLibCheck: true };
const NEXT_OPTIONS = { ...BUNDLED, target: 'es2017', lib: ['dom', 'esnext'], isolatedModules: true, types: undefined };
const VITE_OPTIONS = { ...BUNDLED, lib: ['es2023', 'dom'], verbatimModuleSyntax: true, erasableSyntaxOnly: true };
const NODE_OPTIONS = { types: ['node'], skipLibCheck: true };

/** Puts fixtures/shop in a project, and generates its classes, for the decorators that tsconfig.json sets. */
async function createProject(consumer, fixture, options, type = 'module') {
  const folder = consumer.checkOutWithFrameworks(fixture, {
    'package.json': { type },
    'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, ...options } },
  });
  fs.cpSync(SHOP, folder, { recursive: true });
  await execute(folder, consumer.command, 'generate', 'order.xsd', '-o', 'order.ts');
  return folder;
}

/** Turbopack does not take './order.js' for './order.ts'. */
function dropImportExtensions(file) {
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replaceAll(".js';", "';"));
}

/** The build checks the types, and runs the route in the minified server bundle to store its response. */
async function next(consumer, options, ...flags) {
  const folder = await createProject(consumer, 'next', { ...NEXT_OPTIONS, ...options });
  dropImportExtensions(path.join(folder, 'shop.ts'));
  await node(folder, tool('next/dist/bin/next'), 'build', ...flags);
  assert.equal(fs.readFileSync(path.join(folder, '.next/server/app/shop.body'), 'utf8'), EXPECTED);
}

async function vitest(consumer, options) {
  const folder = await createProject(consumer, 'vitest', { ...VITE_OPTIONS, ...options });
  await node(folder, tool('typescript-7/bin/tsc'));
  assert.match(await node(folder, tool('vitest/vitest.mjs'), 'run'), /Tests +1 passed/);
}

async function jest(consumer, options) {
  const compilerOptions = { ...NODE_OPTIONS, isolatedModules: true, ...options };
  const folder = await createProject(consumer, 'jest', compilerOptions, 'commonjs');
  const { numPassedTests } = JSON.parse(await node(folder, tool('jest/bin/jest.js'), '--json', '--no-cache'));
  assert.equal(numPassedTests, 2);
}

async function runCompiled(consumer, fixture, main) {
  const folder = await createProject(consumer, fixture, { ...NODE_OPTIONS, ...LEGACY, isolatedModules: true });
  assert.equal(await tsc('5.9')({ folder, main }), `${EXPECTED}\n`);
}

/** Node removes the types itself, and has no decorators. The command runs on that Node too. */
async function stripTypes(consumer, runtime) {
  const folder = consumer.checkOut('type-stripping', { 'package.json': { type: 'module' } });
  const schema = path.join(SHOP, 'order.xsd');
  await execute(folder, runtime, consumer.command, 'generate', schema, '-o', 'order.ts', '--decorators', 'none');
  assert.equal(await execute(folder, runtime, 'main.ts'), '<point x="8"/> true\n');
}

export function frameworkChecks(consumer) {
  return [
    { name: 'Next.js, webpack, legacy with metadata', run: () => next(consumer, LEGACY, '--webpack') },
    ...BOTH_MODES.flatMap(([mode, options]) => [
      { name: `Next.js, Turbopack, ${mode}`, run: () => next(consumer, options) },
      { name: `Vitest, ${mode}`, run: () => vitest(consumer, options) },
      { name: `Jest, ${mode}`, run: () => jest(consumer, options) },
    ]),
    { name: 'NestJS', run: () => runCompiled(consumer, 'nest', 'main') },
    ...['before', 'after'].map((order) => ({
      name: `@abraham/reflection, loaded ${order} the package`,
      run: () => runCompiled(consumer, 'reflection', order),
    })),
    ...['Node 22', 'Node 24'].map((name) => ({
      name: `${name}, type stripping`,
      skip: whyMissing(name),
      run: () => stripTypes(consumer, RUNTIMES[name]),
    })),
  ];
}
