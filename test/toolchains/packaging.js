// The package as a whole: its entry points, its two builds, and what the linters of packages make of it.
import assert from 'node:assert/strict';
import { execute, node, tool } from './consumer.js';
import { COMPILER_OPTIONS, MODULES } from './matrix.js';
import { whyMissing } from './runtimes.js';
import { bun, deno, tsc } from './toolchains.js';

const LOADERS = ['import', 'require'];
const PARCEL = '<parcel size="L" seal="CAFE"><sender>A &amp; B</sender><codes>1 2</codes></parcel>';

const ENTRY_POINT_USERS = [
  // xmlbuilder2's own declarations need TypeScript 5.7.
  ['tsc 5.2', tsc('5.2'), { skipLibCheck: true }],
  ['tsc 5.9', tsc('5.9'), {}],
  ['tsc 5.9, node10 resolution', tsc('5.9'), { type: 'commonjs', module: 'commonjs', moduleResolution: 'node10' }],
  ...Object.entries({ ESM: {}, ...MODULES }).map(([name, settings]) => [`tsc 7, ${name}`, tsc('7'), settings]),
  ['Bun', bun, {}],
  ['Deno', deno, {}],
];

async function useEntryPoints(consumer, toolchain, { type = 'module', ...options }) {
  const compilerOptions = {
    ...COMPILER_OPTIONS,
    ...options,
    declaration: true,
    types: ['node'],
    typeRoots: [tool('@types')],
  };
  const folder = consumer.checkOut('entry-points', {
    'package.json': { type, dependencies: { 'xml-persister': '*' } },
    'tsconfig.json': { compilerOptions },
  });
  assert.equal(await toolchain({ folder, main: 'main', compilerOptions }), `${PARCEL}\n`);
}

async function useGeneratedModule(consumer, version, decorators) {
  const compilerOptions = { ...COMPILER_OPTIONS, experimentalDecorators: decorators === 'legacy' };
  const folder = consumer.checkOut('generated', {
    'package.json': { type: 'module' },
    'tsconfig.json': { compilerOptions },
  });
  await execute(folder, consumer.command, 'generate', 'sample.xml', '--output', 'model.ts', '--decorators', decorators);
  assert.equal(await tsc(version)({ folder, main: 'main' }), '3 <route id="2"><stop>Mill</stop></route>\n');
}

export function packagingChecks(consumer) {
  const { home, tarball } = consumer;
  return [
    ...ENTRY_POINT_USERS.map(([name, toolchain, settings]) => ({
      name: `every entry point, ${name}`,
      skip: whyMissing(name),
      run: () => useEntryPoints(consumer, toolchain, settings),
    })),
    ...['standard', 'legacy', 'none'].flatMap((decorators) =>
      ['5.2', '7'].map((version) => ({
        name: `the installed command's classes, tsc ${version}, decorators ${decorators}`,
        run: () => useGeneratedModule(consumer, version, decorators),
      })),
    ),
    ...LOADERS.flatMap((declaring) =>
      LOADERS.map((reading) => ({
        name: `plain JavaScript, declared through ${declaring} and read through ${reading}`,
        run: () => node(consumer.checkOut('plain'), 'main.mjs', declaring, reading),
      })),
    ),
    { name: 'publint', run: () => node(home, tool('publint/src/cli.js'), 'run', tarball, '--strict') },
    {
      name: 'Are the Types Wrong',
      run: () => node(home, tool('@arethetypeswrong/cli/dist/index.js'), tarball, '--no-definitely-typed'),
    },
  ];
}
