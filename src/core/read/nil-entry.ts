// An entry of a map that has `xsi:nil` in place of its text.
import type { Layout } from '../binding/model.js';
import { findInstanceAttribute, parseNil } from './instance-attributes.js';
import { readAttributes } from './read-attributes.js';
import { readText } from './read-value.js';
import type { Source } from './source.js';
import type { Values } from './values.js';

/** Whether the reader stands on an entry whose value would be its text, but which has `xsi:nil`. */
export function isNilEntry({ reader }: Source, { body }: Layout): boolean {
  return body.text !== undefined && parseNil(findInstanceAttribute(reader, 'nil')?.value ?? '') === true;
}

/** The value's type is not shown the text, which it might refuse as too short. */
export function readNilEntry(source: Source, { body }: Layout, values: Values, strict: boolean): void {
  readAttributes(source, body, values, strict, undefined);
  readText(source, strict, body.displayName);
}
