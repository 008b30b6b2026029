// Runs the general writer over a value, onto a tape.
import { getField, type ElementBinding } from '../../core/binding/model.js';
import { createFastWriter } from '../../core/fast/fast-writer.js';
import type { Callback } from '../../core/schema/scanner.js';
import type { Settings } from '../../core/settings.js';
import { Target } from '../../core/write/target.js';
import { writeDocument, type RootValue } from '../../core/write/write-document.js';
import type { Session, SourceIdentities } from '../../strategy/strategy.js';
import { TapeWriter } from './tape-writer.js';
import { Tape } from './tape.js';
import { WrittenElement } from './written-element.js';

export interface RecordOptions {
  /** Whether `@Persist` and `@Complete` run. They do not for the record of what was read. */
  readonly runsCallbacks: boolean;
  readonly session: Session | undefined;
  readonly identities?: SourceIdentities;
  /** The record of what was read, unless this is to be that. */
  readonly base?: WrittenElement;
}

class TapeTarget extends Target {
  override readonly identities: SourceIdentities | undefined;
  /** For each array that an entry has been found in, the index of the next. */
  private readonly nextIndexes = new Map<unknown[], number>();

  constructor(
    private readonly tapeWriter: TapeWriter,
    { binder, format, tuning }: Settings,
    private readonly recordOptions: RecordOptions,
  ) {
    super(tapeWriter, binder, format.defaults === 'omit', createFastWriter(tuning), recordOptions.session);
    this.identities = recordOptions.identities;
    tapeWriter.findObject = () => this.findObject();
  }

  override enter(object: unknown): void {
    super.enter(object);
    this.tapeWriter.noteObject(object);
  }

  override runCallbacks(callbacks: readonly Callback[], object: unknown): void {
    if (this.recordOptions.runsCallbacks) super.runCallbacks(callbacks, object);
  }

  /** The object that is being written: what the field holds, or an entry of its array. */
  private findObject(): unknown {
    const { field, owner, entryIndex } = this;
    if (!field || !owner) return undefined;
    const { label, isStored } = field;
    const held = isStored ? getField(field, owner) : (owner as Record<string, unknown>)[label.field];
    const isEntry = Array.isArray(held) && entryIndex >= 0;
    const isSingle = isStored && field.collection === undefined;
    const entry = isEntry ? this.entryOf(held) : isSingle && held;
    const object = label.tagged ? Object(entry).value : entry;
    return typeof object === 'object' && object !== null ? object : undefined;
  }

  /** Entries that are put back among unknown content are written one by one, each at the index 0. */
  private entryOf(entries: unknown[]): unknown {
    const index = this.entryIndex || (this.nextIndexes.get(entries) ?? 0);
    this.nextIndexes.set(entries, (index + 1) % entries.length);
    return entries[index];
  }
}

/** Throws what `write` would, but for a forbidden character and what only full validation finds. */
export function record(settings: Settings, root: RootValue, options: RecordOptions): WrittenElement {
  const tape = new Tape(options.base?.tape);
  const target = new TapeTarget(new TapeWriter(tape, settings.limits), settings, options);
  writeDocument(target, root);
  return WrittenElement.rootOf(tape, target, root.element as ElementBinding);
}
