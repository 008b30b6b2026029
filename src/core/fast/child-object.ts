// One compiled writer's way to another. Most objects whose class has a wildcard hold nothing in it, and are written as if
// it had none.
import type { Tag } from '../../stream/writer/tag.js';
import type { Class } from '../../transform/transform.js';
import { originOf } from '../binding/document-order.js';
import { getField, type ElementBinding, type Field, type ObjectContent } from '../binding/model.js';
import { isTagAsDeclared } from '../write/kept-tag.js';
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
    const { keptElements, keptAttributes } = this;
    const isPlain =
      this.writeBody !== undefined &&
      constructor === this.type &&
      target.backpressure === undefined &&
      (keptElements === undefined || this.addsNothing(target, getField(keptElements, value))) &&
      (keptAttributes === undefined || this.addsNothing(target, getField(keptAttributes, value)));
    if (!isPlain) return this.writeGenerally(target, value, constructor);
    target.writer.openDeclared(this.tag);
    target.enter(value);
    this.writeBody!(target, value);
    target.leave();
    target.writer.close();
  }

  private writeGenerally(target: Target, value: unknown, constructor: unknown): MaybePromise {
    if (this.writeBody === undefined) this.link();
    return writeObject(target, this.element, this.content, value, constructor);
  }

  private link(): void {
    const { element, content } = this;
    const { isPlainButForKept, overlapped, layout } = content.binding;
    const { compiledWriter, keepsOrder, wildcard, anyAttribute } = layout.body;
    if (compiledWriter === undefined || !isPlainButForKept || !isDeclaredClass(element, content, this.type)) return;
    // Such an element is refused even where the wildcard holds nothing.
    if (overlapped.some(({ overlap }) => overlap!.isAfterWildcard)) return;
    this.keptElements = keepsOrder || overlapped.length > 0 ? wildcard!.field : undefined;
    this.keptAttributes = anyAttribute;
    this.writeBody = compiledWriter as BodyWriter;
  }

  /** Whether a field of kept content is empty, and remembers nothing of its document that the class does not say. */
  private addsNothing(target: Target, kept: unknown): boolean {
    if (kept === undefined) return true;
    if (!Array.isArray(kept) || kept.length > 0) return false;
    const order = originOf(kept)?.order;
    if (order === undefined) return true;
    const declaresNothing = order.scope === order.outerScope;
    return declaresNothing && order.children === undefined && isTagAsDeclared(target, this.tag, order);
  }
}
