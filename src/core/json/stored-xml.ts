// A value that only a converter, a matcher or a strategy can look into is kept in JSON as a small document.
import { annotate } from '../../annotations/annotate.js';
import { Convert, Root } from '../../annotations/classes.js';
import { Element } from '../../annotations/fields.js';
import { TransformError, reasonOf } from '../../errors/errors.js';
import type { Strategy } from '../../strategy/strategy.js';
import type { Class, Transform } from '../../transform/transform.js';
import type { Form } from '../objects/shape.js';
import { detailOf } from '../reflect/class-detail.js';

/** The part of a `Persister` that JSON needs. */
export interface XmlCodec {
  read(type: Class, xml: string): unknown;
  write(value: object): string;
  readonly options?: { readonly strategy?: Strategy };
}

interface Stored {
  value?: unknown;
}

const holders = new WeakMap<object, new () => Stored>();

/** Whether the codec's strategy has a converter for a class, or for one that it extends. */
export function isConvertedBy({ options }: XmlCodec, type: Class): boolean {
  const strategy = options?.strategy;
  if (!strategy?.converterFor) return false;
  return detailOf(type).lineage.some((ancestor) => strategy.converterFor!(ancestor.type) !== undefined);
}

export function writeStored(codec: XmlCodec, form: Form, value: unknown): string {
  const holder = new (holderOf(form))();
  holder.value = value;
  return explained('written', () => codec.write(holder));
}

export function readStored(codec: XmlCodec, form: Form, xml: string): unknown {
  return explained('read', () => (codec.read(holderOf(form), xml) as Stored).value);
}

function explained<Result>(action: 'read' | 'written', call: () => Result): Result {
  try {
    return call();
  } catch (cause) {
    throw new TransformError(`The value is stored as XML, and cannot be ${action}: ${reasonOf(cause)}`, {
      cause,
      hint: 'If only the matcher or the strategy of a persister knows its class, pass that as { persister }.',
    });
  }
}

/** A class whose one field is declared as the place of the value is. */
function holderOf(form: Form): new () => Stored {
  const converter = form.kind === 'opaque' ? form.converter : undefined;
  const type = typeOf(form);
  const key = converter ?? type;
  if (!holders.has(key)) {
    const value = converter ? [Element({ type: Object }), Convert(converter)] : [Element({ type })];
    holders.set(key, annotate(class Stored {}, { value }, Root('stored')));
  }
  return holders.get(key)!;
}

function typeOf(form: Form): Class | Transform {
  if (form.kind === 'value') return form.transform;
  if (form.kind === 'object') return form.hierarchy.base;
  return form.kind === 'opaque' ? form.type : Object;
}
