// The reader of one element, written out at run time. Code that serves every class stores to every property from one
// place, which the engine cannot optimise; a copy for one class, with a local variable for each field, it can.
// It does what follow-plan.ts does, and hands whatever it has not foreseen to the general path.
import { GREATER } from '../../stream/characters.js';
import {
  endOf,
  skipToTag,
  isBoundary,
  isEmptyTagEnd,
  offsetOf,
  pairs,
  units,
  type Literal,
} from '../../stream/reader/scan-buffer.js';
import type { TextReader } from '../../stream/reader/text-reader.js';
import { SPACE_RUN } from '../../stream/runs.js';
import { UNSET, type Field, type Node } from '../binding/model.js';
import { Code } from './code.js';
import type { ReadChildren, readComposite } from './follow-plan.js';
import { MOST_STEPS, createPlan, findPlan, mayForesee } from './plan.js';
import { skipAttributes, skipElement } from './skip-unknown.js';
import type { ForeseenAttribute, ReadForeseen, Step } from './step.js';
import { append, withValue } from './store.js';
import { DEFERRED, settleAttributes, takeAttribute, takeText } from './take.js';

/** How often an element is read before its reader is written out. */
export const WORTH_UNROLLING = 100;

/** A third of Node's stack, in words. */
const STACK_SLOTS = 40_000;

const HELPERS = {
  ...{ SPACES: SPACE_RUN, endOf, focusOnTag: skipToTag, offsetOf, pairs, units },
  ...{ isBoundary, isEmptyTagEnd, skipAttributes, skipElement, takeAttribute, settleAttributes, takeText },
  ...{ DEFERRED, UNSET, append, withValue, mayForesee },
};

/** Gives `undefined` where code cannot be made. */
export function unroll(
  step: Step,
  attributes: readonly ForeseenAttribute[],
  reader: TextReader,
  interpret: typeof readComposite,
  readChildren: ReadChildren,
): ReadForeseen | undefined {
  const composite = step.composite!;
  const { fields, body } = composite.layout;
  if (!Code.isAllowed || fields.length > MOST_STEPS) return undefined;
  const code = new Code({ ...HELPERS, interpret, readChildren, step, composite, body });
  const values = `[undefined, ${fields.map(variableOf).join()}]`;

  code.add(
    'const { text: reader, deferred } = source, { cursor } = reader, mark = cursor.pos;',
    // The frame grows with the fields, so a wide class that is deeply nested is left to the general path.
    `if (reader.depth > ${Math.floor(STACK_SLOTS / (30 + 5 * fields.length))}) return undefined;`,
    `let ${['value', 'from', ...fields.map(variableOf)].join()};`,
    'strict = composite.isStrict(source, strict);',
    ...takeAttributes(code, step, attributes),
  );
  if (body.text) {
    const { field, scalar } = body.text;
    code.add(`${variableOf(field)} = takeText(source, step, ${code.constant(scalar)}, at, mark, strict);`);
  } else {
    code.add(
      `if (units[at] !== ${GREATER}) cursor.pos = offsetOf(at + 2); else {`,
      'cursor.pos = offsetOf(at + 1); reader.open(step.name); at = focusOnTag(cursor);',
      ...takeChildren(code, step, reader),
      `if (!(${isAt(step.end)})) {`,
      `const values = ${values};`,
      'reader.namespace = step.namespace;',
      'readChildren(source, body, values, strict);',
      'return composite.finish(source, values, mark, step.name);',
      '}',
      `cursor.pos += ${step.end.length}; reader.close();`,
      '}',
    );
  }
  code.add(...construct(code, step), `return composite.finish(source, ${values}, mark, step.name);`);
  return code.compile<ReadForeseen>('source, at, strict');
}

const variableOf = ({ index }: Field): string => `field${index}`;

/** The test of {@link Literal.isAt}, with its numbers in the code. */
function isAt({ pairs, length, last }: Literal): string {
  const tests = pairs.map((pair, index) => `pairs.getInt32(2 * at + ${4 * index}, true) === ${pair}`);
  return [...tests, ...(length % 2 ? [`units[at + ${length - 1}] === ${last}`] : [])].join(' && ');
}

