import type { PersistenceError } from '../../errors/errors.js';
import { copyString } from '../../stream/characters.js';
import type { NamespaceScope } from '../../stream/namespaces.js';
import { skipToTag } from '../../stream/reader/scan-buffer.js';
import type { StreamOptions } from '../../stream/records/chunks.js';
import { RecordStream, type Records } from '../../stream/records/record-stream.js';
import { UNSET, type Node } from '../binding/model.js';
import { asDepthError } from '../stack-overflow.js';
import { readComposite } from './follow-plan.js';
import { WARM_UP, mayForesee } from './plan.js';
import { readChildren } from './read-body.js';
import { isFatal, type Roots } from './read-root.js';
import type { Source } from './source.js';
import { Step } from './step.js';

/** How the records of a stream are found and read. */
export interface RecordOptions extends StreamOptions {
  /** The path of the records, from the root element: `'catalog/book'`. Steps match local names, and `*` any name. */
  readonly at?: string;
  /** Given the error of a record that does not bind, which is then skipped. Ill-formed XML still ends the stream. */
  readonly onError?: (error: PersistenceError) => void;
}

/** The step that was last made for the records of a class, which the next stream can use too. */
const knownSteps = new WeakMap<Node, { scope: NamespaceScope; name: string; step: Step | undefined }>();

/** Hands each record, once the whole of it has come, to the binder that reads whole documents. */
export class RecordReader {
  /** The step of a record that is like an earlier one, and the scope that it holds in. */
  private step: Step | undefined;
  private scope: NamespaceScope | undefined;
  private unplanned = 0;

  constructor(
    private readonly records: Records,
    private readonly source: Source,
    private readonly roots: Roots,
    private readonly options: RecordOptions,
  ) {}

  /** The next record that is at hand, or `UNSET`. */
  next(): unknown {
    const { reader } = this.source;
    const { signal, onError } = this.options;
    for (;;) {
      signal?.throwIfAborted();
      const isForeseen = this.claimForeseen();
      if (!isForeseen && !this.records.advance()) return UNSET;
      const outerDepth = isForeseen ? reader.depth : reader.depth - 1;
      try {
        const record = isForeseen ? this.readForeseen() : this.readUnforeseen();
        if (record !== UNSET) return record;
      } catch (error) {
        if (isFatal(error)) throw asDepthError(error);
        reader.skipTo(outerDepth);
        if (!onError) throw error;
        onError(error as PersistenceError);
      }
    }
  }

  /** Claims the next element as a record, if it is like the last and the whole of it is at hand. */
  private claimForeseen(): boolean {
    const { step } = this;
    const records = this.records as RecordStream;
    const reader = this.source.text!;
    if (!step || !records.isAfterRecord || reader.namespaces.scope !== this.scope || !mayForesee(reader)) return false;
    return step.isAt(skipToTag(reader.cursor)) && records.claim(step.name);
  }

  private readForeseen(): unknown {
    const { source } = this;
    const step = this.step!;
    const record = step.unrolled
      ? step.unrolled(source, skipToTag(source.text!.cursor), source.strict)
      : readComposite(source, step, source.strict, readChildren);
    if (record !== undefined) return record;
    (this.records as RecordStream).readClaimedTag();
    return this.readUnforeseen();
  }

  private readUnforeseen(): unknown {
    const { source, roots } = this;
    const { namespace, namespaces, outerScope, depth } = source.reader;
    const name = copyString(source.reader.name);
    const isInNewScope = namespaces.scope === outerScope && outerScope !== this.scope && depth > 1;
    const record = roots.read(source, true);
    const node = roots.lastNode!;
    if (record === UNSET || !isInNewScope || !(this.records instanceof RecordStream) || !source.text) return record;
    let known = knownSteps.get(node);
    if (known?.scope !== outerScope || known.name !== name) {
      if (++this.unplanned < WARM_UP) return record;
      // Under ever new scopes, steps are made less often.
      this.unplanned = -100 * WARM_UP;
      knownSteps.set(node, (known = { scope: outerScope, name, step: Step.of(node, name, namespace) }));
    }
    ({ step: this.step, scope: this.scope } = known);
    return record;
  }
}
