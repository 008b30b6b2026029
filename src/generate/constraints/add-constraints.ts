// Gives a module the decorators with which its classes say all that their schema does. Nothing is declared that the
// fields imply already, so a plain schema gets no constraints at all.
import { call, objectLiteral, type Call, type Expression, type SchemaFunction } from '../expressions/expression.js';
import { termsOf, type Components, type GlobalSimpleType, type TypeComponent } from '../model/components.js';
import { keepsSimpleTypes } from '../model/kept-types.js';
import { allFieldsOf, inheritanceChainOf, type ClassModel } from '../model/model.js';
import type { Module } from '../model/module.js';
import { isSameType, isSimple } from '../model/simple-model.js';
import { DeclarationWriter, optionsLiteral } from './declaration-writer.js';
import { ElementConstraintWriter } from './element-constraints.js';
import { findReach, looksUpNames } from './reach.js';
import { TypeConstraintWriter, textContentOf } from './type-constraints.js';

const KEY_DECORATORS = { key: 'Key', unique: 'Unique', keyref: 'KeyRef' } as const;

export function addConstraints(module: Module, components: Components): void {
  const writer = new DeclarationWriter(module, (type) => components.typeOf(type)!.keys);
  const elements = new ElementConstraintWriter(module, components, writer);
  const types = new TypeConstraintWriter(module, writer);
  const classes = [...module.classes];

  const decorate = (type: ClassModel, component: TypeComponent): void => {
    const keys = component.keys.map((key) => call(KEY_DECORATORS[key.kind], key.name, objectLiteral(writer.key(key))));
    module.addConstraints(type, ...types.decorate(type, component), ...elements.decorate(type, component), ...keys);
  };
  for (const type of classes) {
    const component = components.typeOf(type);
    if (component) decorate(type, component);
  }
  for (const root of module.roots) module.addConstraints(root, ...rootConstraints(root, components, elements, writer));

  const reach = findReach(components, module.roots, classes);
  const listOf = (items: Expression[]): Expression | undefined => (items.length ? items : undefined);
  const declarations = {
    elements: listOf(reach.elements.map((element) => writer.element(element))),
    attributes: listOf(reach.attributes.map((attribute) => writer.attribute(attribute))),
    types: listOf([
      ...components.globalSimpleTypes().map((type) => simpleTypeDeclaration(type, writer)),
      ...reach.classes.map((type) => writer.classOf(type)),
    ]),
  };
  // The loop also visits the stand-ins that it adds.
  for (const [type, standIn] of writer.standIns) decorate(standIn, components.typeOf(type)!);

  const result = objectLiteral({ ...declarations, unchecked: listOf(components.unchecked(reach.looksUpNames)) });
  if (!result) return;
  const schema: SchemaFunction = { kind: 'schema', name: module.identifiers.unique('schema'), result };
  module.schema = schema;
  const needsSchema = (type: ClassModel): boolean => {
    const { particle, anyAttribute } = components.typeOf(type) ?? {};
    return !!type.root || keepsSimpleTypes(type) || [anyAttribute, ...termsOf(particle)].some(looksUpNames);
  };
  // A class that is read alone, as a record is, must still find what its wildcards and `xsi:type` look up.
  for (const type of classes) {
    if (inheritanceChainOf(type).find(needsSchema) === type) module.addConstraints(type, call('Schema', schema));
  }
}

function rootConstraints(
  root: ClassModel,
  components: Components,
  elements: ElementConstraintWriter,
  writer: DeclarationWriter,
): Call[] {
  const element = components.rootOf(root);
  const implied = elements.impliedBy(root, root.isNillableRoot);
  // A class with nothing but text stands for a simple type.
  const fields = allFieldsOf(root);
  const isPlainValue = isSimple(element.type) && !fields.some(({ kind }) => kind === 'any-attribute');
  const type = isPlainValue ? textContentOf(fields).text : implied.type;
  const options = objectLiteral(writer.differences(element, { ...implied, type }));
  return options ? [call('Constraints', options)] : [];
}

function simpleTypeDeclaration({ name, type, base }: GlobalSimpleType, writer: DeclarationWriter): Expression {
  const body = type.type;
  const isBaseShown = !base || isSameType(body, base) || (body.kind === 'restriction' && isSameType(body.base, base));
  return optionsLiteral({
    ...writer.name(name),
    type: writer.type(type),
    base: isBaseShown ? undefined : writer.type(base),
  });
}
