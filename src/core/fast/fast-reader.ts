// The way into the fast path for reading.
import type { Cursor } from '../../stream/reader/cursor.js';
import { TextReader } from '../../stream/reader/text-reader.js';
import type { XmlReader } from '../../stream/reader/xml-reader.js';
import type { DocumentOrder } from '../binding/document-order.js';
import type { Body, ElementBinding } from '../binding/model.js';
import { Source, type FastReader, type SourceOptions } from '../read/source.js';
import type { Values } from '../read/values.js';
import { PendingAttributes, type ReadContext } from './context.js';
import { followPlan } from './follow-plan.js';
import { findPlan, planCacheOf } from './plan.js';
import { learnElement, tryTakeOver } from './predict.js';
import { learnTopLevel, parentFor, peekTopLevel, tryReadTopLevel } from './top-level.js';
import type { Tuning } from './tuning.js';

/** The general reader takes less stack for each level, and so reads whatever lies deeper. */
const MAX_DEPTH = 200;

/** A source that takes the fast path, if the reader's text can be looked at. */
export function createSource(reader: XmlReader, options: SourceOptions, tuning: Tuning): Source {
  const source = new Source(reader, options);
  if (reader instanceof TextReader) source.fastReader = new PlanReader(source, reader, tuning);
  return source;
}

export class PlanReader implements FastReader, ReadContext {
  readonly cursor: Cursor;
  readonly maxDepth: number;
  readonly pending = new PendingAttributes();

  constructor(
    readonly source: Source,
    readonly reader: TextReader,
    readonly tuning: Tuning,
  ) {
    this.cursor = reader.cursor;
    this.maxDepth = Math.min(reader.cursor.limits.depth, MAX_DEPTH);
  }

  readChildren(body: Body, values: Values, strict: boolean, namespace: string, order?: DocumentOrder): void {
    const plan = findPlan(planCacheOf(body), this.reader.namespaces.scope, namespace);
    if (plan !== undefined && tryTakeOver(this)) followPlan(this, plan, values, strict, order);
  }

  tryReadRoot(roots: object): ReturnType<FastReader['tryReadRoot']> {
    this.reader.skipToRoot();
    return tryReadTopLevel(this, peekTopLevel(this, parentFor(roots), 'root'));
  }

  learnRoot(roots: object, element: ElementBinding): void {
    learnTopLevel(this, parentFor(roots), 'root', element);
  }

  learnChild(body: Body, namespace: string, element: ElementBinding): void {
    learnElement(this, planCacheOf(body), body, namespace, element);
  }
}
