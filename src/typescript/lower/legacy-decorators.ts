import type { types as ast } from '@babel/core';
import { isDecorated, isField, type Builder, type Member, type NamedMember } from './builder.js';

export function hasDecoratedParameter(member: Member): boolean {
  return parametersOf(member).some(isDecorated);
}

/**
 * Replaces the decorators of members and parameters with calls of the `LegacyDecoration` in the variable
 * `decoration`. They run last, when the static fields have their values.
 */
export function lowerLegacyDecorators(
  members: Member[],
  decoration: string,
  classVariable: string,
  build: Builder,
): Member[] {
  const decorated = members.filter((member) => isDecorated(member) || hasDecoratedParameter(member)) as NamedMember[];
  const instanceFirst = decorated.toSorted((a, b) => Number(!!a.static) - Number(!!b.static));
  const calls = instanceFirst.map((member) => callFor(member, decoration, build));
  return [
    ...build.members(`static { ${classVariable} = ${decoration}.start(this); }`),
    ...members,
    build.types.staticBlock(calls),
  ];
}

function callFor(member: NamedMember, decoration: string, build: Builder): ast.Statement {
  if (member.key.type === 'PrivateName') {
    throw new SyntaxError(`With experimentalDecorators, #${member.key.id.name} cannot have a decorator`);
  }
  const parameters = build.types.arrayExpression(parametersOf(member).map((node) => build.takeDecorators(node)));
  if ('kind' in member && member.kind === 'constructor') {
    return build.statement(`${decoration}.addConstructorParameters(%%parameters%%);`, { parameters });
  }
  return build.statement(
    `${decoration}.decorateMember({
      key: %%key%%,
      isStatic: ${!!member.static},
      isField: ${isField(member)},
      decorators: %%decorators%%,
      parameters: %%parameters%%,
    });`,
    { key: build.keyOf(member), decorators: build.takeDecorators(member), parameters },
  );
}

function parametersOf(member: Member): ast.ClassMethod['params'] {
  return member.type === 'ClassMethod' ? member.params : [];
}
