import type { types as ast } from '@babel/core';
import { isAmbient, isField, type Builder, type Field, type Member } from './builder.js';

/** Turns each `accessor` into a private field, a getter and a setter. */
export function lowerAutoAccessors(members: Member[], build: Builder): Member[] {
  return members.flatMap((member) => {
    if (member.type !== 'ClassAccessorProperty') return [member];
    if (isAmbient(member)) return [];
    const modifier = member.static ? 'static' : '';
    const storage = `#${build.uniqueName('storage')}`;
    const value = member.value ?? build.expression('void 0');
    const { key } = member;
    const name = key.type === 'PrivateName' ? `#${key.id.name}` : '[%%key%%]';
    return build.members(
      `${modifier} ${storage} = %%value%%;
      ${modifier} get ${name}() { return this.${storage}; }
      ${modifier} set ${name}(value) { this.${storage} = value; }`,
      key.type === 'PrivateName' ? { value } : { value, key: build.keyOf(member) },
    );
  });
}

/**
 * Compiles instance fields as TypeScript does without `useDefineForClassFields`: the constructor assigns those that
 * have an initial value, and the other public ones do not exist.
 */
export function assignFields(node: ast.Class, build: Builder): void {
  const fields = node.body.body.filter(isField).filter((field) => !field.static && !isAmbient(field));
  const assignments = fields.filter(({ value }) => value).map((field) => assignmentOf(field, build));
  for (const field of fields) field.value = null;
  const publicFields = new Set<Member>(fields.filter(({ type }) => type === 'ClassProperty'));
  node.body.body = node.body.body.filter((member) => !publicFields.has(member));
  if (!assignments.length) return;

  const statements = constructorOf(node, build).body.body;
  const afterSuper = statements.findIndex(isSuperCall) + 1;
  statements.splice(afterSuper, 0, ...assignments);
}

function assignmentOf(field: Field, build: Builder): ast.Statement {
  const value = field.value!;
  if (field.type === 'ClassPrivateProperty') {
    return build.statement(`this.#${field.key.id.name} = %%value%%;`, { value });
  }
  return build.statement('this[%%key%%] = %%value%%;', { key: build.keyOf(field), value });
}

/** The constructor of a class, which is added if there is none. */
function constructorOf(node: ast.Class, build: Builder): ast.ClassMethod {
  const members = node.body.body;
  if (!members.some(isConstructor)) {
    members.push(...build.members(node.superClass ? 'constructor() { super(...arguments); }' : 'constructor() {}'));
  }
  return members.find(isConstructor)!;
}

function isConstructor(member: Member): member is ast.ClassMethod {
  return member.type === 'ClassMethod' && member.kind === 'constructor';
}

function isSuperCall(statement: ast.Statement): boolean {
  if (statement.type !== 'ExpressionStatement') return false;
  return statement.expression.type === 'CallExpression' && statement.expression.callee.type === 'Super';
}
