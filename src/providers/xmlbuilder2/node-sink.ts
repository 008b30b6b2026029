import type { XmlName, XmlSink } from '../../stream/writer/xml-sink.js';
import { escapeAmpersands } from './ampersands.js';
import { documentOf, type Document, type Element, type Node } from './dom.js';

/**
 * Appends what it receives to an xmlbuilder2 node. It uses the DOM behind the builder, because `ele` and `att` guess
 * namespaces, and take some names for aliases or YAML.
 */
export abstract class NodeSink implements XmlSink {
  protected readonly document: Document;
  /** The nodes around `current`. An element joins its parent only when closed, as each append walks up to the root. */
  protected readonly parents: Node[] = [];

  constructor(protected current: Node) {
    this.document = documentOf(current);
  }

  open(name: XmlName): void {
    this.parents.push(this.current);
    this.current = this.createElement(name);
  }

  attribute(name: XmlName, value: string): void {
    this.setAttribute(this.current as Element, name, value);
  }

  text(value: string): void {
    if (value) this.current.appendChild(this.document.createTextNode(escapeAmpersands(value)));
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
    const parent = this.parents.pop()!;
    parent.appendChild(this.current);
    this.current = parent;
  }

  take(): string {
    return '';
  }

  protected abstract createElement(name: XmlName): Element;

  protected abstract setAttribute(element: Element, name: XmlName, value: string): void;
}
