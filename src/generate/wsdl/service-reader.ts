import type { PersistenceError } from '../../index.js';
import type { ClassModel } from '../model/model.js';
import type { Binding, Body, Operation, Service, ServiceModel } from '../model/services.js';
import type { WarningLog } from '../warning-log.js';
import type { SchemaNode } from '../xsd/schema-node.js';
import type { SchemaSet } from '../xsd/schema-set.js';
import type { ExtraRoots } from '../xsd/translate-schemas.js';
import { BindingReader, SOAP_EXTENSIONS } from './binding-reader.js';
import { MessageElements } from './message-elements.js';
import { Omissions } from './omissions.js';
import { WSDL_2, type WsdlNode } from './wsdl-node.js';
import type { WsdlSet } from './wsdl-set.js';

const MTOM_WARNING = 'MTOM attachments are not supported, so a reply that has one cannot be read';
const NO_BINDING_WARNING = 'There is no binding, so there is nothing to call. Give the WSDL that imports this one';

type ClassOf = (element: SchemaNode) => ClassModel | undefined;

/** Reads the services in two phases: it tells which elements their messages are, and is then told of their classes. */
export class ServiceReader implements ExtraRoots {
  readonly unlisted: readonly SchemaNode[];
  private readonly omissions: Omissions;
  private readonly bindings = new Map<WsdlNode, Binding<SchemaNode>>();

  constructor(
    private readonly wsdl: WsdlSet,
    schemas: SchemaSet,
    log: WarningLog,
  ) {
    this.omissions = new Omissions(log);
    for (const document of wsdl.documents) {
      if (document.element.namespace === WSDL_2) this.omissions.add(document, 'WSDL 2.0 is not supported');
      for (const policy of mtomPoliciesIn(document)) log.add(policy, MTOM_WARNING);
    }

    const messageElements = new MessageElements(schemas);
    const reader = new BindingReader(wsdl, schemas, messageElements, this.omissions);
    for (const node of wsdl.all('binding')) {
      const binding = reader.read(node);
      if (binding) this.bindings.set(node, binding);
    }
    this.unlisted = messageElements.all;
    const [first] = wsdl.documents;
    if (first.element.namespace !== WSDL_2 && !wsdl.all('binding').length) log.add(first, NO_BINDING_WARNING);
  }

  /** Why there is nothing to call, if that is because all of it was left out. */
  get failure(): PersistenceError | undefined {
    return this.operations.length ? undefined : this.omissions.toError();
  }

  /** Picking the element of a request picks its operation. */
  neededFor(picked: readonly SchemaNode[] | undefined): SchemaNode[] {
    const pickedSet = picked && new Set(picked);
    const operations = this.operations.filter(({ input }) => pickedSet?.has(input.message) ?? true);
    return operations.flatMap(({ input, output, faults }) => [...elementsOf(input), ...elementsOf(output), ...faults]);
  }

  /** The operations whose messages have classes, and the bindings and services that have any of them. */
  complete(classOf: ClassOf): ServiceModel {
    const bindings = new Map<WsdlNode, Binding>();
    for (const [node, binding] of this.bindings) {
      const operations = binding.operations.flatMap((operation) => withClasses(operation, classOf) ?? []);
      if (operations.length) bindings.set(node, { ...binding, operations });
    }
    const services = this.wsdl.all('service').map((service) => this.readService(service, bindings));
    return { bindings: [...bindings.values()], services: services.filter(({ ports }) => ports.length) };
  }

  private get operations(): Operation<SchemaNode>[] {
    return [...this.bindings.values()].flatMap(({ operations }) => operations);
  }

  private readService(service: WsdlNode, bindings: ReadonlyMap<WsdlNode, Binding>): Service {
    const ports = service.children('port').flatMap((port) => {
      const binding = bindings.get(this.wsdl.require('binding', port, 'binding'));
      if (!binding) return [];
      const address = port.child('address', SOAP_EXTENSIONS[binding.version]);
      return { name: port.name, binding, endpoint: address?.attribute('location') };
    });
    return { name: service.name, documentation: service.documentation, ports };
  }
}

function mtomPoliciesIn(node: WsdlNode): WsdlNode[] {
  if (node.kind === 'types') return [];
  return node.kind === 'OptimizedMimeSerialization' ? [node] : node.allChildren.flatMap(mtomPoliciesIn);
}

function elementsOf(body: Body<SchemaNode> | undefined): SchemaNode[] {
  return body ? [body.message, ...body.headers.map(({ message }) => message)] : [];
}

function withClasses(operation: Operation<SchemaNode>, classOf: ClassOf): Operation | undefined {
  const input = bodyWithClasses(operation.input, classOf);
  const output = operation.output && bodyWithClasses(operation.output, classOf);
  if (!input || (operation.output && !output)) return undefined;
  const faults = operation.faults.flatMap((fault) => classOf(fault) ?? []);
  return { ...operation, input, output, faults: [...new Set(faults)] };
}

function bodyWithClasses({ form, message: element, headers }: Body<SchemaNode>, classOf: ClassOf): Body | undefined {
  const message = classOf(element);
  if (!message) return undefined;
  if (form === 'parts') message.isUnlistedRoot = true;
  const typedHeaders = headers.flatMap((header) => {
    const type = classOf(header.message);
    return type ? { name: header.name, message: type } : [];
  });
  return { form, message, headers: typedHeaders };
}
