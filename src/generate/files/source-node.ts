import { Convert, PersistenceError, Persister, annotate } from '../../index.js';
import type { InputNode, Position, XmlElement } from '../../index.js';
import { XML, type Name } from '../model/model.js';
import type { ParsedInput } from '../parsed-input.js';

/** Captures a document as the `InputNode`s that a converter is given, which have positions where `XmlElement`s do not. */
class PositionedDocument {
  constructor(readonly root: InputNode) {}
}
annotate(PositionedDocument, {}, Convert({ read: (root) => new PositionedDocument(root), write() {} }));

const positionedNodes = new WeakMap<XmlElement, InputNode>();

function readPositions({ root, content, encoding }: ParsedInput): void {
  const pair = (element: XmlElement, node: InputNode): void => {
    positionedNodes.set(element, node);
    const { children } = node;
    element.elements().forEach((child, index) => pair(child, children[index]));
  };
  pair(root, new Persister().read(PositionedDocument, content, { encoding }).root);
}

/** An element of a schema or of a WSDL document, which knows where it stands. */
export class SourceNode {
  /** The local name: `element`, `sequence` and so on. */
  readonly kind: string;

  constructor(
    readonly element: XmlElement,
    readonly file: ParsedInput,
  ) {
    this.kind = element.localName;
  }

  /** The first call for a file reads it again, so use this only for a warning or an error. */
  get position(): Position {
    const { file, element } = this;
    if (file.madeFor) return file.madeFor.position;
    if (!positionedNodes.has(element)) readPositions(file);
    const { line, column } = positionedNodes.get(element)!.position;
    return { source: file.name, line, column };
  }

  /** The value of an attribute, without the white space around it. */
  attribute(name: string): string | undefined {
    return this.rawAttribute(name)?.trim();
  }

  rawAttribute(name: string): string | undefined {
    return this.element.getAttribute(name);
  }

  /** The namespace of a prefix in a value. `''` gives the default namespace, or `''` if there is none. */
  namespaceOf(prefix: string): string | undefined {
    if (prefix === 'xml') return XML;
    return this.element.namespaceOf(prefix) ?? (prefix ? undefined : '');
  }

  /** Resolves a QName that is written in one of this node's attributes. */
  resolveQName(qName: string): PrefixedName {
    const [localName, prefix = ''] = qName.split(':').reverse();
    const namespace = this.namespaceOf(prefix) ?? this.fail(`The prefix of ${qName} is not declared`);
    return { prefix, localName, namespace };
  }

  fail(reason: string, hint?: string): never {
    throw new PersistenceError(reason, { hint, position: this.position });
  }
}

export interface PrefixedName extends Name {
  readonly prefix: string;
}
