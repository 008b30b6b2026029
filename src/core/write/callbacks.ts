// Runs the `@Persist` and `@Complete` methods of an object.
import type { Session } from '../../strategy/strategy.js';
import type { Callback } from '../schema/scanner.js';

/** The part of a `Target` that a callback needs. */
interface CallbackContext {
  field: unknown;
  entryIndex: number;
  readonly session: Session;
}

export interface Completable {
  /** Called when the object is left, or when writing fails inside it. */
  onLeave: (() => void) | undefined;
}

/** What the methods throw is about the object, and none of its fields. */
export function callEach(context: CallbackContext, callbacks: readonly Callback[], object: unknown): void {
  const { field, entryIndex } = context;
  context.field = undefined;
  context.entryIndex = -1;
  for (const callback of callbacks) callback.call(object, context.session);
  context.field = field;
  context.entryIndex = entryIndex;
}

export function complete(open: Completable): void {
  const { onLeave } = open;
  open.onLeave = undefined;
  onLeave!();
}

export function completeAfterError(open: Completable): void {
  try {
    complete(open);
  } catch {
    // The first error is the one to report.
  }
}
