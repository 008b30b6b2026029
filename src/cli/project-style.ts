// What the TypeScript project around a generated module needs of it.
import fs from 'node:fs';
import path from 'node:path';
import { createFilesMatcher, getTsconfig, parseTsconfig, type TsConfigJson, type TsConfigResult } from 'get-tsconfig';
import type { DecoratorStyle, ImportExtension } from '../generate/index.js';
import { reportWarnings } from './report.js';

export interface ProjectStyle {
  readonly decorators: DecoratorStyle;
  readonly importExtension: ImportExtension;
}

/** Follows the `tsconfig.json` that is nearest to a file, which need not exist yet. */
export function projectStyleAt(file: string): ProjectStyle {
  const options = compilerOptionsAt(path.resolve(file));
  return {
    decorators: options.experimentalDecorators ? 'legacy' : 'standard',
    importExtension: importExtensionFor(options),
  };
}

function compilerOptionsAt(file: string): TsConfigJson.CompilerOptions {
  try {
    const nearest = getTsconfig(path.dirname(file));
    if (!nearest) return {};
    // Vite's and Nx's templates keep their settings in the projects that tsconfig.json refers to.
    const owner = [nearest, ...referencesOf(nearest)].find((project) => createFilesMatcher(project)(file));
    return (owner ?? nearest).config.compilerOptions ?? {};
  } catch (error) {
    const message = `The nearest tsconfig.json is not followed, as it cannot be read: ${(error as Error).message}`;
    reportWarnings([{ message }]);
    return {};
  }
}

function referencesOf({ path: file, config }: TsConfigResult): TsConfigResult[] {
  return (config.references ?? [])
    .map((reference) => path.resolve(path.dirname(file), reference.path))
    .map((target) => (target.endsWith('.json') ? target : path.join(target, 'tsconfig.json')))
    .filter((target) => fs.existsSync(target))
    .map((target) => ({ path: target, config: parseTsconfig(target) }));
}

/** Some bundlers, and Jest, do not take `./a.js` for `./a.ts`. Node's own resolution takes no name without an ending. */
function importExtensionFor(options: TsConfigJson.CompilerOptions): ImportExtension {
  if (options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions) return 'ts';
  const isBundled = options.moduleResolution?.toLowerCase() === 'bundler';
  return isBundled || options.module?.toLowerCase() === 'commonjs' ? 'none' : 'js';
}
