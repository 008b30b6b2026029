import fs from 'node:fs';
import path from 'node:path';
import type { ParserOptions, PluginObj, types as ast } from '@babel/core';
import { Builder, type Parse } from './builder.js';
import type { ClassOptions } from './class.js';
import { lowerClasses } from './program.js';

/** Babel's types leave `parserOverride` out. */
interface Plugin extends PluginObj {
  parserOverride(code: string, options: ParserOptions, parse: Parse): ast.File;
}

/** A Babel plugin for one file. It changes the tree straight after parsing, which is before any other plugin runs. */
export function createPlugin(file: string, options: ClassOptions): (babel: { types: typeof ast }) => Plugin {
  return ({ types }) => ({
    visitor: {},
    parserOverride(code, parserOptions, parse) {
      const tree = parse(code, withDecoratorSyntax(parserOptions, options));
      importSources(tree.program, file);
      lowerClasses(tree.program, new Builder(types, parse), options);
      return tree;
    },
  });
}

function withDecoratorSyntax(parserOptions: ParserOptions, options: ClassOptions): ParserOptions {
  const others = (parserOptions.plugins ?? []).filter((plugin) => !String(plugin).startsWith('decorators'));
  const decorators = options.experimentalDecorators ? 'decorators-legacy' : 'decorators';
  return { ...parserOptions, plugins: [...others, decorators, 'decoratorAutoAccessors'] };
}

/** To TypeScript `./book.js` means `./book.ts`. jiti would prefer a `book.js` that an earlier build left there. */
function importSources(program: ast.Program, file: string): void {
  for (const statement of program.body) {
    if (!('source' in statement) || !statement.source?.value.startsWith('.')) continue;
    const source = statement.source.value.replace(/\.([cm]?)js$/, '.$1ts');
    if (fs.existsSync(path.resolve(path.dirname(file), source))) statement.source.value = source;
  }
}
