// jiti resolves and runs the modules and strips their types, in plain JavaScript. It knows only Babel's legacy
// decorators, which reject `@Element() title!: string`, so `lower/` rewrites classes before jiti's plugins see them.
import { createFilesMatcher, getTsconfig, type TsConfigJson } from 'get-tsconfig';
import { createJiti } from 'jiti';
import type { ClassOptions } from './lower/class.js';
import { createPlugin } from './lower/plugin.js';
import { RUNTIME_MODULE } from './lower/program.js';
import { LegacyDecoration } from './runtime/legacy-decoration.js';
import { nameClass } from './runtime/name-class.js';
import { StandardDecoration } from './runtime/standard-decoration.js';

/** What is tried for an import with no extension. A source file comes before what was compiled from it. */
const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.json'];

/** Runs a TypeScript module as the nearest `tsconfig.json` says, wherever the command is run. Types are not checked. */
export function importTypeScript(file: string): Promise<Record<string, unknown>> {
  const tsconfig = getTsconfig(file);
  const configOf = tsconfig ? createFilesMatcher(tsconfig) : undefined;
  const compiler = createJiti(file, { fsCache: false });
  const loader = createJiti(file, {
    fsCache: false,
    tryNative: false,
    extensions: EXTENSIONS,
    tsconfigPaths: tsconfig?.path ?? false,
    virtualModules: { [RUNTIME_MODULE]: { LegacyDecoration, StandardDecoration, nameClass } },
    transform(options) {
      const { filename = file } = options;
      const plugin = createPlugin(filename, classOptionsOf(configOf?.(filename)?.compilerOptions));
      return { code: compiler.transform({ ...options, jsx: filename.endsWith('x'), babel: { plugins: [plugin] } }) };
    },
  });
  return loader.import(file);
}

function classOptionsOf(options: TsConfigJson.CompilerOptions = {}): ClassOptions {
  const { experimentalDecorators = false } = options;
  // A project with legacy decorators and no target was written for TypeScript 5's default.
  const { target = experimentalDecorators ? 'es5' : 'esnext' } = options;
  const predatesClassFields = /^es([356]|201\d|202[01])$/i.test(target);
  return { experimentalDecorators, useDefineForClassFields: options.useDefineForClassFields ?? !predatesClassFields };
}
