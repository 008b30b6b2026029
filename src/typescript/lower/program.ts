import type { types as ast } from '@babel/core';
import { replace, type Builder } from './builder.js';
import { lowerClass, type ClassOptions } from './class.js';

/** The name under which lowered code imports what `../runtime` exports. */
export const RUNTIME_MODULE = 'xml-persister:decorators';

/** Lowers each class of a module in place, and tells whether any had decorators. */
export function lowerClasses(program: ast.Program, build: Builder, options: ClassOptions): boolean {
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

      // A compiled namespace that merges with the class assigns to it. Inside a namespace, Babel exports only a `const`.
      const keyword = ancestors.some((ancestor) => ancestor.node.type === 'TSModuleBlock') ? 'const' : 'let';
      const declaration = build.statement(`${keyword} %%id%% = %%expression%%;`, { id: node.id, expression });
      if (parent.node.type !== 'ExportDefaultDeclaration') return replace(parent, declaration);
      defaultExport = node.id.name;
      replace(ancestors.at(-2)!, declaration);
    },
  });

  if (defaultExport) program.body.push(build.statement(`export default ${defaultExport};`));
  if (usesRuntime) program.body.unshift(build.statement(`import * as ${runtime} from '${RUNTIME_MODULE}';`));
  return usesRuntime;
}

/** The `name` of a class. One that declares none is named after its variable. */
function nameOf(node: ast.Class, parent: ast.Node): string {
  if (node.id) return node.id.name;
  if (parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier') return parent.id.name;
  return parent.type === 'ExportDefaultDeclaration' ? 'default' : '';
}
