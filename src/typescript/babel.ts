// jiti holds a copy of Babel, and exports none of it. A Babel plugin, though, is handed the parts that lowering needs.
import type { GeneratorOptions, types as ast } from '@babel/core';
import { createJiti } from 'jiti';
import type { Parse } from './lower/builder.js';

/** A source map of version 3. */
export interface SourceMap {
  version: number;
  names: string[];
  sources: string[];
  mappings: string;
}

type Generate = (tree: ast.File, options: GeneratorOptions, source: string) => { code: string; map: SourceMap };

export interface Babel {
  types: typeof ast;
  parse: Parse;
  generate: Generate;
}

/** Has jiti compile an empty module, with a plugin that keeps what it is handed. */
export function loadBabel(): Babel {
  const babel = {} as Babel;
  const plugin = ({ types }: Pick<Babel, 'types'>): object => ({
    parserOverride(_source: string, _options: object, parse: Parse): void {
      Object.assign(babel, { types, parse });
    },
    generatorOverride(_tree: ast.File, _options: object, _source: string, generate: Generate): void {
      babel.generate = generate;
    },
  });
  createJiti(process.cwd(), { fsCache: false }).transform({ source: '', babel: { plugins: [plugin] } });
  return babel;
}
