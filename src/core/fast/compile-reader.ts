// The reader of one element, generated at run time. Code that serves every class stores to every property from one
// place, which the engine cannot optimise; a copy for one class, with a local variable for each field, it can. The
// generated code puts the calls of follow-plan.ts in order, and hands whatever it has not predicted to that.
import { GREATER } from '../../stream/characters.js';
import { dataViewOf } from '../../stream/code-units.js';
import type { Literal } from '../../stream/reader/scan-buffer.js';
import { endOfRun, isBoundary, isEmptyTagEnd, skipToTag, units, view } from '../../stream/reader/scan-buffer.js';
import { SPACE_RUN } from '../../stream/runs.js';
import { FIRST_FIELD_INDEX, type Field } from '../binding/model.js';
import { withEntry, withTag } from '../read/values.js';
import { trySkipComment } from './between-children.js';
import { Code, canGenerateCode } from './code.js';
import { emitCreation, isCreatedPlainly } from './compile-creator.js';
import { PENDING, mayPredictChildren, type ReadContext } from './context.js';
import { finishElement, isStrictInside, readRemainingChildren } from './hand-over.js';
import type { CompiledReader, PredictedAttribute, PredictedElement } from './plan.js';
import { abandonTag, acceptTag, convertPending, tryReadAttribute } from './predicted-tag.js';
import { readLeafText, readOwnText, tryCloseEmpty, tryReadEndTag, tryReadLeaf } from './predicted-text.js';
import { skipUnknownAttributes, trySkipUnknown } from './skip-unknown.js';

/** Reads a child, through its own compiled reader if it has one. */
type TryReadElement = (context: ReadContext, predicted: PredictedElement, index: number, strict: boolean) => unknown;

const MAX_FIELDS = 128;
/** Among more children, the look-up of a plan beats a chain of comparisons. */
const MAX_CHILDREN = 48;
/** A third of Node's stack, in words. */
const STACK_SLOTS = 40_000;

/** Called after the element's end tag. Gives `undefined` if it is better left to its plan, or if code cannot be made. */
export function compileReader(
  { source, reader, tuning }: ReadContext,
  predicted: PredictedElement,
  tryReadElement: TryReadElement,
): CompiledReader | undefined {
  if (!canGenerateCode() || !isWorthCompiling(predicted)) return undefined;
  const { fields, body } = predicted.layout!;
  const code = new Code({
    ...{ SPACE_RUN, endOfRun, isBoundary, isEmptyTagEnd, skipToTag, units, view },
    ...{ PENDING, abandonTag, acceptTag, convertPending, skipUnknownAttributes, tryReadAttribute },
    ...{ readOwnText, tryCloseEmpty, tryReadEndTag, tryReadLeaf, tryReadElement, trySkipComment, trySkipUnknown },
    ...{ finishElement, isStrictInside, mayPredictChildren, readRemainingChildren, recompileIfOutgrown },
    ...{ readLeafText, withEntry, withTag },
    ...{ predicted, body },
  });
  // The frame grows with the fields, so a wide class that is deeply nested is left to the general reader.
  const maxDepth = Math.floor(STACK_SLOTS / (40 + 5 * fields.length));
  code.add(
    'const { source, reader, cursor, pending } = context, offset = cursor.pos;',
    `if (reader.depth > ${maxDepth}) return undefined;`,
    `let ${['value', ...fields.map(variableOf)].join(', ')};`,
    'strict = isStrictInside(context, predicted, strict);',
    ...emitAttributes(code, predicted),
    tuning.onElement ? `${code.constant(tuning.onElement)}('compiled');` : '',
  );
  const isChecked = source.checker !== undefined;
  // The reader knows that a document has a root only once that is opened.
  const isRoot = reader.depth === 0;
  if (body.text) code.add(...emitText(predicted, body.text.field, isChecked || isRoot));
  else code.add(...emitAcceptance(predicted), ...emitChildren(code, predicted, isChecked));
  const { binding } = predicted;
  if (binding && isCreatedPlainly(binding)) code.add(...emitCreation(code, binding, variableOf));
  code.add(`return finishElement(context, predicted, ${valuesOf(predicted)}, offset);`);
  return code.compile<CompiledReader>('compiledReader', 'context, index, strict');
}

function isWorthCompiling({ layout, plan, fixedAttributes }: PredictedElement): boolean {
  const { fields, body } = layout!;
  const children = plan?.children ?? [];
  const isSmall = fields.length <= MAX_FIELDS && children.length <= MAX_CHILDREN;
  const hasVariants = fixedAttributes.length > 0 || children.some(({ variant }) => variant);
  const hasOverlaps = children.some(({ element }) => element.overlap);
  return isSmall && !hasVariants && !hasOverlaps && !body.keepsOrder && !body.mixed;
}

/** A reader that was compiled before all its children had been seen is dropped, and in time compiled again. */
function recompileIfOutgrown(predicted: PredictedElement, compiledChildren: number): void {
  if ((predicted.plan?.children.length ?? 0) === compiledChildren && isWorthCompiling(predicted)) return;
  predicted.compiled = undefined;
  predicted.reads = 0;
}

const variableOf = ({ index }: Field): string => `field${index}`;

/** The local variables, as an array of values. */
function valuesOf({ layout }: PredictedElement): string {
  return `[${[...Array(FIRST_FIELD_INDEX).fill('undefined'), ...layout!.fields.map(variableOf)].join(', ')}]`;
}

