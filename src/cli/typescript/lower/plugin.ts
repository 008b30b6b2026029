import fs from 'node:fs';
import path from 'node:path';
import type { ParserOptions, PluginObj, types as ast } from '@babel/core';
import { Builder, replace } from './builder.js';
import { lowerClass, type ClassOptions } from './class.js';

/** The name under which lowered code imports the classes of `../runtime`. */
export const RUNTIME_MODULE = 'xml-persister:decorators';

type Parse = (code: string, options: ParserOptions) => ast.File;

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

function lowerClasses(program: ast.Program, build: Builder, options: ClassOptions): void {
  const { types } = build;
  const runtime = build.uniqueName('runtime');
  let usesRuntime = false;
  let defaultExport: string | undefined;

  types.traverse(program, {
    exit(node, ancestors) {
      if (!types.isClass(node)) return;
      const parent = ancestors.at(-1)!;
      const expression = lowerClass(node, nameOf(node, parent.node), runtime, build, options);
      if (!expression) return;
      usesRuntime = true;
      if (node.type === 'ClassExpression' || !node.id) return replace(parent, expression);

      const declaration = build.statement('const %%id%% = %%expression%%;', { id: node.id, expression });
      if (parent.node.type !== 'ExportDefaultDeclaration') return replace(parent, declaration);
      defaultExport = node.id.name;
      replace(ancestors.at(-2)!, declaration);
    },
  });

  if (defaultExport) program.body.push(build.statement(`export default ${defaultExport};`));
  if (usesRuntime) program.body.unshift(build.statement(`import * as ${runtime} from '${RUNTIME_MODULE}';`));
}

/** The `name` of a class. One that declares none is named after its variable. */
function nameOf(node: ast.Class, parent: ast.Node): string {
  if (node.id) return node.id.name;
  if (parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier') return parent.id.name;
  return parent.type === 'ExportDefaultDeclaration' ? 'default' : '';
}
