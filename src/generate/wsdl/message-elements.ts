// An rpc message, or a body of several parts, has no element in the schemas. It gets one here, in a schema of its own,
// so that it becomes a class as any other element does.
import { XmlElement, write } from '../../index.js';
import { XSD, type Name } from '../model/model.js';
import { parseInput } from '../parsed-input.js';
import type { SchemaNode } from '../xsd/schema-node.js';
import type { SchemaSet } from '../xsd/schema-set.js';
import type { WsdlNode } from './wsdl-node.js';

export class MessageElements {
  /** By the text of their schemas, so that the bindings of one port type share their classes. */
  private readonly elements = new Map<string, SchemaNode>();

  constructor(private readonly schemas: SchemaSet) {}

  get all(): SchemaNode[] {
    return [...this.elements.values()];
  }

  /** Each part has an accessor of its name, in no namespace. https://www.w3.org/TR/2001/NOTE-wsdl-20010315#_soap:body */
  rpcWrapper(name: Name, parts: readonly WsdlNode[], operation: WsdlNode): SchemaNode {
    return this.declare(name, parts.map(accessorOf), operation);
  }

  /** The parts are the children of the SOAP body, for which this element stands. */
  bodyOf(localName: string, parts: readonly WsdlNode[], operation: WsdlNode): SchemaNode {
    const particles = parts.map((part) =>
      part.attribute('element') ? referenceTo(part, 'element') : accessorOf(part),
    );
    return this.declare({ namespace: '', localName }, particles, operation);
  }

  private declare({ namespace, localName }: Name, particles: XmlElement[], operation: WsdlNode): SchemaNode {
    const element = schemaElement('element', { name: localName }, sequenceType(particles));
    const content = write(schemaElement('schema', { targetNamespace: namespace }, element));
    if (!this.elements.has(content)) {
      const file = { ...parseInput({ name: operation.file.name, content }), madeFor: operation };
      this.elements.set(content, this.schemas.addUnlisted(file));
    }
    return this.elements.get(content)!;
  }
}

function schemaElement(kind: string, attributes: Record<string, string>, ...children: XmlElement[]): XmlElement {
  return new XmlElement(`xs:${kind}`, { namespace: XSD, attributes, children });
}

function sequenceType(particles: XmlElement[]): XmlElement {
  return schemaElement('complexType', {}, schemaElement('sequence', {}, ...particles));
}

function accessorOf(part: WsdlNode): XmlElement {
  if (!part.attribute('element')) return referenceTo(part, 'type').setAttribute('name', part.name);
  return schemaElement('element', { name: part.name }, sequenceType([referenceTo(part, 'element')]));
}

/** An `element` that refers to the part's element or type, and declares the prefix with which it does. */
function referenceTo(part: WsdlNode, attribute: 'element' | 'type'): XmlElement {
  const { namespace, localName, prefix } = part.resolveQName(part.require(attribute));
  const ownPrefix = !prefix || prefix === 'xs' ? 'part' : prefix;
  const qName = namespace ? `${ownPrefix}:${localName}` : localName;
  const declaration = namespace ? { [`xmlns:${ownPrefix}`]: namespace } : {};
  return schemaElement('element', { ...declaration, [attribute === 'element' ? 'ref' : 'type']: qName });
}
