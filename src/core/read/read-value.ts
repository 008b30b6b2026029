// Values that are written as text.
import { TransformError, ValueRequiredError, reasonOf } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import type { Resolution } from '../../strategy/strategy.js';
import type { NamespaceScope } from '../../stream/namespaces.js';
import { END, TEXT } from '../../stream/reader/xml-reader.js';
import { UNSET, type ValueBinding } from '../binding/model.js';
import { isBlankFor, transformErrorDetails } from '../binding/value-binding.js';
import type { Source } from './source.js';
import { reportAttribute, reportElement } from './unknown.js';

/** Reads an element that holds a value and nothing else. */
export function readValueElement(
  source: Source,
  binding: ValueBinding,
  strict: boolean,
  resolution: Resolution | undefined,
): unknown {
  for (const attribute of source.reader.attributes) reportAttribute(source, attribute, strict, binding.displayName);
  const value = readOwnText(source, binding, strict);
  resolution?.onCreate?.(value);
  return value;
}

/** The value of the text of the element whose start tag the reader stands on. */
export function readOwnText(source: Source, binding: ValueBinding, strict: boolean): unknown {
  const { offset, namespaces } = source.reader;
  const { scope } = namespaces;
  return convertText(source, binding, readText(source, strict, binding.displayName), scope, offset);
}

/** Reads the text of an element that has no fields for children, up to its end tag. */
export function readText(source: Source, strict: boolean, displayName: string): string {
  const { reader } = source;
  let text = '';
  const tokens = source.checker ?? reader;
  for (let token = tokens.next(); token !== END; token = tokens.next()) {
    if (token === TEXT) text += reader.text;
    else reportElement(source, strict, displayName);
  }
  return text;
}

/** Turns text into a value. A fault is reported at the start tag at `offset`, or at one of its attributes. */
export function convertText(
  source: Source,
  binding: ValueBinding,
  text: string,
  scope: NamespaceScope,
  offset: number,
  attribute?: string,
): unknown {
  let value: unknown;
  try {
    value = parse(source, binding, text, scope);
  } catch (cause) {
    return refuseText(source, binding, text, cause, offset, attribute);
  }
  return value === undefined ? refuseBlank(source, binding, offset, attribute) : value;
}

/** Throws what the transform throws, and gives `undefined` for blank text that must not be. */
function parse(source: Source, binding: ValueBinding, text: string, scope: NamespaceScope): unknown {
  if (source.prepareText !== undefined) text = source.prepareText(text);
  if (binding.isString) return text;
  if (text === binding.emptyText) return UNSET;
  if (isBlankFor(binding, text)) return binding.ifBlank;
  source.valueScope.elementScope = scope;
  const value = binding.transform.read(text, source.valueScope);
  return value === undefined ? UNSET : value;
}

function refuseText(
  source: Source,
  { displayName }: ValueBinding,
  text: string,
  cause: unknown,
  offset: number,
  attribute: string | undefined,
): typeof UNSET {
  const reason = `${displayName} cannot take ${show(text)}: ${reasonOf(cause)}`;
  return source.fail(TransformError, reason, offset, { attribute, ...transformErrorDetails(cause) });
}

function refuseBlank(source: Source, binding: ValueBinding, offset: number, attribute?: string): typeof UNSET {
  const remedy = binding.isEntry ? 'list with { nillable: true }' : 'field with { required: false }';
  return source.fail(ValueRequiredError, `${binding.displayName} requires a value, but this is empty`, offset, {
    attribute,
    hint: `Give it a value, or declare the ${remedy}.`,
  });
}
