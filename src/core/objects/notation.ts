import type { Class, Transform } from '../../transform/transform.js';
import type { ObjectPath } from './object-path.js';

/** How data spells what it holds. Code gives each value as it is, and JSON has to spell many as strings and objects. */
export interface Notation {
  /** Whether the data may name its classes. See `tags.ts`. */
  readonly hasTags: boolean;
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
