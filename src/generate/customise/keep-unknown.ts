// The `keepUnknown` option. It changes only the fields, so full validation still gives the schema's verdict.
import { groupBy } from '../model/group-by.js';
import { WILDCARD, XML_ELEMENT, allFieldsOf, hasWildcard, isElementsField } from '../model/model.js';
import type { AnyAttributeField, ClassModel, ElementsField, Field } from '../model/model.js';
import type { WarningLog } from '../warning-log.js';

const ANY_ELEMENT = { name: WILDCARD, type: XML_ELEMENT };

const isAnyAttribute = (field: Field): field is AnyAttributeField => field.kind === 'any-attribute';

/** Whether a class with this field can have no `@AnyElement` beside it. */
function excludesAnyElement(field: Field): boolean {
  return isElementsField(field) ? !!field.mixed || hasWildcard(field) : field.kind === 'text';
}

/** Gives the classes a place for what they do not declare. In `classes`, each must come after its base. */
export function keepUnknown(classes: readonly ClassModel[], log: WarningLog): void {
  const subclasses = groupBy(classes, ({ base }) => base);
  const isExcludedBelow = (type: ClassModel): boolean =>
    (subclasses.get(type) ?? []).some((below) => below.fields.some(excludesAnyElement) || isExcludedBelow(below));

  for (const type of classes) {
    keepAttributes(type);
    type.fields.filter(isElementsField).forEach(keepMixedElements);
    if (allFieldsOf(type).some(excludesAnyElement)) continue;
    if (!isExcludedBelow(type)) {
      type.fields.push({ kind: 'elements', alternatives: [ANY_ELEMENT], repeats: true, required: false });
    } else if (!type.abstract) {
      const { file, path } = type.origin;
      const message = `${path.join('/')} keeps no unknown elements, as a subtype has text or a wildcard of its own`;
      log.add({ position: { source: file } }, message, 'unknown elements');
    }
  }
}

function keepAttributes(type: ClassModel): void {
  const inherited = type.base && allFieldsOf(type.base).find(isAnyAttribute);
  const own = type.fields.find(isAnyAttribute);
  // A class can have only one such field, and the constraints say which attributes each type allows in it.
  if (inherited && own) type.fields = type.fields.filter((field) => field !== own);
  if (!inherited && !own) type.fields.push({ kind: 'any-attribute', required: false });
}

/** Mixed content is one list, which must hold the unknown elements too. */
function keepMixedElements(field: ElementsField): void {
  if (!field.mixed || !field.alternatives.length || hasWildcard(field)) return;
  field.alternatives = [...field.alternatives, ANY_ELEMENT];
}
