import type { types as ast } from '@babel/core';
import type { MemberKind } from '../runtime/decorated-member.js';
import { isAmbient, isDecorated, isField, type Builder, type Member, type NamedMember } from './builder.js';

/**
 * Replaces the decorators of members with calls of the `StandardDecoration` in the variable `decoration`. They run
 * first, before any static field has its value.
 */
export function lowerStandardDecorators(
  members: Member[],
  decoration: string,
  classVariable: string,
  build: Builder,
): Member[] {
  const descriptions: ast.Expression[] = [];
  const lowered = members.flatMap((member) => {
    if (!isDecorated(member)) return [member];
    const named = member as NamedMember;
    if (isAmbient(named)) {
      throw new SyntaxError('A declare or abstract member can have a decorator only with experimentalDecorators');
    }
    const index = descriptions.push(describe(named, build)) - 1;
    return lowerMember(named, `${decoration}.members[${index}]`, build);
  });
  const start = build.members(
    `static { ${classVariable} = ${decoration}.start(this, %%descriptions%%); }
    #${build.uniqueName('initialized')} = ${decoration}.initializeMethods(this, false);`,
    { descriptions: build.types.arrayExpression(descriptions) },
  );
  return [...start, ...build.members(`static { ${decoration}.initializeMethods(this, true); }`), ...lowered];
}

function kindOf(member: NamedMember): MemberKind {
  if (isField(member)) return 'field';
  if (member.type === 'ClassAccessorProperty') return 'accessor';
  if (member.kind === 'get') return 'getter';
  return member.kind === 'set' ? 'setter' : 'method';
}

/** Takes the decorators off a member, and gives its `MemberDescription`. */
function describe(member: NamedMember, build: Builder): ast.Expression {
  const { key } = member;
  const name = key.type === 'PrivateName' && `#${key.id.name}`;
  const privateAccess = `{
    has: (object) => ${name} in object,
    get: (object) => object.${name},
    set: (object, value) => { object.${name} = value; },
  }`;
  return build.expression(
    `{
      kind: '${kindOf(member)}',
      name: %%name%%,
      isStatic: ${!!member.static},
      decorators: %%decorators%%,
      privateAccess: ${name ? privateAccess : 'void 0'},
    }`,
    { name: build.keyOf(member), decorators: build.takeDecorators(member) },
  );
}

/** `state` is the code that gives the member's `DecoratedMember`. */
function lowerMember(member: NamedMember, state: string, build: Builder): Member[] {
  const modifier = member.static ? 'static' : '';
  const added: Member[] = [];
  if (isField(member) || member.type === 'ClassAccessorProperty') {
    const value = member.value ?? build.expression('void 0');
    member.value = build.expression(`${state}.initialValue(this, %%value%%)`, { value });
    if ('definite' in member) member.definite = false;
    added.push(...build.members(`${modifier} #${build.uniqueName('initialized')} = ${state}.initialize(this);`));
  }
  if (isField(member) || member.key.type !== 'PrivateName') return [member, ...added];

  // A private method cannot be replaced. So it is defined under a public key, from which `StandardDecoration`
  // takes it away, and the private name forwards to the decorated function.
  const name = `#${member.key.id.name}`;
  const kind = kindOf(member);
  const getter = `${modifier} get ${name}() { return ${state}.read(this); }`;
  const setter = `${modifier} set ${name}(value) { ${state}.write(this, value); }`;
  const forwarders = build.members(`${kind === 'setter' ? '' : getter} ${isWritable(kind) ? setter : ''}`);
  const type = member.type === 'ClassPrivateMethod' ? 'ClassMethod' : member.type;
  return [{ ...member, type, key: build.keyOf(member) } as Member, ...forwarders, ...added];
}

function isWritable(kind: MemberKind): boolean {
  return kind === 'setter' || kind === 'accessor';
}
