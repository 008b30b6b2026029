// Shows the checker what the writer writes.
import { XSI } from '../../stream/namespaces.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import type { NamespaceDeclaration, Tag } from '../../stream/writer/tag.js';
import type { PlainValue } from '../../stream/writer/text-sink.js';
import { XmlWriter } from '../../stream/writer/xml-writer.js';
import type { ReadScope } from '../../transform/transform.js';
import type { Place, Target } from '../write/target.js';
import { Checker, findAttributeRule, type Direction } from './checker.js';
import { missingMember, unexpectedMember } from './content-faults.js';
import type { Fault, Frame } from './frame.js';
import type { AttributeRule, ElementRule } from './rules.js';

interface WrittenAttribute extends XmlAttribute {
  readonly tag: Tag;
}

/** A writer that refuses a node that makes the document invalid. */
export class CheckingWriter extends XmlWriter implements Direction<Place> {
  target!: Target;
  root!: ElementRule;
  private readonly checker = new Checker<Place>(this, false);
  /** The attributes of the open tag wait for its end, since an `xsi:type` among them decides what they must be. */
  private readonly attributes: WrittenAttribute[] = [];
  private isTagOpen = false;

  override open(tag: Tag, declarations?: readonly NamespaceDeclaration[]): void {
    this.endStartTag();
    super.open(tag, declarations);
    this.openFrame(tag, this.namespace);
    this.isTagOpen = true;
  }

  override beginLeaf(tag: Tag): void {
    this.open(tag);
  }

  override attribute(tag: Tag, value: PlainValue): void {
    super.attribute(tag, value);
    const { localName, namespace = '' } = tag;
    this.attributes.push({ name: tag.attributeName!.name, localName, namespace, value: String(value), tag });
  }

  override text(value: PlainValue, asCdata?: boolean): void {
    this.endStartTag();
    this.checker.text(this.checker.frame!, String(value));
    super.text(value, asCdata);
  }

  override close(): void {
    this.endStartTag();
    this.checker.close(this.checker.frame!);
    super.close();
  }

  scopeOf(): ReadScope {
    return { namespaceOf: (prefix) => this.namespaces.get(prefix) ?? (prefix === 'xsi' ? XSI : undefined) };
  }

  describe({ name, type, rule }: Frame, attribute?: AttributeRule): string {
    if (attribute) return attribute.binding?.field.displayName ?? `The attribute ${attribute.localName}`;
    return type.body ? type.displayName : (rule.binding?.field.displayName ?? `<${name}>`);
  }

  unexpectedChild(parent: Frame, child: Frame): Fault {
    return unexpectedMember(parent, child);
  }

  missingChild(frame: Frame): Fault {
    return missingMember(frame);
  }

  placeOf(): Place {
    return this.target.place();
  }

  report({ ErrorClass, reason, ...details }: Fault, place: Place): never {
    this.target.failedAt = place;
    throw new ErrorClass(reason, details);
  }

  private openFrame(tag: Tag, namespace: string): void {
    const { checker } = this;
    const { localName } = tag;
    const frame = checker.frame
      ? checker.open(localName, localName, namespace, 0)
      : checker.openRoot(this.root, localName, localName, namespace, 0);
    const { binding } = frame.rule;
    if (binding?.tag === tag && binding.content.kind === 'value') frame.boundTransform = binding.content.transform;
  }

  private endStartTag(): void {
    if (!this.isTagOpen) return;
    this.isTagOpen = false;
    const { checker, attributes } = this;
    const frame = checker.frame!;
    checker.startAttributes(frame, this.namespaces.scope, attributes);
    for (const attribute of attributes) {
      const binding = findAttributeRule(frame.type, attribute)?.binding;
      const bound = binding?.tag === attribute.tag ? binding.value.transform : undefined;
      checker.attribute(frame, attribute.name, attribute, attribute.value, bound);
    }
    attributes.length = 0;
    checker.endAttributes(frame);
  }
}
