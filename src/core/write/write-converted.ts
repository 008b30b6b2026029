import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import type { OutputNode } from '../../strategy/converter.js';
import type { Session } from '../../strategy/strategy.js';
import { XmlElement } from '../../stream/tree/xml-element.js';
import { findTypeText } from '../../stream/writer/value-names.js';
import { writeAttributes } from '../../stream/writer/write-element.js';
import type { Class } from '../../transform/transform.js';
import type { ConverterContent, ElementBinding } from '../binding/model.js';
import { nearestConverter } from '../binding/nearest-converter.js';
import { openElement } from './start-tag.js';
import type { Target } from './target.js';

/** The general writer, to which a converter may hand an object back. */
type WriteElement = (target: Target, element: ElementBinding, value: unknown) => unknown;

export function writeConverted(
  target: Target,
  element: ElementBinding,
  declared: ConverterContent,
  value: unknown,
  writeElement: WriteElement,
): void {
  const { hierarchy } = element;
  const content = hierarchy ? nearestConverter(hierarchy, declared, value) : declared;
  const { converter } = content;
  const output = new ElementOutput(target, writeElement);
  const type = hierarchy && content.type;
  const open = (): boolean => openElement(target, element, content, value, { type, ownType: output.ownType });
  if (element.declared && element.strategyAttribute === undefined) {
    // The strategy must first say whether the element has content at all.
    if (!open()) return;
    converter.write(output, value);
  } else {
    // The converter may set a comment, which comes before the start tag.
    converter.write(output, value);
    output.writeComment();
    open();
  }
  output.writeContent();
}

/** The `OutputNode` that a converter is given. It is written once the converter returns, so calls may come in any order. */
class ElementOutput implements OutputNode {
  private readonly startTag = new XmlElement('');
  private readonly childWriters: (() => unknown)[] = [];
  private comment: string | undefined;
  private hasText = false;

  constructor(
    private readonly target: Target,
    private readonly writeElement: WriteElement,
  ) {}

  get session(): Session {
    return this.target.session;
  }

  /** The `xsi:type` that the converter has set. */
  get ownType(): string | undefined {
    return findTypeText(this.startTag.attributes);
  }

  setAttribute(name: string, value: string, namespace?: string): this {
    this.startTag.setAttribute(name, value, namespace);
    return this;
  }

  setValue(value: string, { data = false } = {}): this {
    if (typeof value !== 'string') throw new PersistenceError(`setValue takes text, but got ${show(value)}`);
    this.hasText = true;
    this.childWriters.push(() => this.target.writer.text(value, data));
    return this;
  }

  setComment(comment: string): this {
    this.comment = comment;
    return this;
  }

  getChild(name: string, namespace?: string): OutputNode {
    const { writer } = this.target;
    const child = new ElementOutput(this.target, this.writeElement);
    this.childWriters.push(() => {
      child.writeComment();
      writer.open(writer.tagOf(name, namespace));
      child.writeContent();
    });
    return child;
  }

  write(value: object, { name, type = value.constructor as Class }: { name?: string; type?: Class } = {}): this {
    const element = this.target.binder.root(type, name);
    this.childWriters.push(() => this.writeElement(this.target, element, value));
    return this;
  }

  writeComment(): void {
    if (this.comment !== undefined) this.target.writer.comment(this.comment);
  }

  /** Writes all that follows the name, and the end tag. A stream does not pause inside it. */
  writeContent(): void {
    const { target } = this;
    const { writer, backpressure } = target;
    target.backpressure = undefined;
    writeAttributes(writer, this.startTag.attributes);
    if (this.hasText) writer.keepVerbatim();
    for (const writeChild of this.childWriters) writeChild();
    writer.close();
    target.backpressure = backpressure;
  }
}