/** The test of `Literal.isAt`, with its numbers in the code. */
function emitIsAt({ text, length }: Literal): string {
  const own = dataViewOf(Uint16Array.from(text.split(''), (unit) => unit.charCodeAt(0)));
  const step = length < 4 ? 2 : 4;
  const starts = [length - step];
  for (let start = 0; start < length - step; start += step) starts.push(start);
  const read = step === 2 ? 'getInt32' : 'getFloat64';
  return starts
    .map((start) => `view.${read}(2 * index + ${2 * start}, true) === ${own[read](2 * start, true)}`)
    .join(' && ');
}

function emitAttributes(code: Code, { start, attributes }: PredictedElement): string[] {
  return [
    `index += ${start.length};`,
    `if (units[index] !== ${GREATER}) index = endOfRun(SPACE_RUN, index);`,
    `for (let count = 0; units[index] !== ${GREATER} && !isEmptyTagEnd(index); ) {`,
    '  const countBefore = count;',
    ...attributes.flatMap((attribute) => emitAttribute(code, attribute)),
    '  if (count === countBefore && !strict) {',
    '    count += skipUnknownAttributes(context, predicted, index);',
    '    index = skipToTag(cursor);',
    '  }',
    '  if (count === countBefore || count > cursor.limits.attributes) return abandonTag(context, offset);',
    '}',
  ];
}

function emitAcceptance({ attributes }: PredictedElement): string[] {
  const variables = attributes.map(({ binding }) => binding.field);
  return [
    'acceptTag(context, predicted, index, offset);',
    'if (pending.count > 0) {',
    '  convertPending(context, predicted, pending.values, offset);',
    ...variables.map(
      (field) => `if (${variableOf(field)} === PENDING) ${variableOf(field)} = pending.values[${field.index}];`,
    ),
    '}',
  ];
}

/** Where no transform waits for the tag to be accepted, the text is read as a leaf's is, and no element is opened. */
function emitText(predicted: PredictedElement, field: Field, mustBeOpened: boolean): string[] {
  const variable = variableOf(field);
  const opened = [...emitAcceptance(predicted), `${variable} = readOwnText(context, predicted, offset, strict);`];
  if (mustBeOpened) return opened;
  const asLeaf = `cursor.pos = offset; ${variable} = tryReadLeaf(context, predicted, index, strict);`;
  return [`if (pending.count === 0) { ${asLeaf} } else {`, ...opened, '}'];
}

function emitAttribute(code: Code, attribute: PredictedAttribute): string[] {
  const variable = variableOf(attribute.binding.field);
  return [
    `if (${variable} === undefined && ${emitIsAt(attribute.start)}) {`,
    `  ${variable} = tryReadAttribute(context, ${code.constant(attribute)}, index + ${attribute.start.length});`,
    `  if (${variable} === undefined) return abandonTag(context, offset);`,
    '  count++;',
    '  index = skipToTag(cursor);',
    '}',
  ];
}

/** Each round takes children in their declared order. It ends at the end tag, or before a child that it cannot take. */
function emitChildren(code: Code, predicted: PredictedElement, isChecked: boolean): string[] {
  const { body } = predicted.layout!;
  const children = (predicted.plan?.children ?? []).toSorted((a, b) => a.element.field.index - b.element.field.index);
  const required = [...body.members, ...body.attributes].filter(({ field }) => field.required);
  const lacksRequired = required.map(({ field }) => `${variableOf(field)} === undefined`).join(' || ') || 'false';
  const handOver = [
    `const values = ${valuesOf(predicted)};`,
    'readRemainingChildren(context, predicted, values, strict);',
    `recompileIfOutgrown(predicted, ${children.length});`,
    'return finishElement(context, predicted, values, offset);',
  ].join('\n');
  return [
    'if (!tryCloseEmpty(context)) {',
    isChecked ? `if (!mayPredictChildren(context)) { ${handOver} }` : '',
    '  index = skipToTag(cursor);',
    '  children: while (mayPredictChildren(context)) {',
    '    const roundStart = cursor.pos;',
    ...children.flatMap((child) => emitChild(code, child)),
    `    if (${emitIsAt(predicted.end)}) break;`,
    `    const isSkipped = trySkipComment(context, index) || (!strict && trySkipUnknown(context, body, index, ${lacksRequired}));`,
    '    if (isSkipped) index = skipToTag(cursor);',
    '    else if (cursor.pos === roundStart) break;',
    '  }',
    `  if (!tryReadEndTag(context, predicted, index)) { ${handOver} }`,
    '}',
  ];
}

function emitChild(code: Code, child: PredictedElement): string[] {
  const { element, start, isLeaf } = child;
  const constant = code.constant(child);
  const variable = variableOf(element.field);
  const nameEnd = `index + ${start.length}`;
  // A call that is never made takes nothing from the engine's budget for inlining.
  const isBare = `units[${nameEnd}] === ${GREATER}`;
  const isNamed = `${emitIsAt(start)} && (${isBare} || isBoundary(${nameEnd}))`;
  // A call of its own for each child lets the engine inline that child's reader.
  const read = isLeaf
    ? `${isBare} ? readLeafText(context, ${constant}, ${nameEnd} + 1, strict) : tryReadLeaf(context, ${constant}, ${nameEnd}, strict)`
    : `${constant}.compiled ? ${constant}.compiled(context, index, strict) : tryReadElement(context, ${constant}, index, strict)`;
  const value = element.tagged ? `withTag(${code.constant(element)}, value)` : 'value';
  return [
    element.repeats ? `while (${isNamed}) {` : `if (${variable} === undefined && ${isNamed}) {`,
    `  value = ${read};`,
    '  index = skipToTag(cursor);',
    '  if (value === undefined) break children;',
    `  ${variable} = ${element.repeats ? `withEntry(${variable}, ${value})` : value};`,
    '}',
  ];
}
