import { CycleError, PersistenceError, reasonOf, type ErrorKind } from '../../errors/errors.js';
import { asDepthError } from '../../errors/stack-overflow.js';
import type { Session } from '../../strategy/strategy.js';
import type { XmlWriter } from '../../stream/writer/xml-writer.js';
import type { Binder } from '../binding/binder.js';
import type { Field } from '../binding/model.js';
import type { Callback } from '../schema/scanner.js';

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

/** The field at which a fault lies, and the way to it from the root. */
export interface Place {
  readonly field: Field | undefined;
  readonly path: string;
}

/** The state of one write. */
export class Target {
  backpressure: Backpressure | undefined = undefined;
  /** The field being written, and which of its entries. Errors are thrown bare, and {@link explain} adds these. */
  field: Field | undefined = undefined;
  entryIndex = -1;
  /** Whether the last entry of mixed content was text. */
  wasText = false;
  /** Set for a fault that does not lie where writing has stopped. */
  failedAt: Place | undefined = undefined;
  private readonly completions: { depth: number; call(): void }[] = [];
  /** For each open object: the object, and the field and entry that led to it. */
  private readonly objects: unknown[] = [];
  private readonly fields: (Field | undefined)[] = [];
  private readonly entryIndexes: number[] = [];

  constructor(
    readonly writer: XmlWriter,
    readonly binder: Binder,
    readonly omitsDefaults: boolean,
    private givenSession: Session | undefined,
  ) {}

  get session(): Session {
    return (this.givenSession ??= new Map());
  }

  /** The object whose fields are being written. */
  get owner(): unknown {
    return this.objects.at(-1);
  }

  /** Notes that the fields of an object are about to be written. */
  enter(object: unknown): void {
    this.assertNotOpen(object, 'To write shared and cyclic objects, give the persister a CycleStrategy.');
    this.objects.push(object);
    this.fields.push(this.field);
    this.entryIndexes.push(this.entryIndex);
    this.entryIndex = -1;
  }

  /** Has a function called when the object just entered is left, or when writing fails inside it. */
  onLeave(call: () => void): void {
    this.completions.push({ depth: this.objects.length, call });
  }

  /** Ends what {@link enter} began. */
  leave(): void {
    const { completions } = this;
    if (completions.length > 0 && completions.at(-1)!.depth === this.objects.length) completions.pop()!.call();
    this.objects.pop();
    this.field = this.fields.pop();
    this.entryIndex = this.entryIndexes.pop()!;
  }

  /** Runs methods of the object that has been entered. What they throw is about the object, and none of its fields. */
  runCallbacks(callbacks: readonly Callback[], object: unknown): void {
    const { field, entryIndex } = this;
    this.field = undefined;
    this.entryIndex = -1;
    for (const callback of callbacks) callback.call(object, this.session);
    this.field = field;
    this.entryIndex = entryIndex;
  }

  assertNotOpen(object: unknown, hint: string): void {
    const { objects } = this;
    for (let i = 0; i < objects.length; i++) {
      if (objects[i] === object) throw new CycleError('The object contains itself', { hint });
    }
  }

  /** Gives an error the field at which writing stopped, and the way to it from the root. */
  explain(thrown: unknown, rootName: string): PersistenceError {
    this.completeAll();
    const error = asDepthError(thrown);
    const { field, path } = this.failedAt ?? this.place();
    const culprit = field?.displayName ?? rootName;
    const reason = `Cannot write ${culprit}: ${reasonOf(error)}`;
    const position = { path: rootName + path };
    if (!(error instanceof PersistenceError)) return new PersistenceError(reason, { position, cause: error });
    const ErrorClass = error.constructor as ErrorKind;
    return new ErrorClass(reason, { position, hint: error.hint, ...('cause' in error && { cause: error.cause }) });
  }

  place(): Place {
    const entryIndexes = [...this.entryIndexes, this.entryIndex];
    const steps = [...this.fields, this.field].map((field, depth) => {
      const entry = entryIndexes[depth] < 0 ? '' : `[${entryIndexes[depth]}]`;
      return field ? `.${field.label.field}${entry}` : '';
    });
    return { field: this.field ?? this.fields.at(-1), path: steps.join('') };
  }

  private completeAll(): void {
    for (const { call } of this.completions.splice(0).reverse()) {
      try {
        call();
      } catch {
        // The first error is the one to report.
      }
    }
  }
}
