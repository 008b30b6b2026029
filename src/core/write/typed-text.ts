// The text of a simple value that has an `xsi:type`. It must be valid for that type, and be read back as the value.
import { TransformError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { copyString, localNameOf, prefixOf } from '../../stream/characters.js';
import { ROOT_SCOPE } from '../../stream/namespaces.js';
import type { NamespaceDeclaration } from '../../stream/writer/tag.js';
import { findTypeText } from '../../stream/writer/value-names.js';
import { datatypeOf, isValid } from '../../transform/exact/datatype.js';
import { holdsNames } from '../../transform/exact/schema-type.js';
import { isQName } from '../../transform/qualified-name.js';
import { isSameValue } from '../../transform/same-value.js';
import { otherSpellings } from '../../transform/spellings.js';
import type { ReadScope, SimpleType, WriteScope } from '../../transform/transform.js';
import { originOf } from '../binding/document-order.js';
import { TYPED_TAGS, type InstanceNotes, type TypedTag } from '../binding/instance-notes.js';
import type { ElementBinding, TextBinding, ValueBinding } from '../binding/model.js';
import { findMember, findSimpleType, memberTypeFor } from '../binding/named-types.js';
import { unfitValueError } from '../binding/value-binding.js';
import { loadMember } from '../reflect/load-member.js';
import { scan } from '../schema/class-schema.js';
import type { Target } from './target.js';
import { declarationsOfTag, findTypedTag, writeTypedTag } from './typed-tag.js';

/** How a value is written with its `xsi:type`. */
export interface TypedText {
  /** What the start tag must be opened with. */
  readonly declarations: readonly NamespaceDeclaration[];
  /** Adds the type and its attributes to the open start tag, and gives the text. */
  finishTag(): string;
}

/** A text, and the namespaces of any prefixes in it. */
interface Spelling {
  readonly text: string;
  readonly scope: ReadScope;
}

/** Gives `undefined` for a value with no type, or with one that it no longer fits and can do without. */
export function findTypedText(
  target: Target,
  element: ElementBinding,
  binding: ValueBinding,
  value: unknown,
): TypedText | undefined {
  const tag = findTypedTag(target, element, value);
  return tag && typedTextOf(target, { field: element.field, value: binding }, tag, value, false);
}

/** The same for the text of a class. If the class keeps attributes, the type is among those. */
export function findOwnTypedText(target: Target, text: TextBinding, owner: object): TypedText | undefined {
  const { field: key, contact } = text.field.label;
  const asRead = (owner as InstanceNotes)[TYPED_TAGS]?.get(key) as TypedTag | undefined;
  const anyAttribute = scan(contact.scannedClass).scanner.labels.find(({ kind }) => kind === 'any-attribute');
  const tag = anyAttribute ? tagAmong(loadMember(anyAttribute.contact, owner), asRead) : asRead;
  const value = tag && loadMember(contact, owner);
  return value == null ? undefined : typedTextOf(target, text, tag!, value, anyAttribute !== undefined);
}

/** The attributes may have been changed, or taken from another object. */
function tagAmong(attributes: unknown, asRead: TypedTag | undefined): TypedTag | undefined {
  const name = findTypeText(attributes)?.trim();
  if (name === undefined) return undefined;
  if (localNameOf(name) === asRead?.type.localName) return asRead;
  const scope = originOf((attributes as unknown[]).find(originOf))?.order.scope ?? asRead?.scope ?? ROOT_SCOPE;
  const type = { namespace: scope.namespaceOf(prefixOf(name)) ?? '', localName: localNameOf(name) };
  return { elementName: '', type, attributes: [], scope };
}

function typedTextOf(
  target: Target,
  binding: TextBinding,
  tag: TypedTag,
  value: unknown,
  isTypeKept: boolean,
): TypedText | undefined {
  const named = findSimpleType(binding.field.label.contact.scannedClass, tag.type);
  const isTypeNeeded = isTypeKept || tag.attributes.length > 0;
  const spelling = findSpelling(binding, tag, named, value, isTypeNeeded);
  if (spelling === undefined) {
    target.field = binding.field;
    return isTypeNeeded ? refuseValue(value, tag, isTypeKept) : undefined;
  }

  const { text, scope } = spelling;
  const hasNames = named ? holdsNames(memberTypeFor(named, text, scope)) : seemsToHoldNames(value, spelling);
  const prefixes = hasNames ? (text.match(/\S+/g) ?? []).map(prefixOf) : [];
  const ofNames = prefixes.flatMap((prefix) => {
    const uri = scope.namespaceOf(prefix);
    // The writer caches declarations, so they must hold no slice of a document.
    return uri === undefined ? [] : { prefix: copyString(prefix), uri };
  });
  const respell = (name: string): string => {
    const declared = ofNames.find(({ prefix }) => prefix === prefixOf(name));
    const prefix = declared ? target.writer.prefixFor(declared.uri, declared.prefix) : prefixOf(name);
    return prefix ? `${prefix}:${localNameOf(name)}` : localNameOf(name);
  };
  return {
    declarations: isTypeKept ? ofNames : [...ofNames, ...declarationsOfTag(target, tag)],
    finishTag() {
      if (!isTypeKept) writeTypedTag(target, tag);
      return hasNames ? text.replace(/\S+/g, respell) : text;
    },
  };
}

/** The text that was read if the value is still that, and otherwise one that the `named` type allows. */
function findSpelling(
  binding: TextBinding,
  tag: TypedTag,
  named: SimpleType | undefined,
  value: unknown,
  isTypeNeeded: boolean,
): Spelling | undefined {
  const readsBack = ({ text, scope }: Spelling): boolean => {
    const member = named && findMember(binding.field, tag.elementName, named, text, scope);
    try {
      return isSameInFull((member ?? binding.value.transform).read(text, scope), value);
    } catch {
      return false;
    }
  };
  const asRead = tag.text === undefined ? undefined : { text: tag.text, scope: tag.scope };
  if (asRead && readsBack(asRead)) return asRead;

  const usual = usualSpellingOf(binding.value, value, tag.scope);
  if (named === undefined) return isTypeNeeded ? usual : undefined;
  const spellings = [usual.text, ...otherSpellings(value, usual.text)].map((text) => ({ ...usual, text }));
  return spellings.find((spelling) => isValid(datatypeOf(named), spelling.text, spelling.scope) && readsBack(spelling));
}

function usualSpellingOf({ transform }: ValueBinding, value: unknown, scopeAsRead: ReadScope): Spelling {
  const uris = new Map<string, string>();
  const scope: WriteScope = {
    allowsAmbiguity: true,
    prefixFor(uri, preferred) {
      const isFree =
        (uris.get(preferred) ?? uri) === uri && (preferred !== '' || uri === '' || uri === scopeAsRead.namespaceOf(''));
      const prefix = isFree ? preferred : `ns${uris.size + 1}`;
      uris.set(prefix, uri);
      return prefix;
    },
  };
  try {
    const text = transform.write(value, scope);
    return { text, scope: { namespaceOf: (prefix) => uris.get(prefix) ?? scopeAsRead.namespaceOf(prefix) } };
  } catch (cause) {
    throw unfitValueError(value, cause);
  }
}

/** For a type that is not known: whether the value is a name, or each word of its text has a declared prefix. */
function seemsToHoldNames(value: unknown, { text, scope }: Spelling): boolean {
  const isPrefixed = (word: string): boolean => word.includes(':') && scope.namespaceOf(prefixOf(word)) !== undefined;
  return [value].flat().some(isQName) || text.trim().split(/\s+/).every(isPrefixed);
}

/** `isSameValue` leaves the namespace of a name to the writer, but here the text is written as it is. */
function isSameInFull(read: unknown, value: unknown): boolean {
  const namespacesOf = (held: unknown): string[] =>
    [held]
      .flat()
      .filter(isQName)
      .map(({ namespace }) => namespace);
  return isSameValue(read, value) && isSameValue(namespacesOf(read), namespacesOf(value));
}

function refuseValue(value: unknown, { type }: TypedTag, isTypeKept: boolean): never {
  const remedy = isTypeKept
    ? 'remove the xsi:type from the kept attributes'
    : 'drop the type and its attributes by copying the object with create';
  throw new TransformError(`${show(value)} does not fit ${type.localName}, the xsi:type of its element`, {
    hint: `Give it a value of that type, or ${remedy}.`,
  });
}
