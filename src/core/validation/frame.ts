import { ROOT_SCOPE, type NamespaceScope } from '../../stream/namespaces.js';
import type { ErrorKind } from '../../errors/errors.js';
import type { Transform } from '../../transform/transform.js';
import { Progress } from './progress.js';
import type { ElementRule, TypeRule } from './rules.js';

/** What the checker knows of one open element. There is one for each depth, which the next element there reuses. */
export class Frame {
  /** As written, with its prefix. */
  name = '';
  localName = '';
  namespace = '';
  /** Where its start tag is, in a document that is being read. */
  offset = 0;
  /** Inside its start tag. */
  scope: NamespaceScope = ROOT_SCOPE;
  rule!: ElementRule;
  /** The declared type, or the one that `xsi:type` names. */
  type!: TypeRule;
  /** A strict wildcard has matched it, and it has no declaration, so it must have an `xsi:type`. */
  needsType = false;
  isNil = false;
  hasChildren = false;
  /** Its content has had a fault, after which its order is not checked. */
  hasFailed = false;
  /** Gathered only where it is checked as a value. */
  text = '';
  /** The transform that the binder reads or writes the text with, and which so need not be called again. */
  boundTransform: Transform | undefined = undefined;
  readonly progress = new Progress();

  constructor(readonly depth: number) {}
}

/** A breach of the schema. */
export interface Fault {
  readonly ErrorClass: ErrorKind;
  readonly reason: string;
  readonly hint?: string;
  readonly cause?: unknown;
}

/** Where the faults go. A `Place` is kept for a fault that may be found only later, such as a dangling reference. */
export interface Reporter<Place> {
  /** `attribute` is a name as written. */
  placeOf(frame: Frame, attribute?: string): Place;
  report(fault: Fault, place: Place): void;
}
