// A subclass inherits the field of an attribute that its type prohibits. A later type, or a wildcard, may allow that
// name again, with values that the field was not made for.
import { allowsNamespace, type WildcardComponent } from '../model/components.js';
import { allFieldsOf, expandedName, type AttributeField, type ClassModel, type Name } from '../model/model.js';
import { isSameType } from '../model/simple-model.js';
import { holdsAnyText, unrelatedHeldAs } from './inherited-values.js';

/** Whether a wildcard lets an attribute have texts that its field would refuse or respell. */
export function allowsOtherValues(
  wildcard: WildcardComponent | undefined,
  { name, type }: AttributeField,
  isGlobal: (name: Name) => boolean,
): boolean {
  if (!wildcard || !allowsNamespace(wildcard, name.namespace) || holdsAnyText(type)) return false;
  return wildcard.process === 'skip' || (wildcard.process !== 'strict' && !isGlobal(name));
}

/** Leaves the attribute of an inherited field to whatever else in the class takes it. */
export function unbind(type: ClassModel, inherited: AttributeField): void {
  const documentation = 'Not used in this type, which gives the attribute to another field.';
  type.fields.push({ ...inherited, overrides: inherited, isUnbound: true, initialText: undefined, documentation });
}

/**
 * Binds an attribute that an extension declares after a restriction has prohibited it. Returns whether it needs a field
 * of its own, because the inherited one cannot hold its values.
 */
export function declareAgain(type: ClassModel, attribute: AttributeField): boolean {
  const isSameAttribute = ({ name }: AttributeField): boolean => expandedName(name) === expandedName(attribute.name);
  const inherited = allFieldsOf(type.base!)
    .filter((field) => field.kind === 'attribute')
    .find(isSameAttribute);
  if (inherited) {
    if (holdsAnyText(inherited.type) || isSameType(attribute.type, inherited.type)) return false;
    const declaredType = inherited.declaredType ?? inherited.type;
    const held = unrelatedHeldAs(attribute.type, declaredType);
    if (held) {
      const { documentation } = attribute;
      type.fields.push({ ...inherited, overrides: inherited, type: held, declaredType, documentation });
      return false;
    }
    unbind(type, inherited);
  }
  type.fields.push({ ...attribute });
  return true;
}
