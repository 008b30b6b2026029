// Runs the general writer over a value, onto a tape.
import { getField, type ElementBinding, type Field } from '../../core/binding/model.js';
import { createFastWriter } from '../../core/fast/fast-writer.js';
import type { Callback } from '../../core/schema/scanner.js';
import type { Settings } from '../../core/settings.js';
import { Target } from '../../core/write/target.js';
import { writeDocument, type RootValue } from '../../core/write/write-document.js';
import type { Session } from '../../strategy/strategy.js';
import { TapeWriter } from './tape-writer.js';
import { Tape } from './tape.js';
import { WrittenElement } from './written-element.js';

export interface RecordOptions {
  /** Whether `@Persist` and `@Complete` run. They do not for the record of what was read. */
  readonly runsCallbacks: boolean;
  readonly session: Session | undefined;
  /** How many entries the tape is likely to have. */
  readonly expectedLength: number;
}

class TapeTarget extends Target {
  /** The entry that was last found, and the depth of its element. What a converter opens inside that is not the entry. */
  private lastFound = { entry: undefined as unknown, depth: 0 };

  constructor(
    private readonly tapeWriter: TapeWriter,
    { binder, format, tuning }: Settings,
    private readonly recordOptions: RecordOptions,
  ) {
    super(tapeWriter, binder, format.defaults === 'omit', createFastWriter(tuning), recordOptions.session);
    tapeWriter.findObject = (depth) => this.findObject(depth);
  }

  override enter(object: unknown): void {
    super.enter(object);
    this.tapeWriter.noteObject(object);
  }

  override runCallbacks(callbacks: readonly Callback[], object: unknown): void {
    if (this.recordOptions.runsCallbacks) super.runCallbacks(callbacks, object);
  }

  private findObject(depth: number): unknown {
    const { field, owner, lastFound } = this;
    const entry = field && owner ? entryOf(field, owner, this.entryIndex) : undefined;
    const isInsideEntry = entry === lastFound.entry && depth > lastFound.depth;
    if (typeof entry !== 'object' || entry === null || isInsideEntry) return undefined;
    this.lastFound = { entry, depth };
    return entry;
  }
}

/** What a field holds, or an entry of its array. */
function entryOf(field: Field, owner: unknown, entryIndex: number): unknown {
  const { label } = field;
  const held = field.isStored ? getField(field, owner) : (owner as Record<string, unknown>)[label.field];
  const isSingle = field.isStored && entryIndex < 0;
  const entry = Array.isArray(held) ? held[entryIndex] : isSingle && held;
  return label.tagged ? entry?.value : entry;
}

/** Throws what `write` would, but for a forbidden character and what only full validation finds. */
export function record(settings: Settings, root: RootValue, options: RecordOptions): WrittenElement {
  const tape = new Tape(options.expectedLength);
  const target = new TapeTarget(new TapeWriter(tape, settings.limits), settings, options);
  writeDocument(target, root);
  return WrittenElement.rootOf(tape, target, root.element as ElementBinding);
}
