import type { PersistenceError } from '../../errors/errors.js';
import { asDepthError } from '../../errors/stack-overflow.js';
import { copyString } from '../../stream/characters.js';
import { RecordStream, type Records } from '../../stream/records/record-stream.js';
import { UNSET, type Body } from '../binding/model.js';
import { PlanReader } from '../fast/fast-reader.js';
import type { PredictedElement } from '../fast/plan.js';
import { learnTopLevel, parentFor, peekTopLevel, tryReadTopLevel } from '../fast/top-level.js';
import { isFatal, noteRootClass } from '../read/read-document.js';
import { readElement } from '../read/read-element.js';
import type { Roots } from '../read/roots.js';
import type { Source } from '../read/source.js';
import type { RecordOptions } from './record-options.js';

/** Hands each record, once the whole of it has come, to the reader of whole documents. */
export class RecordReader {
  /** Present if records can be predicted. */
  private readonly context: PlanReader | undefined;
  private readonly parent: Body;
  /** Of the last record that the stream found. A sibling of that name is a record too. */
  private recordName = '';

  constructor(
    private readonly records: Records,
    private readonly source: Source,
    private readonly roots: Roots,
    private readonly options: RecordOptions,
  ) {
    const { fastReader } = source;
    const isFast = fastReader instanceof PlanReader && records instanceof RecordStream;
    this.context = isFast ? fastReader : undefined;
    this.parent = parentFor(roots.identity);
  }

  /** The next record that has come whole, or `UNSET`. */
  next(): unknown {
    const { reader } = this.source;
    const { signal, onError } = this.options;
    for (;;) {
      signal?.throwIfAborted();
      const predicted = this.claimPredicted();
      if (predicted === undefined && !this.records.advance()) return UNSET;
      const outerDepth = predicted ? reader.depth : reader.depth - 1;
      try {
        const record = predicted ? this.readPredicted(predicted) : this.readRecord();
        if (record !== UNSET) return record;
      } catch (error) {
        if (isFatal(error)) throw asDepthError(error);
        this.source.checker?.abandon();
        if (this.context) this.context.pending.count = 0;
        reader.skipTo(outerDepth);
        if (!onError) throw error;
        onError(error as PersistenceError);
      }
    }
  }

  /** Claims the next element as a record, if it is named like the last and the whole of it has come. */
  private claimPredicted(): PredictedElement | undefined {
    const records = this.records as RecordStream;
    if (this.context === undefined || !records.isAfterRecord || this.source.reader.depth === 0) return undefined;
    const predicted = peekTopLevel(this.context, this.parent, 'record');
    return predicted?.name === this.recordName && records.claim(predicted.name) ? predicted : undefined;
  }

  private readPredicted(predicted: PredictedElement): unknown {
    const record = tryReadTopLevel(this.context!, predicted);
    if (record !== undefined) return noteRootClass(record.element, record.value);
    (this.records as RecordStream).readClaimedTag();
    return this.readRecord();
  }

  private readRecord(): unknown {
    const { source } = this;
    this.recordName = copyString(source.reader.name);
    const element = this.roots.select(source, true);
    if (element === undefined) return UNSET;
    source.checker?.begin(element);
    if (this.context) learnTopLevel(this.context, this.parent, 'record', element);
    return noteRootClass(element, readElement(source, element, source.strict, []));
  }
}
