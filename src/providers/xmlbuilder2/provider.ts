import { fragment, type XMLBuilder } from 'xmlbuilder2';
import { forgetLastMatch } from '../../errors/retention.js';
import type { Format } from '../../stream/format.js';
import type { Provider } from '../../stream/provider.js';
import type { XmlName, XmlSink } from '../../stream/writer/xml-sink.js';
import { escapeAmpersands } from './ampersands.js';
import type { Element } from './dom.js';
import { NodeSink } from './node-sink.js';

/**
 * Writes through xmlbuilder2, and gives the same text as the built-in writer. It holds the whole document until the
 * root is closed, in `writeStream` too.
 *
 * @example
 * const xml = new Persister({ provider: new XmlBuilder2Provider() }).write(book);
 */
export class XmlBuilder2Provider implements Provider {
  createSink({ selfClosing = true }: Format): XmlSink {
    return new SerialisingSink(fragment(), selfClosing);
  }
}

/**
 * Gives its nodes no namespace, only names as written. Prefixes and declarations are chosen already, and xmlbuilder2
 * would choose them again, wrongly where a prefix is bound twice.
 */
class SerialisingSink extends NodeSink {
  private isComplete = false;

  constructor(
    private readonly builder: XMLBuilder,
    private readonly selfClosing: boolean,
  ) {
    super(builder.node);
  }

  override close(): void {
    super.close();
    this.isComplete = this.parents.length === 0;
  }

  override take(): string {
    if (!this.isComplete) return '';
    this.isComplete = false;
    const text = this.builder.toString({ allowEmptyTags: !this.selfClosing });
    forgetLastMatch();
    return text;
  }

  protected override createElement({ name }: XmlName): Element {
    return this.document.createElement(name);
  }

  protected override setAttribute(element: Element, { name }: XmlName, value: string): void {
    element.setAttribute(name, escapeAmpersands(value));
  }
}
