import { call, objectLiteral, type Call, type Expression } from '../expressions/expression.js';
import { inheritanceChainOf, nilFieldOf, simpleSubtypesOf, type ClassModel } from '../model/model.js';
import type { Module } from '../model/module.js';

/** The decorators of a class, for printed code and live classes alike. */
export function classDecorators(type: ClassModel, module: Module): Call[] {
  const { subtypes } = type;
  const decorators = [
    rootDecorator(type, module),
    namespaceDecorator(type, module),
    namespaceListDecorator(type, module),
    xmlTypeDecorator(type, module),
    subtypes.length ? call('Subtypes', { kind: 'thunk', result: subtypes }) : undefined,
    simpleSubtypesDecorator(type, module),
  ];
  return decorators.filter((decorator) => decorator !== undefined);
}

/** The constant that holds a namespace's URI, or `''` for no namespace. */
function uriExpression(namespace: string, { identifiers }: Module): Expression {
  return namespace && { kind: 'constant', name: identifiers.ofNamespace(namespace), value: namespace };
}

function rootDecorator(type: ClassModel, { identifiers }: Module): Call | undefined {
  if (!type.root) return undefined;
  const name = type.root.localName;
  const nilField = type.isNillableRoot ? nilFieldOf(type) : undefined;
  return call('Root', nilField ? objectLiteral({ name, nilField: identifiers.of(nilField) }) : name);
}

/** A root in no namespace needs the decorator too, if it would otherwise inherit the namespace of another root. */
function namespaceDecorator(type: ClassModel, module: Module): Call | undefined {
  if (!type.root || !inheritanceChainOf(type).some(({ root }) => root?.namespace)) return undefined;
  const { namespace } = type.root;
  const prefix = module.prefixes.declared.get(namespace);
  return call('Namespace', objectLiteral({ prefix, reference: uriExpression(namespace, module) }));
}

/** A class that is not a root declares the prefixes too if it uses any, so that it can be read or written alone. */
function namespaceListDecorator(type: ClassModel, module: Module): Call | undefined {
  const { root } = type;
  const declared = [...module.prefixes.declared];
  const isNeeded = root ? declared.some(([uri]) => uri !== root.namespace) : module.prefixes.areUsedBy(type);
  if (!isNeeded) return undefined;
  const value = declared.map(([uri, prefix]) => objectLiteral({ prefix, reference: uriExpression(uri, module) })!);
  return call('NamespaceList', { kind: 'constant', name: 'namespaces', value });
}

function xmlTypeDecorator(type: ClassModel, module: Module): Call | undefined {
  const { typeName, namespace, abstract } = type.isAliasOfBase ? type.base! : type;
  const elementNamespace = module.prefixes.elementNamespaceOf(type);
  const needsNamespace = namespace && (typeName || elementNamespace);
  const options = objectLiteral({
    name: typeName,
    namespace: needsNamespace ? uriExpression(namespace, module) : undefined,
    qualified: elementNamespace === undefined ? undefined : elementNamespace !== '',
    abstract: abstract || undefined,
  });
  return options && call('XmlType', options);
}

/** Every class that needs a list shares that of the whole module. */
function simpleSubtypesDecorator(type: ClassModel, module: Module): Call | undefined {
  if (!simpleSubtypesOf(type.fields).length) return undefined;
  const value = module.simpleSubtypes.map(({ namespace, localName }) =>
    objectLiteral({ namespace: uriExpression(namespace, module), localName })!,
  );
  return call('SimpleSubtypes', { kind: 'constant', name: 'simpleSubtypes', value });
}
