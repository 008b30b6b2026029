// What is done at the start tag and at the end tag of a collection's wrapper, and of a map's entry.
import { ElementError } from '../../errors/errors.js';
import type { Resolution } from '../../strategy/strategy.js';
import { FIRST_FIELD_INDEX, UNSET, getField } from '../binding/model.js';
import type { ElementBinding, Field, Layout, WrapperContent } from '../binding/model.js';
import { classOf } from '../reflect/contact.js';
import { checkRequired } from './required.js';
import type { Source } from './source.js';
import { OWNER, createValues, hasValue, type Values } from './values.js';

/** The attribute in which Simple XML names the Java class of a collection, whatever the strategy calls it. */
const JAVA_COLLECTION = /^java\.util\.[\w.$]+$/;

interface WrapperStart {
  readonly offset: number;
  readonly name: string;
  readonly values: Values;
  /** The collection, if it has an identity. Its entries may refer to it, so it is made before they are read. */
  readonly shared: unknown;
}

export function beginWrapper(
  source: Source,
  { field }: ElementBinding,
  { layout }: WrapperContent,
  parent: Values,
  resolution: Resolution | undefined,
): WrapperStart {
  const { reader } = source;
  const { offset, name, attributes } = reader;
  if (attributes.length > 0) reader.attributes = attributes.filter(({ value }) => !JAVA_COLLECTION.test(value));
  const shared = resolution?.onCreate && createShared(source, field, parent[OWNER]);
  resolution?.onCreate?.(shared);
  return { offset, name, values: createValues(layout), shared };
}

function createShared(source: Source, field: Field, owner: unknown): unknown {
  const held = owner ? getField(field, owner) : undefined;
  const collectionType = field.collectionType ?? (held ? undefined : classOf(field.label.contact.initialValue));
  const collection = field.collection!.fill([], held, collectionType);
  (source.sharedCollections ??= new Set()).add(collection);
  return collection;
}

export function endWrapper(
  source: Source,
  { field }: ElementBinding,
  { offset, name, values, shared }: WrapperStart,
  resolution: Resolution | undefined,
): unknown {
  const entries = finishWrapper(values);
  const length = resolution?.length ?? entries.length;
  if (length !== entries.length && !source.hasFailedSince(offset)) {
    return source.fail(ElementError, `<${name}> has ${entries.length} entries, but says that it has ${length}`, offset);
  }
  return shared ? field.collection!.fill(entries, shared, undefined) : entries;
}

export function finishWrapper(values: Values): unknown[] {
  return (values[FIRST_FIELD_INDEX] as unknown[] | undefined) ?? [];
}

/** Makes the `[key, value]` pair of the element called `name`, whose start tag is at `offset`. */
export function finishEntry(source: Source, layout: Layout, values: Values, offset: number, name: string): unknown {
  checkRequired(source, layout, values, offset, name);
  if (source.hasFailedSince(offset)) return UNSET;
  const key = values[FIRST_FIELD_INDEX];
  const value = values[FIRST_FIELD_INDEX + 1];
  return [hasValue(key) ? key : null, hasValue(value) ? value : null];
}
