// What a plan does with nodes that no field claims, where reading is not strict and nobody is to be told of them.
import { EQUALS } from '../../stream/characters.js';
import { endOf, offsetOf, internString, units } from '../../stream/reader/scan-buffer.js';
import { endOfAttributes, peekLocalName, skipStartTag } from '../../stream/reader/skip-plain.js';
import { NAME_RUN, SPACE_RUN, VALUE_RUN } from '../../stream/runs.js';
import type { Body } from '../binding/model.js';
import type { Source } from './source.js';
import { noteNearMiss } from './unknown.js';

/** Skips the element at `at`, if the body has no child of its local name. */
export function skipElement(source: Source, body: Body, at: number, lacksRequired: boolean): boolean {
  const reader = source.text!;
  const { depth } = reader;
  const localName = source.options.onUnknown || body.wildcard ? undefined : peekLocalName(reader, at);
  if (localName === undefined || body.nodesByName.has(localName) || !skipStartTag(reader, at)) return false;
  if (lacksRequired) noteNearMiss(source, localName, '', body, false, '');
  reader.skipTo(depth);
  return true;
}

/** Skips the attributes from `at` on that have no prefix and that the body does not know. Says whether there were any. */
export function skipAttributes(source: Source, body: Body, at: number): boolean {
  const { cursor } = source.text!;
  // This sees to it that none is repeated later in the tag.
  if (source.options.onUnknown || endOfAttributes(source.text!, at) < 0) return false;
  const start = at;
  for (let equals; units[(equals = endOf(NAME_RUN, at))] === EQUALS;) {
    const name = internString(cursor, at, equals);
    if (body.attributesByName.has(name)) break;
    source.deferred.add(undefined, name);
    at = endOf(SPACE_RUN, endOf(VALUE_RUN, equals + 2) + 1);
  }
  cursor.pos = offsetOf(at);
  return at > start;
}
