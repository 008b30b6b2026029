import type { Expression } from '../expressions/expression.js';
import { tryRead } from '../expressions/transforms.js';
import { isWildcardField, type AttributeField, type ElementsField, type Field } from '../model/model.js';

/** The value that a field is initialised with, if it has one that can be written as a literal. */
export function initialValueOf(field: Field): Expression | undefined {
  switch (field.kind) {
    case 'any-attribute':
      return [];
    case 'attribute':
      return initialAttributeValue(field);
    case 'elements':
      return initialElementsValue(field);
    case 'text':
      return undefined;
  }
}

function initialAttributeValue({ type, initialText }: AttributeField): Expression | undefined {
  if (initialText === undefined) return undefined;
  const value = tryRead(type, initialText);
  const isLiteral = [value].flat().every((item) => typeof item !== 'object');
  return isLiteral ? (value as Expression | undefined) : undefined;
}

function initialElementsValue(field: ElementsField): Expression | undefined {
  const isTextOnly = field.mixed && !field.alternatives.length;
  if (isTextOnly) return '';
  // An empty list would write the wrapper, so an optional one starts out absent.
  if (field.wrapper) return field.required ? [] : undefined;
  return field.repeats || isWildcardField(field) ? [] : undefined;
}
