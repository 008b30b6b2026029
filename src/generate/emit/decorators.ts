// Which decorators a class or a field gets. Printed code and live classes both come from these, and so agree.
import { STRING, isElements, isWildcard, lineageOf } from '../model/model.js';
import type { Alternative, ClassModel, ElementsField, Field, TypeModel } from '../model/model.js';
import type { Module } from '../model/module.js';
import { isSimple } from '../model/simple-model.js';
import { tryRead } from './evaluate.js';
import { call, expressionOf, options, type Call, type Expression } from './expression.js';

export function classDecorators(type: ClassModel, { prefixes, identifiers }: Module): Call[] {
  const uri = (value: string): Expression => value && { kind: 'constant', name: identifiers.ofNamespace(value), value };
  const { root, typeName, namespace, abstract, subtypes } = type;
  const decorators: Call[] = [];
  const { declared } = prefixes;
  if (root) {
    decorators.push(call('Root', root.localName));
    const own = options({ prefix: declared.get(root.namespace), reference: uri(root.namespace) });
    if (root.namespace || lineageOf(type).some((one) => one.root?.namespace)) decorators.push(call('Namespace', own));
  }
  // A class that is no root needs its prefixes too, to be read as a record of a stream or written alone.
  if (root ? declared.size > Number(declared.has(root.namespace)) : prefixes.areUsedBy(type)) {
    const value = [...declared].map(([reference, prefix]) => options({ prefix, reference: uri(reference) })!);
    decorators.push(call('NamespaceList', { kind: 'constant', name: 'namespaces', value }));
  }
  const qualifier = prefixes.qualifierOf(type);
  const xmlType = options({
    name: typeName,
    namespace: ((typeName || qualifier) && uri(namespace)) || undefined,
    qualified: qualifier === undefined ? undefined : qualifier !== '',
    abstract: abstract || undefined,
  });
  if (xmlType) decorators.push(call('XmlType', xmlType));
  if (subtypes.length) decorators.push(call('Subtypes', { kind: 'thunk', result: subtypes }));
  return decorators;
}

/** Whether a union holds `{ name, value }`, which it must unless a value's class alone tells its element. */
export function isTagged({ alternatives, mixed, overrides }: ElementsField): boolean {
  if (overrides) return isTagged(overrides as ElementsField);
  if (alternatives.length + Number(!!mixed) < 2) return false;
  const types = alternatives.map(({ type }) => type);
  if (types.some(isSimple) || alternatives.some(({ nillable }) => nillable)) return true;
  const distinct = new Set(types);
  const ancestors = types.flatMap((type) => (type.kind === 'class' && type.base ? lineageOf(type.base) : []));
  return distinct.size < types.length || ancestors.some((ancestor) => distinct.has(ancestor));
}

/** The value that a field starts with, if it has one that can be written as a literal. */
export function initialValueOf(field: Field): Expression | undefined {
  if (field.kind === 'any-attribute') return [];
  if (isElements(field)) {
    if (field.mixed && !field.alternatives.length) return '';
    return (field.wrapper ? field.required : field.repeats || isWildcard(field)) ? [] : undefined;
  }
  if (field.kind === 'text' || field.initial === undefined) return undefined;
  const value = tryRead(field.type, field.initial);
  return [value].flat().every((item) => typeof item !== 'object') ? (value as Expression | undefined) : undefined;
}

/** `spellsString` is for legacy decorators, which cannot count on the compiler to say that a field is a string. */
export function fieldDecorators(field: Field, owner: ClassModel, module: Module, spellsString = false): Call[] {
  const { prefixes, identifiers } = module;
  const required = field.required ? undefined : false;
  const unlessImplied = (name: string): string | undefined => (name === identifiers.of(field) ? undefined : name);
  const typeOf = (type: TypeModel, isSpelled = false): Expression | undefined => {
    if (type === STRING && !isSpelled) return undefined;
    return isSimple(type) ? expressionOf(type) : type.kind === 'class' ? { kind: 'thunk', result: type } : type;
  };
  const single = (callee: Call['callee'], name: string, type: TypeModel, nillable?: boolean): Call[] => {
    const rest = { type: typeOf(type, spellsString), required, nillable: nillable || undefined };
    return [call(callee, options(rest) ? options({ name: unlessImplied(name), ...rest }) : unlessImplied(name))];
  };

  if (field.kind === 'any-attribute') return [call('AnyAttribute')];
  if (field.kind === 'attribute') return single('Attribute', prefixes.attribute(field.name), field.type);
  if (field.kind === 'text') return [call('Text', options({ type: typeOf(field.type, spellsString), required }))];

  const { alternatives, repeats, mixed, wrapper } = field;
  const [first] = alternatives;
  const text = mixed ? [call('Text')] : [];
  if (!first) return [call('Text', options({ type: typeOf(STRING, spellsString) }))];
  if (isWildcard(field)) return [...text, call('AnyElement')];

  const optionsOf = ({ name, type, nillable }: Alternative): Record<string, Expression | undefined> => ({
    [repeats ? 'entry' : 'name']: prefixes.element(name, owner),
    type: typeOf(type),
    inline: (repeats && !wrapper) || undefined,
    nillable: nillable || undefined,
  });
  if (alternatives.length > 1 || mixed) {
    const choices = alternatives.map((alternative) => options(optionsOf(alternative))!);
    const whole = options({ required, tagged: isTagged(field) || undefined });
    return [...text, call(repeats ? 'ElementListUnion' : 'ElementUnion', choices, whole)];
  }
  if (!repeats) return single('Element', prefixes.element(first.name, owner), first.type, first.nillable);
  const name = wrapper && unlessImplied(prefixes.element(wrapper, owner));
  return [call('ElementList', options({ name, ...optionsOf(first), required }))];
}
