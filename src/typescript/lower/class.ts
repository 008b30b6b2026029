import type { types as ast } from '@babel/core';
import { isDecorated, type Builder } from './builder.js';
import { assignFields, lowerAutoAccessors } from './fields.js';
import { hasDecoratedParameter, lowerLegacyDecorators } from './legacy-decorators.js';
import { lowerStandardDecorators } from './standard-decorators.js';

/** The options of `tsconfig.json` that change what a class means. */
export interface ClassOptions {
  readonly experimentalDecorators: boolean;
  readonly useDefineForClassFields: boolean;
}

/**
 * Rewrites the members of a class, in place, to what Node runs. If the class has decorators, gives the expression
 * that must replace it. `runtime` is the variable that holds what `../runtime` exports.
 */
export function lowerClass(
  node: ast.Class,
  name: string,
  runtime: string,
  build: Builder,
  options: ClassOptions,
): ast.Expression | undefined {
  if ('declare' in node && node.declare) return undefined;
  const { body } = node;
  const hasDecorators = [node, ...body.body].some(isDecorated) || body.body.some(hasDecoratedParameter);
  const decoration = build.uniqueName('decoration');
  // Declared outside the class, so that the variable can come to hold what a class decorator returns.
  const variable = node.id?.name ?? build.uniqueName('class');

  if (hasDecorators) {
    const lower = options.experimentalDecorators ? lowerLegacyDecorators : lowerStandardDecorators;
    body.body = lower(body.body, decoration, variable, build);
  }
  body.body = lowerAutoAccessors(body.body, build);
  if (!options.useDefineForClassFields) assignFields(node, build);
  if (!hasDecorators) return undefined;

  const Decoration = options.experimentalDecorators ? 'LegacyDecoration' : 'StandardDecoration';
  // A bundler may drop or change a name that the class would only infer from its place.
  const naming = build.members(`static { ${runtime}.nameClass(this, %%name%%); }`, {
    name: build.types.stringLiteral(name),
  });
  body.body.unshift(...naming);
  return build.expression(
    `(() => {
      let ${variable};
      const ${decoration} = new ${runtime}.${Decoration}(%%decorators%%);
      (%%definition%%);
      return (${variable} = ${decoration}.finish());
    })()`,
    {
      decorators: build.takeDecorators(node),
      definition: { ...node, type: 'ClassExpression', id: null },
    },
  );
}
