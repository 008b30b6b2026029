import type { ErrorDetails, ErrorKind } from '../../errors/errors.js';
import type { ClassBinding } from '../binding/model.js';
import { construct } from '../read/construct.js';
import { inject } from '../read/inject.js';
import { finishObject } from '../read/read-object.js';
import type { Source } from '../read/source.js';
import { OWNER, type Values } from '../read/values.js';

/** Makes objects as reading does: through a `@Signature` or setters, with defaults, and then with the callbacks. */
export class Instantiator implements Pick<Source, 'session' | 'sharedCollections' | 'hasFailedSince' | 'fail'> {
  readonly session = new Map();
  /** The collections that a field takes as they are, and not entry by entry. */
  readonly sharedCollections = new Set<unknown>();

  /** The fields that no decorator binds are set first, so that a callback sees them and has the last word. */
  instantiate(binding: ClassBinding, values: Values, unboundEntries: [string, unknown][]): object {
    // With no required field missing, these functions ask nothing of a document.
    const source = this as unknown as Source;
    const { type, signatures } = binding;
    const object = signatures.length > 0 ? inject(source, binding, values, 0) : construct(source, type, 0);
    values[OWNER] = Object.assign(object as object, Object.fromEntries(unboundEntries));
    return finishObject(source, binding, values, 0, '') as object;
  }

  hasFailedSince(): boolean {
    return false;
  }

  fail(ErrorClass: ErrorKind, reason: string, _offset: number, details?: ErrorDetails): never {
    throw new ErrorClass(reason, details);
  }
}
