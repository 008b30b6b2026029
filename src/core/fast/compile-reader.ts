// The reader of one element, generated at run time. Code that serves every class stores to every property from one
// place, which the engine cannot optimise; a copy for one class, with a local variable for each field, it can. The
// generated code puts the calls of follow-plan.ts in order, and hands whatever it has not predicted to that.
import { GREATER } from '../../stream/characters.js';
import type { Literal } from '../../stream/reader/scan-buffer.js';
import { endOfRun, isBoundary, isEmptyTagEnd, pairs, skipToTag, units } from '../../stream/reader/scan-buffer.js';
import { SPACE_RUN } from '../../stream/runs.js';
import { FIRST_FIELD_INDEX, type ClassBinding, type Field } from '../binding/model.js';
import { collect, failToConstruct } from '../read/construct.js';
import { failToSet, isAssignedPlainly } from '../read/create-object.js';
import { hasValue, withEntry, withTag } from '../read/values.js';
import { trySkipComment, trySkipUnknown } from './between-children.js';
import { Code, canGenerateCode } from './code.js';
import { PENDING, type ReadContext } from './context.js';
import { finishElement, isStrictInside, readRemainingChildren } from './hand-over.js';
import type { CompiledReader, PredictedAttribute, PredictedElement } from './plan.js';
import { isTextPredictable } from './predict.js';
import { abandonTag, acceptTag, convertPending, skipUnknownAttributes, tryReadAttribute } from './predicted-tag.js';
import { readOwnText, tryCloseEmpty, tryReadEndTag, tryReadLeaf } from './predicted-text.js';

/** Reads a child, through its own compiled reader if it has one. */
type TryReadElement = (context: ReadContext, predicted: PredictedElement, index: number, strict: boolean) => unknown;

const MAX_FIELDS = 128;
/** Among more children, the look-up of a plan beats a chain of comparisons. */
const MAX_CHILDREN = 48;
/** A third of Node's stack, in words. */
const STACK_SLOTS = 40_000;

