// Lowers the standard decorators of a JavaScript module for a bundler. The module stays an ES module.
import type { types as ast } from '@babel/core';
import { loadBabel, type Babel, type SourceMap } from './babel.js';
import { Builder, type Parse } from './lower/builder.js';
import { lowerClasses } from './lower/program.js';
import { DecoratedMember } from './runtime/decorated-member.js';
import { nameClass } from './runtime/name-class.js';
import { StandardDecoration } from './runtime/standard-decoration.js';

export { RUNTIME_MODULE } from './lower/program.js';

/** A line that starts with a decorator, unless it stands in a comment or a template. */
const LIKELY_DECORATOR = /^[ \t]*(export (default )?)?@/m;

let babel: Babel | undefined;

/** A script that Babel cannot parse may be fine for the bundler. That is an error only if it seems to need lowering. */
function tryParse(source: string, parse: Parse): ast.File | undefined {
  try {
    return parse(source, { sourceType: 'module', plugins: ['decorators', 'decoratorAutoAccessors', 'jsx'] });
  } catch (error) {
    if (LIKELY_DECORATOR.test(source)) throw error;
    return undefined;
  }
}

/** Gives the module without decorator syntax, or nothing if it has no decorators. */
export function lowerJavaScript(source: string, file: string): { code: string; map: SourceMap } | undefined {
  const { types, parse, generate } = (babel ??= loadBabel());
  const tree = tryParse(source, parse);
  const options = { experimentalDecorators: false, useDefineForClassFields: true };
  if (!tree || !lowerClasses(tree.program, new Builder(types, parse), options)) return undefined;
  const { code, map } = generate(tree, { sourceMaps: true, sourceFileName: file, compact: false }, source);
  return { code, map };
}

/** The text of the module that lowered code imports as `RUNTIME_MODULE`. */
export function runtimeSource(): string {
  return `const ${DecoratedMember.name} = ${DecoratedMember};
export const StandardDecoration = ${StandardDecoration};
export const nameClass = ${nameClass};
`;
}
