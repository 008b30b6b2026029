// The two objects that `createClient` is given parts of. They are plain data, so the module needs no SOAP code.
import type { ClassModel } from '../model/model.js';
import { RESERVED_FIELD_NAMES } from '../model/reserved-names.js';
import type { Binding, Body, Operation, Port, ServiceModel } from '../model/services.js';
import { NamePool, camelCase } from '../model/words.js';
import { objectLiteral, type Expression } from '../expressions/expression.js';
import { INDENT, LINE_WIDTH, printBlock } from './layout.js';
import type { Printer } from './printer.js';
import { comment, printKey, quote } from './source-text.js';

const BINDINGS_DOCUMENTATION = 'The operations of each binding: `createClient(bindings.NAME, { endpoint })`.';
const SERVICES_DOCUMENTATION = 'The ports of each service: `createClient(services.SERVICE.PORT)`.';

/** One property of an object that takes several lines. `print` is given the property's indentation and its room. */
interface Property {
  readonly key: string;
  readonly documentation?: string;
  readonly print: (indent: string, width: number) => string;
}

export function printServices({ bindings, services }: ServiceModel, printer: Printer): string[] {
  // Definitions in different namespaces may share a name.
  const [bindingKeys, serviceKeys] = [new NamePool([]), new NamePool([])];
  const keys = new Map(bindings.map((binding) => [binding, bindingKeys.take([binding.name])]));
  const bindingProperties = bindings.map((binding) => nested(keys.get(binding)!, propertiesOf(binding, printer)));
  const serviceProperties = services.map(({ name, documentation, ports }) => {
    const portProperties = ports.map((port) => portProperty(port, keys.get(port.binding)!));
    return { ...nested(serviceKeys.take([name]), portProperties), documentation };
  });
  return [
    `${comment(BINDINGS_DOCUMENTATION)}export const bindings = ${printObject(bindingProperties, '')} as const;`,
    `${comment(SERVICES_DOCUMENTATION)}export const services = ${printObject(serviceProperties, '')} as const;`,
  ];
}

function propertiesOf({ version, operations }: Binding, printer: Printer): Property[] {
  const methodNames = new NamePool(RESERVED_FIELD_NAMES);
  const operationProperties = operations.map((operation): Property => {
    const { name, documentation } = operation;
    const key = methodNames.take([name, `${name} operation`].map(camelCase));
    return { key, documentation, print: (indent, width) => printer.expression(literalOf(operation), indent, width) };
  });
  return [{ key: 'version', print: () => quote(version) }, nested('operations', operationProperties)];
}

function literalOf({ action, input, output, faults }: Operation): Expression {
  return objectLiteral({
    action,
    input: messageLiteralOf(input),
    output: output && messageLiteralOf(output),
    faults: faults.length ? [...faults] : undefined,
  })!;
}

function messageLiteralOf({ form, message, headers }: Body): Expression {
  const headerKeys = new NamePool(RESERVED_FIELD_NAMES);
  const entries = headers.map(({ name, message }): [string, ClassModel] => [
    headerKeys.take([camelCase(name)]),
    message,
  ]);
  return objectLiteral({
    body: message,
    form: form === 'element' ? undefined : form,
    headers: objectLiteral(Object.fromEntries(entries)),
  })!;
}

function portProperty({ name, endpoint }: Port, bindingKey: string): Property {
  const isPlain = printKey(bindingKey) === bindingKey;
  const binding = isPlain ? `bindings.${bindingKey}` : `bindings[${quote(bindingKey)}]`;
  const print = (indent: string, width: number): string => {
    if (!endpoint) return binding;
    const members = [`...${binding}`, `endpoint: ${quote(endpoint)}`];
    const oneLine = `{ ${members.join(', ')} }`;
    return oneLine.length <= width ? oneLine : printBlock('{', members, '}', indent);
  };
  return { key: name, print };
}

function nested(key: string, properties: readonly Property[]): Property {
  return { key, print: (indent) => printObject(properties, indent) };
}

function printObject(properties: readonly Property[], indent: string): string {
  if (!properties.length) return '{}';
  const inner = indent + INDENT;
  const lines = properties.map(({ key, documentation, print }) => {
    const start = `${inner}${printKey(key)}: `;
    return `${comment(documentation, inner)}${start}${print(inner, LINE_WIDTH - start.length - 1)},\n`;
  });
  return `{\n${lines.join('')}${indent}}`;
}
