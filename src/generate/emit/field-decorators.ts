import { call, expressionOf, objectLiteral } from '../expressions/expression.js';
import type { Call, Expression, Properties } from '../expressions/expression.js';
import { STRING, inheritanceChainOf, isWildcardField } from '../model/model.js';
import type { Alternative, AttributeField, ClassModel, ElementsField, Field, TypeModel } from '../model/model.js';
import type { Module } from '../model/module.js';
import { isSimple } from '../model/simple-model.js';
import { initialValueOf } from './initial-value.js';

/** Where a field is declared. */
export interface FieldContext {
  readonly owner: ClassModel;
  readonly module: Module;
  /** Whether to write `type: String`. Legacy decorators need it, because `design:type` may say something else. */
  readonly explicitString?: boolean;
}

/** The decorators of a field, for printed code and live classes alike. */
export function fieldDecorators(field: Field, context: FieldContext): Call[] {
  return [...context.module.constraintsOf(field), ...bindingDecorators(field, context)];
}

function bindingDecorators(field: Field, context: FieldContext): Call[] {
  switch (field.kind) {
    case 'any-attribute':
      return [call('AnyAttribute')];
    case 'attribute': {
      if (field.isNilFieldOfRoot) return [];
      if (field.isUnbound) return [call('Transient')];
      const name = nameOption(context.module.prefixes.spell(field.name), field, context);
      const options = { ...valueOptions(field.type, field, context), default: defaultOption(field) };
      return [callWithName('Attribute', name, options)];
    }
    case 'text':
      return [call('Text', objectLiteral(valueOptions(field.type, field, context)))];
    case 'elements':
      if (!field.alternatives.length) {
        return [call('Text', objectLiteral({ type: typeOption(STRING, context.explicitString) }))];
      }
      return [
        ...namespaceDecorators(field, context),
        ...(field.mixed ? [call('Text')] : []),
        elementDecorator(field, context),
      ];
  }
}

function namespaceDecorators(field: ElementsField, { module, owner }: FieldContext): Call[] {
  const namespace = module.prefixes.fieldNamespaceOf(field, owner);
  if (namespace === undefined) return [];
  const prefix = module.prefixes.declared.get(namespace);
  return [call('Namespace', objectLiteral({ prefix, reference: module.uriExpression(namespace) }))];
}

/** Whether a union holds `{ name, value }`. It must, unless the class of a value is enough to tell its element. */
export function isTagged({ alternatives, mixed, overrides }: ElementsField): boolean {
  if (overrides) return isTagged(overrides as ElementsField);
  const memberCount = alternatives.length + (mixed ? 1 : 0);
  if (memberCount < 2) return false;
  if (alternatives.some(({ type, nillable }) => nillable || isSimple(type))) return true;

  const types = new Set(alternatives.map(({ type }) => type));
  const hasRepeatedType = types.size < alternatives.length;
  const extendsAnother = (type: TypeModel): boolean =>
    type.kind === 'class' && inheritanceChainOf(type).some((ancestor) => ancestor !== type && types.has(ancestor));
  return hasRepeatedType || [...types].some(extendsAnother);
}

/** The first argument of a field's union decorator: the options of each element. */
export function unionMembers(field: ElementsField, context: FieldContext): Expression[] {
  return field.alternatives.map((alternative) => objectLiteral(alternativeOptions(alternative, field, context))!);
}

function elementDecorator(field: ElementsField, context: FieldContext): Call {
  if (isWildcardField(field)) return call('AnyElement', objectLiteral(wildcardOptions(field)));
  const { alternatives, repeats, mixed, wrapper } = field;
  const { module, owner } = context;
  const required = requiredOption(field);
  if (alternatives.length > 1 || mixed) {
    const options = objectLiteral({ required, tagged: isTagged(field) || undefined, ...wildcardOptions(field) });
    return call(repeats ? 'ElementListUnion' : 'ElementUnion', unionMembers(field, context), options);
  }

  const [element] = alternatives;
  if (repeats) {
    const name = wrapper && nameOption(module.prefixes.spellElement(wrapper, field, owner), field, context);
    return call('ElementList', objectLiteral({ name, ...alternativeOptions(element, field, context), required }));
  }
  const name = nameOption(module.prefixes.spellElement(element.name, field, owner), field, context);
  const nillable = element.nillable || undefined;
  return callWithName('Element', name, { ...valueOptions(element.type, field, context), nillable });
}

/** `@Element('name')` if there is no other option, and otherwise `@Element({ name: 'name', ... })`. */
function callWithName(callee: Call['callee'], name: string | undefined, otherOptions: Properties): Call {
  return call(callee, objectLiteral(otherOptions) ? objectLiteral({ name, ...otherOptions }) : name);
}

function valueOptions(type: TypeModel, field: Field, { explicitString }: FieldContext): Properties {
  return { type: typeOption(type, explicitString), required: requiredOption(field) };
}

function alternativeOptions(alternative: Alternative, field: ElementsField, context: FieldContext): Properties {
  const { repeats, wrapper } = field;
  return {
    [repeats ? 'entry' : 'name']: context.module.prefixes.spellElement(alternative.name, field, context.owner),
    type: typeOption(alternative.type),
    inline: (repeats && !wrapper) || undefined,
    nillable: alternative.nillable || undefined,
  };
}

function wildcardOptions({ follows, precedes }: ElementsField): Properties {
  return { follows: follows && [...follows], precedes: precedes && [...precedes] };
}

// Each of these gives `undefined` where the decorator's default is right.

function nameOption(xmlName: string, field: Field, { module }: FieldContext): string | undefined {
  return xmlName === module.identifiers.of(field) ? undefined : xmlName;
}

/** Only a value that the field starts with can be left out, and still be there after reading. */
export function defaultOption(field: AttributeField): string | undefined {
  return field.required || initialValueOf(field) === undefined ? undefined : field.initialText;
}

function requiredOption({ required }: Field): false | undefined {
  return required ? undefined : false;
}

function typeOption(type: TypeModel, explicitString = false): Expression | undefined {
  if (type === STRING && !explicitString) return undefined;
  if (type.kind === 'class') return { kind: 'thunk', result: type };
  return isSimple(type) ? expressionOf(type) : type;
}
