import { isBytes } from './bytes.js';
import { isQName } from './qualified-name.js';

/**
 * Whether what was read back is the value that was written.
 *
 * @param visited The objects that are already being compared, in case a user's value refers to itself.
 */
export function isSameValue(read: unknown, written: unknown, visited?: Set<object>): boolean {
  if (Object.is(read, written)) return true;
  if (typeof read !== 'object' || typeof written !== 'object' || read === null || written === null) return false;
  if (isBytes(read)) return isBytes(written) && haveSameBytes(read, written);
  if (read instanceof Date) return written instanceof Date && read.getTime() === written.getTime();
  if (read instanceof URL) return written instanceof URL && read.href === written.href;
  // The writer binds the prefix to the right namespace, which a read without the document cannot see.
  if (isQName(read)) return isQName(written) && read.localName === written.localName;
  return haveSameProperties(read, written, visited ?? new Set());
}

function haveSameBytes(read: Uint8Array, written: Uint8Array): boolean {
  return read.length === written.length && read.every((byte, index) => byte === written[index]);
}

function haveSameProperties(read: object, written: object, visited: Set<object>): boolean {
  if (visited.has(read)) return true;
  visited.add(read);
  if (Object.getPrototypeOf(read) !== Object.getPrototypeOf(written)) return false;
  const keys = Object.keys(read);
  if (keys.length !== Object.keys(written).length) return false;
  return keys.every((key) => isSameValue(Reflect.get(read, key), Reflect.get(written, key), visited));
}