/** Gives `undefined` if the element is better left to its plan, or if code cannot be made. */
export function compileReader(
  { tuning }: ReadContext,
  predicted: PredictedElement,
  tryReadElement: TryReadElement,
): CompiledReader | undefined {
  if (!canGenerateCode() || !isWorthCompiling(predicted)) return undefined;
  const { fields, body } = predicted.layout!;
  const code = new Code({
    ...{ SPACE_RUN, endOfRun, isBoundary, isEmptyTagEnd, skipToTag, units, pairs },
    ...{ PENDING, abandonTag, acceptTag, convertPending, skipUnknownAttributes, tryReadAttribute },
    ...{ readOwnText, tryCloseEmpty, tryReadEndTag, tryReadLeaf, tryReadElement, trySkipComment, trySkipUnknown },
    ...{ finishElement, isStrictInside, isTextPredictable, readRemainingChildren, recompileIfOutgrown },
    ...{ collect, failToConstruct, failToSet, hasValue, withEntry, withTag },
    ...{ predicted, body },
  });
  // The frame grows with the fields, so a wide class that is deeply nested is left to the general reader.
  const maxDepth = Math.floor(STACK_SLOTS / (40 + 5 * fields.length));
  code.add(
    'const { source, reader, cursor, pending } = context, offset = cursor.pos;',
    `if (reader.depth > ${maxDepth}) return undefined;`,
    `let ${['value', ...fields.map(variableOf)].join(', ')};`,
    'strict = isStrictInside(context, predicted, strict);',
    ...emitStartTag(code, predicted),
    tuning.onElement ? `${code.constant(tuning.onElement)}('compiled');` : '',
  );
  if (body.text) code.add(`${variableOf(body.text.field)} = readOwnText(context, predicted, offset, strict);`);
  else code.add(...emitChildren(code, predicted));
  const { content } = predicted;
  if (content?.kind === 'object') code.add(...emitConstruction(code, content.binding));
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
function emitIsAt({ pairs, length, lastUnit }: Literal): string {
  const tests = pairs.map((pair, count) => `pairs.getInt32(2 * index + ${4 * count}, true) === ${pair}`);
  if (length % 2 === 1) tests.push(`units[index + ${length - 1}] === ${lastUnit}`);
  return tests.join(' && ');
}

function emitStartTag(code: Code, { start, attributes }: PredictedElement): string[] {
  const variables = attributes.map(({ binding }) => binding.field);
  return [
    `index = endOfRun(SPACE_RUN, index + ${start.length});`,
    `for (let count = 0; units[index] !== ${GREATER} && !isEmptyTagEnd(index); ) {`,
    '  const countBefore = count;',
    ...attributes.flatMap((attribute) => emitAttribute(code, attribute)),
    '  if (count === countBefore && !strict) {',
    '    count += skipUnknownAttributes(context, predicted, index);',
    '    index = skipToTag(cursor);',
    '  }',
    '  if (count === countBefore || count > cursor.limits.attributes) return abandonTag(context, offset);',
    '}',
    'acceptTag(context, predicted, index);',
    'if (pending.count > 0) {',
    '  convertPending(context, predicted, pending.values, offset);',
    ...variables.map(
      (field) => `if (${variableOf(field)} === PENDING) ${variableOf(field)} = pending.values[${field.index}];`,
    ),
    '}',
  ];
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
function emitChildren(code: Code, predicted: PredictedElement): string[] {
  const { body } = predicted.layout!;
  const children = (predicted.plan?.children ?? []).toSorted((a, b) => a.element.field.index - b.element.field.index);
  const required = [...body.members, ...body.attributes].filter(({ field }) => field.required);
  const lacksRequired = required.map(({ field }) => `${variableOf(field)} === undefined`).join(' || ') || 'false';
  return [
    'if (!tryCloseEmpty(context)) {',
    '  index = skipToTag(cursor);',
    '  children: while (isTextPredictable(reader)) {',
    '    const roundStart = cursor.pos;',
    ...children.flatMap((child) => emitChild(code, child)),
    `    if (${emitIsAt(predicted.end)}) break;`,
    `    const isSkipped = trySkipComment(context, index) || (!strict && trySkipUnknown(context, body, index, ${lacksRequired}));`,
    '    if (isSkipped) index = skipToTag(cursor);',
    '    else if (cursor.pos === roundStart) break;',
    '  }',
    '  if (!tryReadEndTag(context, predicted, index)) {',
    `    const values = ${valuesOf(predicted)};`,
    '    readRemainingChildren(context, predicted, values, strict);',
    `    recompileIfOutgrown(predicted, ${children.length});`,
    '    return finishElement(context, predicted, values, offset);',
    '  }',
    '}',
  ];
}

function emitChild(code: Code, child: PredictedElement): string[] {
  const { element, start, layout, fixedAttributes } = child;
  const constant = code.constant(child);
  const variable = variableOf(element.field);
  const isNamed = `${emitIsAt(start)} && isBoundary(index + ${start.length})`;
  const isLeaf = layout === undefined && fixedAttributes.length === 0;
  // A call of its own for each child lets the engine inline that child's reader.
  const read = isLeaf
    ? `tryReadLeaf(context, ${constant}, index + ${start.length}, strict)`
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

/** Makes the object, if nothing is missing and its class needs no more than assignments. */
function emitConstruction(code: Code, binding: ClassBinding): string[] {
  const { layout, storedFields, signatures, afterReading } = binding;
  if (signatures.length > 0 || afterReading.length > 0 || !storedFields.every(isAssignedPlainly)) return [];
  const type = code.constant(binding.type);
  const isComplete = layout.requiredFields.map((field) => ` && ${variableOf(field)} !== undefined`).join('');
  return [
    `if (!source.hasFailedSince(offset) && !source.hasTypedValues${isComplete}) {`,
    '  let field;',
    '  try {',
    `    const object = new ${type}();`,
    ...storedFields.flatMap((field) => emitAssignment(code, field)),
    '    return object;',
    '  } catch (cause) {',
    `    return field ? failToSet(source, field, offset, cause) : failToConstruct(source, ${type}, offset, cause);`,
    '  }',
    '}',
  ];
}

function emitAssignment(code: Code, field: Field): string[] {
  const property = `object[${code.constant(field.key)}]`;
  const variable = variableOf(field);
  return [
    `if (hasValue(${variable})) {`,
    `  field = ${code.constant(field)};`,
    `  ${property} = ${field.collection ? `collect(source, field, ${variable}, ${property})` : variable};`,
    '}',
  ];
}
