// The decorators that say what makes a document valid. They change no binding, and count under `validation: 'full'`.
import type {
  ChoiceOptions,
  ComplexTypeOptions,
  ElementConstraints,
  ElementDeclaration,
  KeyOptions,
  KeyRefOptions,
  OccursOptions,
  SchemaDeclarations,
  WildcardConstraints,
} from './constraint-options.js';
import { declare } from './declaration.js';
import type { MemberDecorator, TypeDecorator } from './decorator-types.js';

/**
 * Says how many entries a list has.
 *
 * @example
 * \@Occurs({ max: 7 }) \@ElementList({ entry: 'line', inline: true }) lines: string[] = [];
 */
export function Occurs(options: OccursOptions): MemberDecorator {
  return declare('Occurs', options);
}

/**
 * Says that exactly one of several optional fields is present.
 *
 * @example
 * \@Choice(['iban', 'other']) class Account {}
 */
export function Choice(fields: readonly string[], options: ChoiceOptions = {}): TypeDecorator {
  return declare('Choice', { ...options, fields });
}

/** Says that the child elements may come in any order, as in XML Schema's `all`. */
export function AnyOrder(): TypeDecorator {
  return declare('AnyOrder');
}

/**
 * Gives the order and the counts of all child elements, much as a DTD does. A name is a field, or one of the `terms`.
 * `<name>` is one element of a union, `&` joins what may come in any order, and `...` is the superclass's content.
 *
 * @example
 * \@ContentModel('name, (street, city | box), lines{0,7}, note?') class Address {}
 */
export function ContentModel(
  model: string,
  terms: Readonly<Record<string, ElementDeclaration | WildcardConstraints>> = {},
): TypeDecorator {
  return declare('ContentModel', { model, terms });
}

/** Limits what an `@AnyElement`, an `@AnyAttribute` or the `'*'` of a union takes, and says how that is checked. */
export function Wildcard(options: WildcardConstraints): MemberDecorator {
  return declare('Wildcard', options);
}

/** Constrains the element or attribute of a field. On a class, it constrains the class's element as a root. */
export function Constraints(options: ElementConstraints): TypeDecorator & MemberDecorator {
  return declare('Constraints', options);
}

/**
 * Says that each selected element has all of the fields, and that no two have the same values.
 *
 * @example
 * \@Key('isbn', { selector: 'book', fields: ['@isbn'] }) class Library {}
 */
export function Key(name: string, options: KeyOptions): TypeDecorator {
  return declare('IdentityConstraint', { ...options, name, kind: 'key' });
}

/** As {@link Key}, but an element that lacks a field is not compared. */
export function Unique(name: string, options: KeyOptions): TypeDecorator {
  return declare('IdentityConstraint', { ...options, name, kind: 'unique' });
}

/** Says that the values of each selected element are those of an element that a key selects. */
export function KeyRef(name: string, options: KeyRefOptions): TypeDecorator {
  return declare('IdentityConstraint', { ...options, name, kind: 'keyref' });
}

/** Says what a schema's type has that its class cannot show, as when a restriction takes an attribute away. */
export function ComplexType(options: ComplexTypeOptions): TypeDecorator {
  return declare('ComplexType', options);
}

/**
 * Gives the global declarations that hold in the class's element and below it. With no argument, it only brings the
 * code of full validation into a browser bundle.
 */
export function Schema(declarations?: () => SchemaDeclarations): TypeDecorator {
  return declare('Schema', declarations);
}
