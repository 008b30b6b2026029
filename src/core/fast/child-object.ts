// One compiled writer's way to another. Most objects whose class has a wildcard hold nothing in it, and are written as if
// it had none.
import type { Tag } from '../../stream/writer/tag.js';
import type { Class } from '../../transform/transform.js';
import { originOf } from '../binding/document-order.js';
import { getField, type ClassBinding, type ElementBinding, type Field, type ObjectContent } from '../binding/model.js';
import type { BodyWriter, MaybePromise, Target } from '../write/target.js';
import { writeObject } from '../write/write-element.js';
import { isDeclaredClass } from '../write/write-object.js';

export class ChildObject {
  private readonly tag: Tag;
  private readonly type: Class;
  /** Set once the class has a compiled writer, if nothing but kept content has a say in how it is written. */
  private writeBody: BodyWriter | undefined = undefined;
  private keptElements: Field | undefined = undefined;
  private keptAttributes: Field | undefined = undefined;

  constructor(
    private readonly element: ElementBinding,
    private readonly content: ObjectContent,
  ) {
    this.tag = element.tag;
    this.type = content.type;
  }

  /** Does what `writeObject` does. */
  write(target: Target, value: unknown, constructor: unknown): MaybePromise {
    const writeBody = this.writeBody ?? this.link();
    const isPlain =
      writeBody !== undefined &&
      constructor === this.type &&
      target.backpressure === undefined &&
      holdsNothing(this.keptElements, value) &&
      holdsNothing(this.keptAttributes, value);
    if (!isPlain) return writeObject(target, this.element, this.content, value, constructor);
    target.writer.open(this.tag);
    target.enter(value);
    writeBody(target, value);
    target.leave();
    target.writer.close();
  }

  private link(): BodyWriter | undefined {
    const { element, content } = this;
    const { binding } = content;
    const { compiledWriter, keepsOrder, wildcard, anyAttribute } = binding.layout.body;
    if (compiledWriter === undefined || !isDeclaredClass(element, content, this.type)) return undefined;
    if (!isPlainButForKept(binding)) return undefined;
    this.keptElements = keepsOrder ? wildcard!.field : undefined;
    this.keptAttributes = anyAttribute;
    return (this.writeBody = compiledWriter as BodyWriter);
  }
}

function isPlainButForKept(binding: ClassBinding): boolean {
  const { isAbstract, typeAttribute, layout, callbacks, shadowed, overlapped } = binding;
  const hasSayInTag = isAbstract || typeAttribute !== undefined || layout.body.nameHolders.length > 0;
  const hasCallback = callbacks.Replace.length + callbacks.Persist.length + callbacks.Complete.length > 0;
  const needsCheck = shadowed.length > 0 || overlapped.some(({ overlap }) => overlap!.isAfterWildcard);
  return !hasSayInTag && !hasCallback && !needsCheck;
}

function holdsNothing(field: Field | undefined, owner: unknown): boolean {
  if (field === undefined) return true;
  const kept = getField(field, owner);
  return kept === undefined || (Array.isArray(kept) && kept.length === 0 && originOf(kept) === undefined);
}
