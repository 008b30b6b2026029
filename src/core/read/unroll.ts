// The reader of one element, written out at run time. Code that serves every class stores to every property from one
// place, which the engine cannot optimise; a copy for one class, with a local variable for each field, it can.
// It foresees the children in their declared order, and hands whatever else it meets to the code that it copies.
import type { TextReader } from '../../stream/reader/text-reader.js';
import { readShort } from '../../transform/numbers.js';
import { UNSET, type Node } from '../binding/model.js';
import { convertCaptured } from './captured.js';
import { Code } from './code.js';
import type { ReadChildren, readMatched } from './follow-plan.js';
import { endTag, runPattern, spell, type Capture } from './patterns.js';
import { MOST_STEPS, createPlan, findPlan, mayMatch } from './plan.js';
import type { ReadMatched, Step } from './step.js';
import { append, withValue } from './store.js';

/** How often an element is matched before its reader is written out. */
export const WORTH_UNROLLING = 100;

/** A third of Node's stack, in words. */
const STACK_SLOTS = 40_000;

/** Does what `interpret` does for one step. Gives `undefined` where code cannot be made. */
export function unroll(
  step: Step,
  reader: TextReader,
  interpret: typeof readMatched,
  readChildren: ReadChildren,
): ReadMatched | undefined {
  const composite = step.composite!;
  const { fields, body } = composite.layout;
  if (!Code.isAllowed || fields.length > MOST_STEPS) return undefined;
  const code = new Code({
    UNSET,
    append,
    withValue,
    readShort,
    convertCaptured,
    interpret,
    readChildren,
    mayMatch,
    step,
    composite,
    body,
  });
  const values = `[undefined, ${fields.map(({ index }) => `field${index}`).join()}]`;
  const finish = (given: string): string => `composite.finish(source, ${given}, start, step.name)`;

  code.add(
    'const reader = source.text, { cursor } = reader, { text, pos: start } = cursor, { prepare } = source;',
    // The frame grows with the fields, so a wide class that is deeply nested is left to the general path.
    `if (reader.depth > ${Math.floor(STACK_SLOTS / (30 + 5 * fields.length))}) return undefined;`,
    `let pos = start, end, isLiteral, value${fields.map(({ index }) => `, field${index}`).join('')};`,
    ...takeMatch(code, step.captures, 'return undefined;'),
  );
  if (!body.text) {
    code.add(
      `if (match[${step.captures.length + 1}] !== undefined) {`,
      'reader.open(step.name);',
      'strict = composite.isStrict(source, strict);',
      'foreseen: if (mayMatch(reader)) {',
      ...takeChildren(code, step, reader),
      '}',
      `const endTag = ${code.constant(new RegExp(endTag(step.name), 'y'))};`,
      'endTag.lastIndex = pos;',
      'if (!endTag.test(text)) {',
      `const values = ${values};`,
      'cursor.pos = pos; reader.namespace = step.namespace;',
      'readChildren(source, body, values, strict);',
      `return ${finish('values')};`,
      '}',
      'pos = endTag.lastIndex; reader.close();',
      '}',
    );
  }
  code.add('cursor.pos = pos;', ...construct(code, step), `return ${finish(values)};`);
  return code.compile<ReadMatched>('source, match, strict');
}

/** Converts the captures of `match`, which starts at `pos`, and then stores them and moves on. */
function takeMatch(code: Code, captures: readonly Capture[], giveUp: string): string[] {
  const converts = captures.map(({ scalar, field, node }, i) => {
    const general = `convertCaptured(source, ${code.constant(scalar)}, text${i}, isLiteral)`;
    let convert = general;
    if (scalar.isText) convert = `isLiteral && prepare === undefined ? text${i} : ${general}`;
    if (scalar.isNumber) convert = `(value = readShort(text${i})) === value ? value : ${general}`;
    const isTaken = node?.repeats ? '' : `field${field.index} !== undefined || `;
    return `let text${i} = match[${i + 1}]; if (text${i} !== undefined && (${isTaken}(text${i} = ${convert}) === undefined)) ${giveUp}`;
  });
  const stores = captures.map(
    ({ field, node }, i) => `if (text${i} !== undefined) ${keep(code, field.index, node, `text${i}`)}`,
  );
  return [
    '{ end = pos + match[0].length; isLiteral = cursor.isLiteralBetween(pos, end);',
    ...converts,
    ...stores,
    'pos = end; }',
  ];
}

