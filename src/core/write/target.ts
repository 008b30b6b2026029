import { CycleError, PersistenceError, reasonOf, type ErrorKind } from '../../errors/errors.js';
import { asDepthError } from '../../errors/stack-overflow.js';
import type { Session, SourceIdentities } from '../../strategy/strategy.js';
import type { XmlWriter } from '../../stream/writer/xml-writer.js';
import type { Binder } from '../binding/binder.js';
import { getField, type Body, type Field } from '../binding/model.js';
import type { Callback } from '../schema/scanner.js';
import { callEach, complete, completeAfterError, type Completable } from './callbacks.js';

/**
 * What a step of writing returns: nothing if it is done, or a promise if a stream has made it wait. One walk thus
 * serves `write`, which never waits and makes no promise, and `writeStream`.
 */
export type MaybePromise = Promise<void> | void;

/** The seam to a stream. */
export interface Backpressure {
  /** Gives a promise when the consumer should catch up. */
  wait(): MaybePromise;
  /** The iterables that are being waited on, which the stream closes if its consumer stops. */
  readonly iterables: Set<unknown>;
}

/** A field and which of its entries, in an object that is open or once was. */
export interface Place {
  readonly field: Field | undefined;
  readonly entryIndex: number;
  readonly parent: Place | undefined;
}

/** Writes the attributes and the content of an element that has just been opened. */
export type BodyWriter = (target: Target, owner: unknown) => MaybePromise;

/** The seam to the fast path. It is told of each body that the general writer writes, until it gives a faster writer. */
export type FastWriter = (body: Body, owner: unknown) => BodyWriter | undefined;

/** An object whose fields are being written, and the field and entry of its parent that led to it. */
interface OpenObject extends Place, Completable {
  readonly object: unknown;
  readonly parent: OpenObject | undefined;
}

/** The state of one write. */
export class Target {
  /** Set by an edit. */
  declare readonly identities?: SourceIdentities;
  backpressure: Backpressure | undefined = undefined;
  /** The field being written, and which of its entries. Errors are thrown bare, and {@link explain} adds these. */
  field: Field | undefined = undefined;
  entryIndex = -1;
  /** Whether the last entry of mixed content was text. */
  wasText = false;
  /** Set for a fault that does not lie where writing has stopped. */
  failedAt: Place | undefined = undefined;
  private openObject: OpenObject | undefined = undefined;

  constructor(
    readonly writer: XmlWriter,
    readonly binder: Binder,
    readonly omitsDefaults: boolean,
    readonly fastWriter: FastWriter,
    private givenSession: Session | undefined,
  ) {}

  get session(): Session {
    return (this.givenSession ??= new Map());
  }

  /** The object whose fields are being written. */
  get owner(): unknown {
    return this.openObject?.object;
  }

  /** Notes that the fields of an object are about to be written. */
  enter(object: unknown): void {
    this.assertNotOpen(object, 'To write shared and cyclic objects, give the persister a CycleStrategy.');
    this.openObject = {
      object,
      field: this.field,
      entryIndex: this.entryIndex,
      parent: this.openObject,
      onLeave: undefined,
    };
    this.entryIndex = -1;
  }

  /** Has a function called when the object just entered is left, or when writing fails inside it. */
  onLeave(call: () => void): void {
    this.openObject!.onLeave = call;
  }

  /** Ends what {@link enter} began. */
  leave(): void {
    const open = this.openObject!;
    if (open.onLeave !== undefined) complete(open);
    this.openObject = open.parent;
    this.field = open.field;
    this.entryIndex = open.entryIndex;
  }

  /** The value of a field, which is then the one being written: its getter may throw. */
  load(field: Field, owner: unknown): unknown {
    this.field = field;
    return getField(field, owner);
  }

  /** Runs methods of the object that has been entered. */
  runCallbacks(callbacks: readonly Callback[], object: unknown): void {
    if (callbacks.length > 0) callEach(this, callbacks, object);
  }

  assertNotOpen(object: unknown, hint: string): void {
    for (let open = this.openObject; open !== undefined; open = open.parent) {
      if (open.object === object) throw new CycleError('The object contains itself', { hint });
    }
  }

  /** Gives an error the field at which writing stopped, and the way to it from the root. */
  explain(thrown: unknown, rootName: string): PersistenceError {
    this.completeAll();
    const error = asDepthError(thrown);
    const place = this.failedAt ?? this.place();
    const culprit = (place.field ?? place.parent?.field)?.displayName ?? rootName;
    const reason = `Cannot write ${culprit}: ${reasonOf(error)}`;
    const position = { path: rootName + pathTo(place) };
    if (!(error instanceof PersistenceError)) return new PersistenceError(reason, { position, cause: error });
    const ErrorClass = error.constructor as ErrorKind;
    return new ErrorClass(reason, { position, hint: error.hint, ...('cause' in error && { cause: error.cause }) });
  }

  place(): Place {
    return { field: this.field, entryIndex: this.entryIndex, parent: this.openObject };
  }

  private completeAll(): void {
    for (let open = this.openObject; open !== undefined; open = open.parent) {
      if (open.onLeave !== undefined) completeAfterError(open);
    }
  }
}

function pathTo(place: Place): string {
  let path = '';
  for (let step: Place | undefined = place; step !== undefined; step = step.parent) path = stepOf(step) + path;
  return path;
}

function stepOf({ field, entryIndex }: Place): string {
  if (field === undefined) return '';
  return entryIndex < 0 ? `.${field.label.field}` : `.${field.label.field}[${entryIndex}]`;
}
