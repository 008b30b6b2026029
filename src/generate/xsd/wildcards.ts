// A wildcard may match an element that its own type also declares. The binder has to be told of those names.
import { allowsNamespace } from '../model/components.js';
import { allFieldsOf, hasWildcard, isElementsField, isWildcardField } from '../model/model.js';
import type { ClassModel, ElementsField } from '../model/model.js';
import type { SchemaNode } from './schema-node.js';
import { wildcardOf } from './wildcard-components.js';

/** Sets `follows` and `precedes` on the class's wildcard field. `wildcards` are the `any` elements of its content. */
export function recordOverlaps(type: ClassModel, wildcards: readonly SchemaNode[]): void {
  const fields = allFieldsOf(type).filter(isElementsField);
  const wildcardIndex = fields.findIndex(hasWildcard);
  if (wildcardIndex < 0) return;
  const wildcardField = fields[wildcardIndex];
  const hasOnePlace = wildcards.length === 1;
  const takesFirstElement = hasOnePlace && wildcardField.required && isWildcardField(wildcardField);

  for (const [index, field] of fields.entries()) {
    // With several wildcards, a kept element does not show that an optional or repeated field has had its turn.
    const isDecidable = hasOnePlace || (field.required && !field.repeats);
    if (field === wildcardField || !isDecidable) continue;
    const option = index > wildcardIndex && takesFirstElement ? 'precedes' : 'follows';
    for (const name of namesMatchedBy(wildcards, field)) (wildcardField[option] ??= new Set()).add(name);
  }
}

function namesMatchedBy(wildcards: readonly SchemaNode[], { alternatives }: ElementsField): string[] {
  return alternatives
    .filter(({ name }) => wildcards.some((wildcard) => allowsNamespace(wildcardOf(wildcard), name.namespace)))
    .map(({ name }) => name.localName);
}