function keep(code: Code, index: number, node: Node | undefined, value: string): string {
  const held = `field${index}`;
  if (node?.tagged) return `${held} = withValue(${held}, ${code.constant(node)}, ${value});`;
  return node?.repeats
    ? `${held} = ${value} === UNSET ? ${held} ?? [] : append(${held}, ${value});`
    : `${held} = ${value};`;
}

/** One loop for each composite child, and one for each run of simple ones. */
function takeChildren(code: Code, { composite, namespace, captures: head }: Step, reader: TextReader): string[] {
  const { body } = composite!.layout;
  const children = spell(body, reader.namespaces, namespace);
  // With steps of its own, a class that holds itself would be written out again for each level.
  const { steps } = findPlan(body, reader, namespace) ?? createPlan(body, reader, namespace);
  const lines: string[] = [];
  for (let index = 0; index < children.length;) {
    const run = runPattern(children.slice(index), '?');
    const child = run.count ? undefined : steps.find(({ node }) => node === children[index]?.node);
    const repeats = run.captures.some(({ node }) => node!.repeats);
    if (child) {
      const { node, name, lastCode } = child;
      const step = code.constant(child);
      lines.push(
        `while (text.charCodeAt(pos + ${name.length}) === ${lastCode}${node.repeats ? '' : ` && field${node.field.index} === undefined`}) {`,
        `cursor.pos = pos; if ((match = ${step}.match(reader)) === null) break;`,
        `value = ${step}.unrolled ? ${step}.unrolled(source, match, strict) : interpret(source, ${step}, match, strict, readChildren);`,
        'if (value === undefined) break foreseen;',
        keep(code, node.field.index, node, 'value'),
        'if (text.charCodeAt(cursor.pos) <= 32) cursor.skipSpace(); pos = cursor.pos;',
        '}',
      );
    } else if (run.count && (repeats || run.captures[0].node !== head.find(({ node }) => node)?.node)) {
      // The head has taken the first run, unless a list in it was too long.
      const pattern = code.constant(new RegExp(run.source, 'y'));
      lines.push(
        `while (text.charCodeAt(pos + 1) !== 47) {`,
        `${pattern}.lastIndex = pos; if ((match = ${pattern}.exec(text))[0] === '') break;`,
        ...takeMatch(code, run.captures, 'break foreseen;'),
        repeats ? '}' : 'break; }',
      );
    }
    index += run.count || 1;
  }
  return lines;
}

/** Makes the object, if nothing is missing and its class needs no more than assignments. `finish` reports what throws. */
function construct(code: Code, { composite }: Step): string[] {
  const plain = composite!.plainClass;
  if (!plain) return [];
  const { fields, required } = composite!.layout;
  const stores = fields
    .filter(({ isStored }) => isStored)
    .map((field) => {
      const [property, value] = [`object[${code.constant(field.key)}]`, `field${field.index}`];
      const stored = field.collection
        ? `${code.constant(plain.collect)}(source, ${code.constant(field)}, ${value}, ${property})`
        : value;
      return `if (${value} !== undefined && ${value} !== UNSET) ${property} = ${stored};`;
    });
  return [
    `if (source.lastErrorMark < start${required.map(({ index }) => ` && field${index} !== undefined`).join('')}) try {`,
    `const object = new ${code.constant(plain.type)}();`,
    ...stores,
    'return object; } catch {}',
  ];
}
