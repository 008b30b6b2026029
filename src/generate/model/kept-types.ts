// Which classes keep the `xsi:type` of their simple values, and so have `@SimpleSubtypes`.
import { allFieldsOf, isElementsField, simpleSubtypesOf, typesOf } from './model.js';
import type { ClassModel, SimpleModel } from './model.js';
import { isSimple } from './simple-model.js';

export function keepsSimpleTypes(type: ClassModel): boolean {
  if (isSimpleRoot(type))
    return type.fields.some(
      (field) => field.kind === 'any-attribute' || (field.kind === 'text' && dependsOnType(field.type)),
    );
  const elementTypes = type.fields.filter(isElementsField).flatMap(typesOf);
  return simpleSubtypesOf(type.fields).length > 0 || elementTypes.filter(isSimple).some(dependsOnType);
}

/** Whether an `xsi:type` may give attributes to a simple element of the class, be that inherited or not. */
export function hasSimpleSubtypes(type: ClassModel): boolean {
  return simpleSubtypesOf(allFieldsOf(type)).length > 0;
}

function isSimpleRoot({ root, base, typeName, fields }: ClassModel): boolean {
  const hasAttribute = fields.some((field) => field.kind === 'attribute' && !field.isNilFieldOfRoot);
  return !!root && !base && !typeName && !hasAttribute && fields.some(({ kind }) => kind === 'text');
}

/** Whether an `xsi:type` can change what a text means. The empty value of an element with a default makes no union. */
function dependsOnType(type: SimpleModel): boolean {
  switch (type.kind) {
    case 'named':
    case 'defaulted':
      return dependsOnType(type.type);
    case 'validated':
      return dependsOnType(type.schemaType);
    case 'restriction':
      return dependsOnType(type.base);
    case 'union': {
      const members = type.members.filter((member) => member.kind !== 'enumeration' || member.values.some(Boolean));
      return members.length > 1 || members.some(dependsOnType);
    }
    default:
      return type.kind === 'built-in' && type.name === 'anySimpleType';
  }
}
