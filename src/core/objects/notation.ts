import type { Class, Transform } from '../../transform/transform.js';
import type { ClassBinding } from '../binding/model.js';
import type { Fields } from './fields.js';
import type { ObjectPath } from './object-path.js';
import type { Form } from './shape.js';

/** Reads the tags that hold more than a name. */
export interface TagReader {
  readText(transform: Transform, text: string, prefixes: unknown): unknown;
  readXml(form: Form, xml: string): unknown;
  /** Gives an object that has been made from `fields` what it remembered of its document. */
  restoreNotes(binding: ClassBinding, object: object, fields: Fields): void;
}

/** How data spells what it holds. Code gives each value as it is, and JSON has to spell many as strings and objects. */
export interface Notation {
  /** Present if the data may have the tags of `tags.ts`. */
  readonly tags?: TagReader;
  /** Whether the data may set the fields that no decorator binds. If not, they are passed over. */
  readonly setsUnboundFields: boolean;
  /** What to do about data that fits several classes. */
  readonly ambiguityHint: string;
  /** The simple value that the data stands for. It throws if that is not of the transform's type. */
  toValue(transform: Transform, data: unknown): unknown;
  /** The same for the key of a plain object that serves as a map. */
  toKey(transform: Transform, key: string): unknown;
  /** The same for a value that only a converter or a matcher can look into. */
  toOpaque(type: Class, data: unknown): unknown;
  isTree(data: unknown): boolean;
  /** The `XmlElement` for data that {@link isTree}. */
  toTree(data: unknown, path: ObjectPath): unknown;
}
