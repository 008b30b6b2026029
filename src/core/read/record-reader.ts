import type { PersistenceError } from '../../errors/errors.js';
import type { Scope } from '../../stream/namespaces.js';
import type { StreamOptions } from '../../stream/records/chunks.js';
import { RecordStream, type Records } from '../../stream/records/record-stream.js';
import { UNSET, type Values } from '../binding/model.js';
import { Composite } from '../content/composite.js';
import { asDepthError } from '../stack-overflow.js';
import { fill, isUnfinished, mayMatch, openIfUnfinished } from './follow-plan.js';
import { Step, WARM_UP, compileComposite } from './plan.js';
import { readChildren } from './read-body.js';
import { isFatal, type Roots } from './read-root.js';
import type { Source } from './source.js';

/** How the records of a stream are found and read. */
export interface RecordOptions extends StreamOptions {
  /** The path of the records, from the root element: `'catalog/book'`. Steps match local names, and `*` any name. */
  readonly at?: string;
  /** Given the error of a record that does not bind, which is then skipped. Ill-formed XML still ends the stream. */
  readonly onError?: (error: PersistenceError) => void;
}

interface Foreseen {
  readonly match: RegExpExecArray;
  readonly values: Values;
}

/** Hands each record, once the whole of it has come, to the binder that reads whole documents. */
export class RecordReader {
  /** The pattern of a record that is like an earlier one, and the scope that it holds in. */
  private step: Step | undefined;
  private scope: Scope | undefined;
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
      const foreseen = this.matchForeseen();
      if (foreseen === undefined && !this.records.advance()) return UNSET;
      const outerDepth = foreseen ? reader.depth : reader.depth - 1;
      try {
        return foreseen ? this.readForeseen(foreseen) : this.readUnforeseen();
      } catch (error) {
        if (isFatal(error)) throw asDepthError(error);
        reader.skipTo(outerDepth);
        if (!onError) throw error;
        onError(error as PersistenceError);
      }
    }
  }

  /** As `followPlan` does for a child. If it does not match, nothing has changed. */
  private matchForeseen(): Foreseen | undefined {
    const { step, source, records } = this;
    const reader = source.text!;
    if (step === undefined || !(records as RecordStream).isAfterRecord) return undefined;
    if (reader.namespaces.scope !== this.scope || !mayMatch(reader)) return undefined;
    const { cursor } = reader;
    cursor.skipSpace();
    const start = cursor.pos;
    const match = step.match(cursor);
    const values = step.composite!.layout.createValues();
    const isClaimed =
      match !== null &&
      fill(source, step, match, values) &&
      (records as RecordStream).claim(step.name, start, start + match[0].length, isUnfinished(step, match));
    return isClaimed ? { match, values } : undefined;
  }

  private readForeseen({ match, values }: Foreseen): unknown {
    const { source } = this;
    const step = this.step!;
    const composite = step.composite!;
    if (openIfUnfinished(source.text!, step, match)) {
      readChildren(source, composite.layout.body, values, composite.isStrict(source, source.strict));
    }
    return composite.finish(source, values, match.index, step.name);
  }

  private readUnforeseen(): unknown {
    const { source, roots } = this;
    const { name, namespace, namespaces, outerScope, depth } = source.reader;
    const declaresNothing = namespaces.scope === outerScope;
    const record = roots.read(source, true);
    const node = roots.lastNode!;
    const isPlannable = this.records instanceof RecordStream && source.text && node.content instanceof Composite;
    if (
      isPlannable &&
      !node.declared &&
      declaresNothing &&
      depth > 1 &&
      this.scope !== outerScope &&
      ++this.unplanned > WARM_UP
    ) {
      this.step = new Step(node, name, namespace, node.content as Composite);
      this.step.pattern = compileComposite(this.step, namespaces);
      this.scope = outerScope;
      // Under ever new scopes, patterns are made less often.
      this.unplanned = -100 * WARM_UP;
    }
    return record;
  }
}
