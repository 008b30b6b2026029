import { optionsLiteral } from '../constraints/declaration-writer.js';
import { call, objectLiteral, type Call } from '../expressions/expression.js';
import { hasSimpleSubtypes, keepsSimpleTypes } from '../model/kept-types.js';
import { declaringClassOf, inheritanceChainOf, nilFieldOf, type ClassModel } from '../model/model.js';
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
    orderDecorator(type, module),
    type.wildcardStates && call('WildcardStates', type.wildcardStates.map(optionsLiteral)),
    ...module.constraintsOf(type),
  ];
  return decorators.filter((decorator) => decorator !== undefined);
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
  return call('Namespace', objectLiteral({ prefix, reference: module.uriExpression(namespace) }));
}

/** A class that is not a root declares the prefixes too if it uses any, so that it can be read or written alone. */
function namespaceListDecorator(type: ClassModel, module: Module): Call | undefined {
  const { root } = type;
  const declared = [...module.prefixes.declared];
  const isNeeded = root ? declared.some(([uri]) => uri !== root.namespace) : module.prefixes.areUsedBy(type);
  if (!isNeeded) return undefined;
  const value = declared.map(([uri, prefix]) => objectLiteral({ prefix, reference: module.uriExpression(uri) })!);
  return call('NamespaceList', { kind: 'constant', name: 'namespaces', value });
}

function xmlTypeDecorator(type: ClassModel, module: Module): Call | undefined {
  const { typeName, namespace, abstract } = type.isAliasOfBase ? type.base! : type;
  const elementNamespace = module.prefixes.elementNamespaceOf(type);
  const needsNamespace = namespace && (typeName || elementNamespace);
  const options = objectLiteral({
    name: typeName,
    namespace: needsNamespace ? module.uriExpression(namespace) : undefined,
    qualified: elementNamespace === undefined ? undefined : elementNamespace !== '',
    abstract: abstract || undefined,
  });
  return options && call('XmlType', options);
}

/** Every class that needs a list shares that of the whole module. */
function simpleSubtypesDecorator(type: ClassModel, module: Module): Call | undefined {
  if (!keepsSimpleTypes(type)) return undefined;
  if (!hasSimpleSubtypes(type)) return call('SimpleSubtypes', []);
  const value = module.simpleSubtypes.map(({ namespace, localName }) =>
    objectLiteral({ namespace: module.uriExpression(namespace), localName })!,
  );
  return call('SimpleSubtypes', { kind: 'constant', name: 'simpleSubtypes', value });
}

function orderDecorator(type: ClassModel, { prefixes }: Module): Call | undefined {
  const elements = type.order?.map((field) => {
    const name = field.wrapper ?? field.alternatives[0].name;
    return prefixes.spellElement(name, field, declaringClassOf(field, type));
  });
  return elements && call('Order', objectLiteral({ elements }));
}
