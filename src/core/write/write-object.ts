// What is done before the fields of an object are written.
import { TransformError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import type { Class } from '../../transform/transform.js';
import { isPlainObject } from '../binding/collections.js';
import { keepsUnknown } from '../binding/content.js';
import { documentOrderOf } from '../binding/document-order.js';
import type { ClassBinding, ConverterContent, ElementBinding, ObjectContent } from '../binding/model.js';
import { assertOverlapsReadBack } from './overlaps.js';
import { openElement } from './start-tag.js';
import type { Target } from './target.js';
import { areTwins } from './twins.js';
import { ownTypeTextOf } from './type-attribute.js';
import { refuseAbstract } from './type-name.js';
import { findOwnTypedText } from './typed-text.js';
import { assertUnshadowed } from './unshadowed.js';

/** What is written in place of a value, after `@Replace`, and the content of its own class. */
interface ResolvedObject {
  readonly content: ObjectContent | ConverterContent;
  readonly object: unknown;
}

/** Whether a value's `constructor` is the declared class, and no strategy has a say in its start tag. */
export function isDeclaredClass(element: ElementBinding, { type }: ObjectContent, constructor: unknown): boolean {
  const isStrategyIdle = element.declared === undefined || element.strategyAttribute !== undefined;
  return isStrategyIdle && constructor === type && type === element.hierarchy!.base;
}

export function resolveObject(
  target: Target,
  element: ElementBinding,
  content: ObjectContent,
  value: unknown,
  mayReplace = true,
): ResolvedObject {
  const { type, binding } = content;
  const replace = mayReplace && !binding.isWrittenPlainly ? binding.callbacks.Replace.at(-1) : undefined;
  const object = replace?.call(value, target.session) ?? value;
  const actual = (object as object).constructor as Class;
  // An object of no class stands for one of the declared class.
  if (actual === type || isPlainObject(object)) return { content, object };
  const fits = object instanceof type || element.hierarchy!.named.has(actual);
  if (!fits && areTwins(type, actual)) return { content, object };
  if (!fits) throw new TransformError(`${show(object)} is not a ${type.name}`);
  const subclass = element.hierarchy!.contentOf(actual) as ResolvedObject['content'];
  if (subclass.kind === 'converter') return { content: subclass, object };
  // A subclass may have a `@Replace` of its own, but what one has returned is not replaced again.
  return resolveObject(target, element, subclass, object, !replace);
}

/** Opens the element of an object, which stands for `original`. Returns false if the element is only a reference. */
export function openObject(
  target: Target,
  element: ElementBinding,
  content: ObjectContent,
  object: unknown,
  original: unknown,
): boolean {
  const { binding } = content;
  const { type, layout } = binding;
  if (binding.isAbstract) refuseAbstract(type);
  const order = keepsUnknown(layout.body) ? documentOrderOf(layout.body, object) : undefined;
  const { text } = layout.body;
  const typed = text?.value.simpleSubtypes && findOwnTypedText(target, text, object as object);
  const details = { type, order, ownType: ownTypeTextOf(binding, object), needed: typed?.declarations };
  if (!openElement(target, element, content, object, details)) {
    const hint = 'A constructor cannot be passed the object that it is making.';
    if (binding.signatures.length > 0) target.assertNotOpen(object, hint);
    return false;
  }
  target.enter(original);
  if (!binding.isWrittenPlainly) prepareObject(target, binding, object);
  return true;
}

function prepareObject(target: Target, binding: ClassBinding, object: unknown): void {
  const { callbacks, shadowed, overlapped } = binding;
  target.runCallbacks(callbacks.Persist, object);
  if (callbacks.Complete.length > 0) target.onLeave(() => target.runCallbacks(callbacks.Complete, object));
  for (const pair of shadowed) assertUnshadowed(target, pair, object);
  if (overlapped.length > 0) assertOverlapsReadBack(target, binding, object);
}
