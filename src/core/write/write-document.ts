import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { abortable, type Signal } from '../../stream/records/chunks.js';
import { isXmlElement } from '../../stream/tree/xml-element.js';
import { TextSink } from '../../stream/writer/text-sink.js';
import { writeElement } from '../../stream/writer/write-element.js';
import type { Class } from '../../transform/transform.js';
import type { Binder } from '../binding/binder.js';
import { detailOf } from '../schema/class-detail.js';
import { classOf } from '../schema/contact.js';
import type { Pause, Target } from './target.js';

/** Text that has waited this many milliseconds for a slow iterable is sent on. */
const LONGEST_WAIT = 50;

/**
 * An `@XmlType` with no `@Root` is written as it was read: as the root that lists it, with an `xsi:type`. Where no
 * ancestor has a `@Root`, that is the oldest one that lists it.
 */
function rootOf(type: Class): Class {
  const { xmlType, lineage } = detailOf(type);
  if (!xmlType) return type;
  const nearest = lineage.findLast(({ root }) => root);
  return (nearest ? [nearest] : lineage).find((detail) => detail.subtypes().includes(type))?.type ?? type;
}

/** One object or element as the root of a document. */
export class RootWriter {
  private readonly title: string;
  private readonly start: (target: Target) => Pause;

  constructor(binder: Binder, value: unknown, given: Class | undefined, name: string | undefined) {
    const type = given ?? classOf(value);
    if (isXmlElement(value)) {
      this.title = `<${value.name}>`;
      this.start = ({ writer }) => writeElement(writer, value, name ? writer.tagOf(name, value.namespace) : undefined);
    } else if (type && typeof value === 'object' && value) {
      const node = binder.root(given ?? rootOf(type), name);
      this.title = type.name;
      this.start = (target) => node.content.write(target, node, value);
    } else {
      throw new PersistenceError(`Cannot write ${show(value)}`, {
        hint: 'Pass an instance of a decorated class, or a plain object with { type }.',
      });
    }
  }

  write(target: Target): Pause {
    const explain = (error: unknown): never => {
      throw target.explain(error, this.title);
    };
    try {
      return this.start(target)?.catch(explain);
    } catch (error) {
      explain(error);
    }
  }

  /** Writes only as far ahead as the consumer has asked for. If the consumer stops, the open iterables are closed. */
  async *stream(target: Target, prolog: string, signal: Signal | undefined): AsyncGenerator<string, void> {
    const { sink } = target.writer;
    let wake: (() => void) | undefined;
    let resume: (() => void) | undefined;
    let isStopped = false;
    let isDone = false;
    const checkStopped = (): void => {
      if (isStopped) throw new PersistenceError('The stream was closed');
    };
    target.stream = () => {
      checkStopped();
      if (!(sink instanceof TextSink && sink.isFull)) return;
      wake?.();
      return new Promise<void>((resolve) => (resume = resolve)).then(checkStopped);
    };

    signal?.throwIfAborted();
    const finished = Promise.resolve(this.write(target)).finally(() => ((isDone = true), wake?.()));
    const settled = finished.catch(() => undefined);
    let timer: ReturnType<typeof setTimeout> | undefined;
    try {
      for (let isLast = false; !isLast; prolog = '') {
        if (!isDone && !resume) {
          await abortable(new Promise<void>((resolve) => (timer = setTimeout((wake = resolve), LONGEST_WAIT))), signal);
          clearTimeout(timer);
        }
        if ((isLast = isDone)) await finished;
        const text = prolog + sink.take();
        if (text) yield text;
        if (!isLast) signal?.throwIfAborted();
        resume?.();
        resume = undefined;
      }
    } finally {
      clearTimeout(timer);
      isStopped = true;
      // An iterable that is stuck in `next` is closed when it returns, and is not waited for. A Node stream need not return.
      for (const iterable of target.iterables ?? []) (iterable as { destroy?(): void }).destroy?.();
      if (resume) await (resume(), settled);
    }
  }
}
