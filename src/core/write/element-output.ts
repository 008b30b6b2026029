import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import type { OutputNode } from '../../strategy/converter.js';
import type { Session } from '../../strategy/strategy.js';
import { XmlElement } from '../../stream/tree/xml-element.js';
import { writeAttributes } from '../../stream/writer/write-element.js';
import type { Class } from '../../transform/transform.js';
import type { Binder } from '../binding/binder.js';
import type { Target } from './target.js';

/** The `OutputNode` that a converter is given. It is written once the converter returns, so calls may come in any order. */
export class ElementOutput implements OutputNode {
  private readonly tag = new XmlElement('');
  private readonly steps: (() => unknown)[] = [];
  private comment: string | undefined;
  private hasText = false;

  constructor(
    private readonly target: Target,
    private readonly binder: Binder,
  ) {}

  get session(): Session {
    return this.target.session;
  }

  setAttribute(name: string, value: string, namespace?: string): this {
    this.tag.setAttribute(name, value, namespace);
    return this;
  }

  setValue(value: string, { data = false } = {}): this {
    if (typeof value !== 'string') throw new PersistenceError(`setValue takes text, but got ${show(value)}`);
    this.hasText = true;
    this.steps.push(() => this.target.writer.text(value, data));
    return this;
  }

  setComment(comment: string): this {
    this.comment = comment;
    return this;
  }

  getChild(name: string, namespace?: string): OutputNode {
    const { writer } = this.target;
    const child = new ElementOutput(this.target, this.binder);
    this.steps.push(() => {
      child.writeComment();
      writer.open(writer.tagOf(name, namespace));
      child.writeContent();
    });
    return child;
  }

  write(value: object, { name, type = value.constructor as Class }: { name?: string; type?: Class } = {}): this {
    const node = this.binder.root(type, name);
    this.steps.push(() => node.content.write(this.target, node, value));
    return this;
  }

  writeComment(): void {
    if (this.comment !== undefined) this.target.writer.comment(this.comment);
  }

  /** Writes all that follows the name, and the end tag. A stream does not pause inside it. */
  writeContent(): void {
    const { target } = this;
    const { writer, stream } = target;
    target.stream = undefined;
    writeAttributes(writer, this.tag.attributes);
    if (this.hasText) writer.keepVerbatim();
    for (const step of this.steps) step();
    writer.close();
    target.stream = stream;
  }
}
