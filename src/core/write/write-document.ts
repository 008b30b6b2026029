import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isXmlElement } from '../../stream/tree/xml-element.js';
import { writeTree } from '../../stream/writer/write-element.js';
import type { Class } from '../../transform/transform.js';
import type { Binder } from '../binding/binder.js';
import { ROOT_CLASS, type InstanceNotes } from '../binding/instance-notes.js';
import { detailOf } from '../reflect/class-detail.js';
import type { ElementBinding } from '../binding/model.js';
import { classOf } from '../reflect/contact.js';
import { isNilRoot, writeNilRoot } from './nil-root.js';
import type { MaybePromise, Target } from './target.js';
import { rootClassOf } from './type-name.js';
import { writeElement } from './write-element.js';

/** An object or an element that is ready to be written as the root of a document. */
export interface RootValue {
  /** Starts the path of an error. */
  readonly displayName: string;
  /** Absent for an `XmlElement`. */
  readonly element?: ElementBinding;
  write(target: Target): MaybePromise;
}

/** Binds the class, so that a fault in it is thrown before anything is written. */
export function prepareRoot(binder: Binder, value: unknown, givenType?: Class, name?: string): RootValue {
  if (isXmlElement(value)) {
    return {
      displayName: `<${value.name}>`,
      write: ({ writer }) => writeTree(writer, value, name ? writer.tagOf(name, value.namespace) : undefined),
    };
  }
  const type = givenType ?? classOf(value);
  if (!type || typeof value !== 'object' || value === null) {
    throw new PersistenceError(`Cannot write ${show(value)}`, {
      hint: 'Pass an instance of a decorated class, or a plain object with { type }.',
    });
  }
  const knownRoot = givenType ?? (value as InstanceNotes)[ROOT_CLASS];
  const element = binder.root(knownRoot ?? (detailOf(type).xmlType ? rootClassOf(type) : type), name);
  const writeRoot = isNilRoot(element, value) ? writeNilRoot : writeElement;
  return { displayName: type.name, element, write: (target) => writeRoot(target, element, value) };
}

export function writeDocument(target: Target, root: RootValue): MaybePromise {
  const explain = (error: unknown): never => {
    throw target.explain(error, root.displayName);
  };
  try {
    return root.write(target)?.catch(explain);
  } catch (error) {
    explain(error);
  }
}
