import type { ErrorKind } from '../../errors/errors.js';
import type { ReadScope } from '../../transform/transform.js';
import type { Frame } from './frame.js';
import type { AttributeRule } from './rules.js';

/** A breach of the schema. */
export interface Fault {
  readonly ErrorClass: ErrorKind;
  readonly reason: string;
  readonly hint?: string;
  readonly cause?: unknown;
}

/** What differs between reading and writing. A `Place` is kept for a fault that can be found only later. */
export interface Direction<Place = unknown> {
  /** `attribute` is a name as written. */
  placeOf(frame: Frame, attribute?: string): Place;
  report(fault: Fault, place: Place): void;
  /** Resolves the prefixes in a value of the element. */
  scopeOf(frame: Frame): ReadScope;
  /** Names an element, or one of its attributes, in an error. */
  describe(frame: Frame, attribute?: AttributeRule): string;
  unexpectedChild(parent: Frame, child: Frame): Fault;
  missingChild(frame: Frame): Fault;
}

/** Reports a fault of an open element, or of its attribute of this name. */
export function fail(direction: Direction, ErrorClass: ErrorKind, reason: string, frame: Frame, name?: string): void {
  direction.report({ ErrorClass, reason }, direction.placeOf(frame, name));
}
