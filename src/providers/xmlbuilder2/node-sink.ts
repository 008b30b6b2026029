import type { XmlName, XmlSink } from '../../stream/writer/xml-sink.js';
import { protect } from './ampersands.js';
import { documentOf, type Document, type Element, type Node } from './dom.js';

/**
 * Appends what it receives to an xmlbuilder2 node. It goes to the DOM behind the builder, as `ele` and `att` guess
 * namespaces, and take some names for aliases or YAML.
 */
export abstract class NodeSink implements XmlSink {
  protected readonly document: Document;

  constructor(protected current: Node) {
    this.document = documentOf(current);
  }

  open(name: XmlName): void {
    this.current = this.current.appendChild(this.createElement(name));
  }

  attribute(name: XmlName, value: string): void {
    this.setAttribute(this.current as Element, name, value);
  }

  text(value: string): void {
    if (value) this.current.appendChild(this.document.createTextNode(protect(value)));
  }

  cdata(value: string): void {
    this.current.appendChild(this.document.createCDATASection(value));
  }

  comment(value: string): void {
    this.current.appendChild(this.document.createComment(value));
  }

  /** Indentation is text like any other, as xmlbuilder2's own `prettyPrint` changes mixed content. */
  lineBreak(spaces: number): void {
    this.text('\n'.padEnd(spaces + 1));
  }

  close(): void {
    this.current = this.current.parentNode!;
  }

  take(): string {
    return '';
  }

  protected abstract createElement(name: XmlName): Element;

  protected abstract setAttribute(element: Element, name: XmlName, value: string): void;
}