/** Each round takes attributes in their declared order, and so the first usually takes all. */
function takeAttributes(code: Code, step: Step, attributes: readonly ForeseenAttribute[]): string[] {
  const giveUp = '{ cursor.pos = mark; deferred.count = 0; return undefined; }';
  return [
    `at = endOf(SPACES, at + ${step.start.length});`,
    `while (units[at] !== ${GREATER} && !isEmptyTagEnd(at)) {`,
    'from = cursor.pos;',
    ...attributes.flatMap((attribute) => {
      const { field, start } = attribute;
      return [
        `if (${variableOf(field)} === undefined && ${isAt(start)}) {`,
        `${variableOf(field)} = takeAttribute(source, ${code.constant(attribute)}, at + ${start.length});`,
        `if (${variableOf(field)} === undefined) ${giveUp}`,
        'at = focusOnTag(cursor); }',
      ];
    }),
    'if (cursor.pos !== from) continue;',
    `if (strict || !skipAttributes(source, body, at)) ${giveUp}`,
    'at = focusOnTag(cursor);',
    '}',
    'if (deferred.count > 0) {',
    'at = settleAttributes(source, step, deferred.values, mark, at);',
    ...attributes.map(
      ({ field }) => `if (${variableOf(field)} === DEFERRED) ${variableOf(field)} = deferred.values[${field.index}];`,
    ),
    '}',
  ];
}

/** The same for children. It ends at the end tag, or before a child that it cannot take. */
function takeChildren(code: Code, { composite, namespace, end }: Step, reader: TextReader): string[] {
  const { body, required } = composite!.layout;
  // With steps of its own, a class that holds itself would be written out again for each level.
  const { steps } = findPlan(body, reader, namespace) ?? createPlan(body, reader, namespace);
  const own = [...body.members, ...body.attributes].filter(({ field }) => required.includes(field));
  const lacksRequired = own.map(({ field }) => `${variableOf(field)} === undefined`).join(' || ') || 'false';
  return [
    'foreseen: while (mayForesee(reader)) {',
    'from = cursor.pos;',
    ...steps.flatMap((step) => takeChild(code, step)),
    `if (${isAt(end)}) break;`,
    `if (!strict && skipElement(source, body, at, ${lacksRequired})) at = focusOnTag(cursor);`,
    'else if (cursor.pos === from) break;',
    '}',
  ];
}

function takeChild(code: Code, child: Step): string[] {
  const { node, start } = child;
  const step = code.constant(child);
  const read = node.scalar
    ? `takeText(source, ${step}, ${code.constant(node.scalar)}, at + ${start.length}, cursor.pos, strict)`
    : `${step}.unrolled ? ${step}.unrolled(source, at, strict) : interpret(source, ${step}, strict, readChildren)`;
  return [
    node.repeats ? 'while (' : `if (${variableOf(node.field)} === undefined &&`,
    `${isAt(start)} && isBoundary(at + ${start.length})) {`,
    `value = ${read};`,
    'at = focusOnTag(cursor);',
    'if (value === undefined) break foreseen;',
    keep(code, node),
    '}',
  ];
}

/** What {@link withValue} does. */
function keep(code: Code, node: Node): string {
  const held = variableOf(node.field);
  if (node.tagged) return `${held} = withValue(${held}, ${code.constant(node)}, value);`;
  return node.repeats ? `${held} = value === UNSET ? ${held} ?? [] : append(${held}, value);` : `${held} = value;`;
}

/** Makes the object, if nothing is missing and its class needs no more than assignments. */
function construct(code: Code, { composite }: Step): string[] {
  const plain = composite!.plainClass;
  if (!plain) return [];
  const { fields, required } = composite!.layout;
  const type = code.constant(plain.type);
  const stores = fields
    .filter(({ isStored }) => isStored)
    .map((field) => {
      const [property, value] = [`object[${code.constant(field.key)}]`, variableOf(field)];
      const stored = field.collection
        ? `${code.constant(plain.collect)}(source, ${code.constant(field)}, ${value}, ${property})`
        : value;
      return `if (${value} !== undefined && ${value} !== UNSET) { field = ${code.constant(field)}; ${property} = ${stored}; }`;
    });
  return [
    `if (source.lastErrorMark < mark${required.map((field) => ` && ${variableOf(field)} !== undefined`).join('')}) {`,
    'let field; try {',
    `const object = new ${type}();`,
    ...stores,
    'return object; } catch (cause) {',
    `if (field === undefined) return ${code.constant(plain.failToConstruct)}(source, ${type}, mark, cause);`,
    `return ${code.constant(plain.failToSet)}(source, field, mark, cause); } }`,
  ];
}
