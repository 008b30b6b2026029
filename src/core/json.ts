import { PersistenceError, reasonOf } from '../errors/errors.js';
import { stripBom } from '../stream/encoding/decoder.js';
import type { Class } from '../transform/transform.js';
import { replaceValue } from './json/plain-json.js';
import { decodeRoot, tryEncodeRoot } from './json/root.js';
import type { XmlCodec } from './json/stored-xml.js';
import type { ReadResult } from './options.js';
import type { Persister } from './persister.js';
import { read } from './read.js';
import { write } from './write.js';

/** The options of {@link fromJson}. */
export interface FromJsonOptions {
  /** Reads and writes the values that only its matcher or its strategy knows. JSON holds each of them as XML. */
  readonly persister?: Persister;
}

/** The options of {@link toJson}. */
export interface ToJsonOptions extends FromJsonOptions {
  /** Spaces per level. Default 0, which gives one line. */
  readonly indent?: number;
  /** `true` adds a tag wherever {@link fromJson} could not tell a class or a type otherwise. */
  readonly types?: boolean;
  /** With `types`, the classes that {@link fromJson} will be given, so that the root is told from the others. */
  readonly roots?: readonly Class[];
}

const DEFAULT_CODEC: XmlCodec = {
  read: (type, xml) => read(type, xml),
  write: (value) => write(value, { format: { indent: 0 } }),
};

/**
 * The JSON for objects that have been read, including the values that `JSON.stringify` refuses or loses. A `bigint`,
 * `NaN` and the infinities become strings, bytes become base64, a `Set` an array, and a `Map` an object, or an array
 * of pairs if its keys are objects. A number in place of the options is short for `{ indent }`.
 *
 * @example
 * const text = toJson(bill, { types: true });
 */
export function toJson(value: unknown, options: number | ToJsonOptions = 0): string {
  const given: ToJsonOptions = typeof options === 'object' ? (options ?? {}) : { indent: options };
  const { indent, types, roots, persister = DEFAULT_CODEC } = given;
  if (!types) return JSON.stringify(value ?? null, (_key, item) => replaceValue(item), indent);

  // `item` is what a `toJSON` method has made of the value, so the value itself is taken from its holder.
  function replaceWithTypes(this: Record<string, unknown>, key: string, item: unknown): unknown {
    return tryEncodeRoot(persister, this[key], roots) ?? replaceValue(item);
  }
  return JSON.stringify(value ?? null, replaceWithTypes, indent);
}

/**
 * Makes an instance of a class, or of one of several, from JSON: its text, or what `JSON.parse` has made of that.
 * Dates, bytes and nested objects get their types back, and whatever does not fit the class is an error.
 *
 * @example
 * const bill = fromJson(Bill, text);
 */
export function fromJson<const Type extends { readonly prototype: object } | readonly Class[]>(
  type: Type,
  json: unknown,
  { persister }: FromJsonOptions = {},
): ReadResult<Type> {
  const data = typeof json === 'string' ? parseJson(json) : json;
  return decodeRoot(persister ?? DEFAULT_CODEC, [type].flat() as Class[], data) as ReadResult<Type>;
}

function parseJson(text: string): unknown {
  try {
    // A file that is read as text keeps its byte-order mark.
    return JSON.parse(stripBom(text));
  } catch (cause) {
    throw new PersistenceError(`The text is not JSON: ${reasonOf(cause)}`, { cause });
  }
}
