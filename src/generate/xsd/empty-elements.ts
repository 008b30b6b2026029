// An element that is nil, or that has a default, may be empty whatever its type says.
import { XSI, allFieldsOf, isElements, lineageOf, type ClassModel, type Field } from '../model/model.js';
import { builtIn } from '../model/simple-model.js';
import { transformOf } from '../emit/evaluate.js';
import { orEmpty } from './simple-types.js';

const NIL = { namespace: XSI, localName: 'nil' };

const isAttribute = ({ kind }: Field): boolean => kind.endsWith('attribute');

const mayHaveAttributes = (type: ClassModel): boolean =>
  allFieldsOf(type).some(isAttribute) || type.subtypes.some(mayHaveAttributes);

/** Lets the text and the child elements of a class, and of the subclasses that may stand for it, be absent. */
export function allowEmpty(type: ClassModel): void {
  for (const field of lineageOf(type).flatMap(({ fields }) => fields)) {
    if (field.kind === 'text' && transformOf(field.type).acceptsEmpty) field.type = orEmpty(field.type);
    else if (!isAttribute(field)) field.required = false;
  }
  type.subtypes.forEach(allowEmpty);
}

/** A nil element keeps its attributes, which `null` cannot. So a class that has attributes holds `xsi:nil` as another. */
export function bindNil(nillable: ReadonlySet<ClassModel>, classes: readonly ClassModel[]): void {
  const holders = new Set([...nillable].filter(mayHaveAttributes));
  const holdsNil = (type: ClassModel): boolean => lineageOf(type).some((one) => holders.has(one));
  for (const type of holders) {
    allowEmpty(type);
    if (type.base && holdsNil(type.base)) continue;
    const documentation = 'Whether the element is nil. If so, it has attributes but no content.';
    type.fields.unshift({ kind: 'attribute', name: NIL, type: builtIn('boolean'), required: false, documentation });
  }
  for (const field of classes.flatMap(({ fields }) => fields).filter(isElements)) {
    field.alternatives = field.alternatives.map((one) =>
      one.type.kind === 'class' && holdsNil(one.type) ? { ...one, nillable: false } : one,
    );
  }
}
