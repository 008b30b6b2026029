// An element that is nil, or that has a default, may be empty even if its type requires content.
import { transformOf } from '../expressions/transforms.js';
import { XSI, allFieldsOf, inheritanceChainOf, isElementsField, nilFieldOf } from '../model/model.js';
import type { AttributeField, ClassModel, Field, TypeModel } from '../model/model.js';
import { builtIn } from '../model/simple-model.js';
import { withEmptyValue } from './simple-types.js';

const holdsAttributes = ({ kind }: Field): boolean => kind === 'attribute' || kind === 'any-attribute';

function mayHaveAttributes(type: ClassModel): boolean {
  return allFieldsOf(type).some(holdsAttributes) || type.subtypes.some(mayHaveAttributes);
}

/** Makes the text and child elements of a class optional, and those of the subtypes that may stand in its place. */
export function allowEmptyContent(type: ClassModel): void {
  for (const field of inheritanceChainOf(type).flatMap(({ fields }) => fields)) {
    if (field.kind === 'text' && transformOf(field.type).acceptsEmpty) field.type = withEmptyValue(field.type);
    else if (!holdsAttributes(field)) field.required = false;
  }
  type.subtypes.forEach(allowEmptyContent);
}

/**
 * A nil element may have attributes, which `null` could not hold. So a nillable class with attributes gets a `nil`
 * field for `xsi:nil`, and the fields that hold such a class are no longer nillable.
 */
export function addNilFields(nillableClasses: ReadonlySet<ClassModel>, allClasses: readonly ClassModel[]): void {
  const withNilField = new Set([...nillableClasses].filter(mayHaveAttributes));
  const hasNilField = (type: TypeModel): boolean =>
    type.kind === 'class' && inheritanceChainOf(type).some((ancestor) => withNilField.has(ancestor));

  for (const type of withNilField) {
    allowEmptyContent(type);
    const inheritsNilField = type.base && hasNilField(type.base);
    if (!inheritsNilField) type.fields.unshift(createNilField());
  }
  for (const field of allClasses.flatMap(({ fields }) => fields).filter(isElementsField)) {
    field.alternatives = field.alternatives.map((alternative) =>
      hasNilField(alternative.type) ? { ...alternative, nillable: false } : alternative,
    );
  }
}

/** A nillable root with no `xsi:nil` attribute gets a `nilField`, which leaves the types of its other fields alone. */
export function addNilFieldsOfRoots(nillableRoots: readonly ClassModel[]): void {
  const depthOf = (type: ClassModel): number => inheritanceChainOf(type).length;
  for (const root of nillableRoots.toSorted((a, b) => depthOf(a) - depthOf(b))) {
    if (!nilFieldOf(root)) {
      const documentation = 'Whether the root of the document is nil. If so, the other fields are not set.';
      root.fields.unshift({ ...createNilField(), documentation, isNilFieldOfRoot: true });
    }
    root.isNillableRoot = nilFieldOf(root)!.isNilFieldOfRoot;
  }
}

function createNilField(): AttributeField {
  return {
    kind: 'attribute',
    name: { namespace: XSI, localName: 'nil' },
    type: builtIn('boolean'),
    required: false,
    documentation: 'Whether the element is nil. If so, it has attributes but no content.',
  };
}
