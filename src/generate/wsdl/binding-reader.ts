// Reads the SOAP bindings of a WSDL. An R-number is that of a rule in the WS-I Basic Profile 1.1.
import type { Binding, Body, Header, Operation } from '../model/services.js';
import type { SchemaNode } from '../xsd/schema-node.js';
import type { SchemaSet } from '../xsd/schema-set.js';
import type { MessageElements } from './message-elements.js';
import type { Omissions } from './omissions.js';
import type { WsdlNode } from './wsdl-node.js';
import { targetNamespaceOf, type WsdlSet } from './wsdl-set.js';

const MIME = 'http://schemas.xmlsoap.org/wsdl/mime/';

/** The namespace of each version's extension elements. */
export const SOAP_EXTENSIONS = {
  '1.1': 'http://schemas.xmlsoap.org/wsdl/soap/',
  '1.2': 'http://schemas.xmlsoap.org/wsdl/soap12/',
} as const;

const VERSIONS = ['1.1', '1.2'] as const;

/** Those of the WSDL note, and that of SOAP 1.2, with or without a slash at the end. */
const HTTP_TRANSPORT = /\/(soap(12)?\/http|soap\/bindings\/HTTP)\/?$/;

type Direction = 'input' | 'output';

/** An operation as its binding has it, and as its port type does. */
interface OperationNodes {
  readonly bound: WsdlNode;
  readonly abstract: WsdlNode;
  /** The namespace of the binding's extension elements. */
  readonly soap: string;
  readonly style: string;
}

export class BindingReader {
  constructor(
    private readonly wsdl: WsdlSet,
    private readonly schemas: SchemaSet,
    private readonly messageElements: MessageElements,
    private readonly omissions: Omissions,
  ) {}

  /** Gives `undefined` unless the binding is for SOAP over HTTP. */
  read(binding: WsdlNode): Binding<SchemaNode> | undefined {
    const version = VERSIONS.find((candidate) => binding.child('binding', SOAP_EXTENSIONS[candidate]));
    const soap = version && SOAP_EXTENSIONS[version];
    const settings = soap && binding.child('binding', soap);
    const transport = settings?.attribute('transport');
    if (!settings || (transport && !HTTP_TRANSPORT.test(transport))) {
      this.omissions.add(binding, 'only SOAP over HTTP is supported');
      return undefined;
    }

    const portType = this.wsdl.require('portType', binding, 'type');
    const operations = binding.children('operation').flatMap((bound) => {
      const style = bound.child('operation', soap)?.attribute('style') ?? settings.attribute('style') ?? 'document';
      const nodes = { bound, abstract: findAbstractOperation(bound, portType), soap, style };
      const obstacle = obstacleTo(nodes);
      if (!obstacle) return this.readOperation(nodes);
      this.omissions.add(bound, obstacle);
      return [];
    });
    return { name: binding.name, version, operations };
  }

  private readOperation(nodes: OperationNodes): Operation<SchemaNode> {
    const { bound, abstract, soap } = nodes;
    const faultParts = abstract.children('fault').flatMap((fault) => this.partsOf(fault));
    return {
      name: bound.name,
      documentation: abstract.documentation ?? bound.documentation,
      action: bound.child('operation', soap)?.attribute('soapAction') ?? '',
      input: this.readBody(nodes, 'input'),
      output: abstract.child('output') && this.readBody(nodes, 'output'),
      faults: faultParts.flatMap((part) => this.elementOf(part) ?? []),
    };
  }

  private readBody(nodes: OperationNodes, direction: Direction): Body<SchemaNode> {
    const { bound, soap, style } = nodes;
    const headerNodes = bound.child(direction)?.children('header', soap) ?? [];
    const headerParts = headerNodes.map((header) => this.partOf(header));
    const headers = headerParts.flatMap((part) => this.headerOf(part) ?? []);
    const body = bound.child(direction)?.child('body', soap);
    const parts = this.bodyParts(nodes.abstract.child(direction)!, body, headerParts);

    if (style === 'rpc') {
      // R2717 asks for the namespace, and R2729 gives the name of the reply.
      const namespace = body?.attribute('namespace') ?? targetNamespaceOf(bound.file);
      const localName = direction === 'input' ? bound.name : `${bound.name}Response`;
      return { form: 'rpc', message: this.messageElements.rpcWrapper({ namespace, localName }, parts, bound), headers };
    }
    const element = parts.length === 1 ? this.elementOf(parts[0]) : undefined;
    if (element && !element.isTrue('abstract')) return { form: 'element', message: element, headers };
    const localName = bound.name + (direction === 'input' ? 'Input' : 'Output');
    return { form: 'parts', message: this.messageElements.bodyOf(localName, parts, bound), headers };
  }

  /** The parts that the `body` lists, or else all that no header takes. They keep the message's order (R2301). */
  private bodyParts(message: WsdlNode, body: WsdlNode | undefined, headerParts: readonly WsdlNode[]): WsdlNode[] {
    const listed = body?.attribute('parts')?.split(/\s+/);
    return this.partsOf(message).filter((part) => (listed ? listed.includes(part.name) : !headerParts.includes(part)));
  }

  private partsOf(referrer: WsdlNode): WsdlNode[] {
    return this.wsdl.require('message', referrer, 'message').children('part');
  }

  private partOf(header: WsdlNode): WsdlNode {
    const name = header.require('part');
    const part = this.partsOf(header).find((candidate) => candidate.name === name);
    return part ?? header.fail(`The message ${header.require('message')} has no part ${name}`);
  }

  private headerOf(part: WsdlNode): Header<SchemaNode> | undefined {
    const message = this.elementOf(part);
    if (!message) this.omissions.add(part, 'a header needs an element, and this has a type');
    return message && { name: message.name.localName, message };
  }

  private elementOf(part: WsdlNode): SchemaNode | undefined {
    const qName = part.attribute('element');
    return qName ? this.schemas.require('element', part, qName) : undefined;
  }
}

/** Operations of one name are told apart by the names of their inputs. */
function findAbstractOperation(bound: WsdlNode, portType: WsdlNode): WsdlNode {
  const inputNameOf = (operation: WsdlNode): string | undefined => operation.child('input')?.attribute('name');
  const namesakes = portType.children('operation').filter(({ name }) => name === bound.name);
  const found = namesakes.find((operation) => inputNameOf(operation) === inputNameOf(bound)) ?? namesakes[0];
  return found ?? bound.fail(`The port type ${portType.name} has no operation ${bound.name}`);
}

/** Why a client cannot call an operation, if it cannot. */
function obstacleTo({ bound, abstract, soap }: OperationNodes): string | undefined {
  const first = abstract.allChildren.find(({ kind }) => kind === 'input' || kind === 'output');
  if (first?.kind !== 'input') return 'an operation that the server starts is not supported';

  const extensions = [bound.child('input'), bound.child('output')].flatMap((message) => message?.allChildren ?? []);
  if (extensions.some(({ element }) => element.namespace === MIME)) return 'MIME attachments are not supported';
  const isEncoded = extensions.some((node) => node.element.namespace === soap && node.attribute('use') === 'encoded');
  return isEncoded ? 'use="encoded" is not supported' : undefined;
}
