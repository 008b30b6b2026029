// One compiled writer's way to another. Most objects whose class has a wildcard hold nothing in it, and are written as if
// it had none.
import { originOf } from '../binding/document-order.js';
import { getField, type ClassBinding, type ElementBinding, type Field, type ObjectContent } from '../binding/model.js';
import type { BodyWriter, MaybePromise, Target } from '../write/target.js';
import { writeObject } from '../write/write-element.js';
import { isDeclaredClass } from '../write/write-object.js';

/** Does what `writeObject` does. */
export function writeChildObject(
  target: Target,
  element: ElementBinding,
  content: ObjectContent,
  value: unknown,
  constructor: unknown,
): MaybePromise {
  const { binding } = content;
  const { body } = binding.layout;
  const isPlain =
    body.compiledWriter !== undefined &&
    target.backpressure === undefined &&
    isDeclaredClass(element, content, constructor) &&
    (binding.isWrittenPlainly ||
      (isPlainButForKept(binding) &&
        holdsNothing(body.wildcard?.field, value) &&
        holdsNothing(body.anyAttribute, value)));
  if (!isPlain) return writeObject(target, element, content, value, constructor);
  target.writer.open(element.tag);
  target.enter(value);
  (body.compiledWriter as BodyWriter)(target, value);
  target.leave();
  target.writer.close();
}

function isPlainButForKept({
  isAbstract,
  typeAttribute,
  layout,
  callbacks,
  shadowed,
  overlapped,
}: ClassBinding): boolean {
  if (isAbstract || typeAttribute !== undefined) return false;
  const { Replace, Persist, Complete } = callbacks;
  if (Replace.length + Persist.length + Complete.length + shadowed.length + layout.body.nameHolders.length > 0)
    return false;
  return !overlapped.some(({ overlap }) => overlap!.isAfterWildcard);
}

function holdsNothing(field: Field | undefined, owner: unknown): boolean {
  const kept = field && getField(field, owner);
  return kept === undefined || (Array.isArray(kept) && kept.length === 0 && originOf(kept) === undefined);
}
