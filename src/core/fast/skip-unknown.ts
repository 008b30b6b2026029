// Where reading is not strict, passes over what no field claims without leaving the fast path.
import { EQUALS } from '../../stream/characters.js';
import { endOfRun, internString, offsetOf, units } from '../../stream/reader/scan-buffer.js';
import { endOfAttributes, peekLocalName, skipStartTag } from '../../stream/reader/skip-plain.js';
import { NAME_RUN, SPACE_RUN, VALUE_RUN } from '../../stream/runs.js';
import type { Body } from '../binding/model.js';
import { noteSkipped } from '../read/hints.js';
import type { ReadContext } from './context.js';
import type { PredictedElement } from './plan.js';

/** Skips the element at `index` if the body has no child of its local name. */
export function trySkipUnknown(context: ReadContext, body: Body, index: number, lacksRequired: boolean): boolean {
  const { source, reader } = context;
  if (source.options.onUnknown || source.checker || body.wildcard) return false;
  const { depth } = reader;
  const localName = peekLocalName(reader, index);
  if (localName === undefined || body.elementsByName.has(localName) || !skipStartTag(reader, index)) return false;
  if (lacksRequired) noteSkipped(source, body, { kind: 'element', localName, namespace: '', impliedNamespace: '' });
  reader.skipTo(depth);
  return true;
}

/** Skips the attributes from `index` on that have no prefix and that the body does not know. Gives their count. */
export function skipUnknownAttributes(context: ReadContext, predicted: PredictedElement, index: number): number {
  const { source, reader, cursor, pending } = context;
  // `endOfAttributes` sees to it that none is repeated later in the tag.
  if (!predicted.skipsAttributes || source.options.onUnknown || source.checker || endOfAttributes(reader, index) < 0)
    return 0;
  const { attributesByName } = predicted.layout!.body;
  let count = 0;
  for (let equals = endOfRun(NAME_RUN, index); units[equals] === EQUALS; equals = endOfRun(NAME_RUN, index)) {
    const name = internString(cursor, index, equals);
    if (attributesByName.has(name)) break;
    pending.add(undefined, name);
    count++;
    index = endOfRun(SPACE_RUN, endOfRun(VALUE_RUN, equals + 2) + 1);
  }
  cursor.pos = offsetOf(index);
  return count;
}
