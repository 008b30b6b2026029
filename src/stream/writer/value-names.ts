// Kept content holds a qualified name as plain text. What the name means may be declared on an ancestor that is not
// being written, or that is written with other prefixes.
import { PersistenceError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { prefixOf } from '../characters.js';
import { NO_DECLARATIONS, XSD, XSI, type NamespaceScope } from '../namespaces.js';
import type { XmlAttribute } from '../tree/xml-element.js';
import type { NamespaceDeclaration } from './tag.js';
import type { XmlWriter } from './xml-writer.js';

/** A value that is one prefixed name, such as `soap:Server`. */
const PREFIXED_NAME = /^\s*([^\s:]+):[^\s:/]+\s*$/;
/** A value that is one word, as a name with no prefix is. */
const BARE_NAME = /^\s*[^\s\d:/-][^\s:/]*\s*$/;
/** A value of this length or more is not taken for a name. */
const MAX_NAME_LENGTH = 200;

/** What a start tag and the text after it hold, and the scope that they were read in. */
export interface KeptValues {
  readonly scope: NamespaceScope | undefined;
  readonly attributes: readonly XmlAttribute[];
  readonly text?: unknown;
}

/** The text of the `xsi:type` among some attributes. */
export function findTypeText(attributes: unknown): string | undefined {
  return Array.isArray(attributes) ? attributes.find(isTypeAttribute)?.value : undefined;
}

function isTypeAttribute({ localName, name, namespace }: XmlAttribute): boolean {
  return namespace ? namespace === XSI && localName === 'type' : name === 'xsi:type';
}

/**
 * The declarations that the values may rely on. A word with no prefix is taken for a name beside an `xsi:type` that
 * allows one, and where `writer` has given the default namespace a prefix.
 */
export function declarationsInValues(
  { scope, attributes, text }: KeptValues,
  writer?: XmlWriter,
): readonly NamespaceDeclaration[] {
  if (scope === undefined) return NO_DECLARATIONS;
  const uri = scope.defaultNamespace;
  const usual = writer?.usualNamespaces;
  const isRespelled = uri !== usual?.default && usual?.prefixOf(uri) !== undefined;
  if (!isRespelled && !hasColon(text) && !attributes.some(mayHoldName)) return NO_DECLARATIONS;

  const type = String(findTypeText(attributes) ?? '').trim();
  const isNameType = /(^|:)(QName|NOTATION)$/.test(type);
  const allowsNames = isNameType || (type !== '' && scope.namespaceOf(prefixOf(type)) !== XSD);
  const words = allowsNames && typeof text === 'string' ? text.split(/\s/) : [text];
  const values = [...words, ...attributes.map(({ value }) => value)];
  const declarations: NamespaceDeclaration[] = [];
  for (const value of values) {
    const prefix = matchName(PREFIXED_NAME, value)?.[1];
    const declared = prefix && scope.namespaceOf(prefix);
    if (declared) declarations.push({ prefix, uri: declared });
  }

  const hasBareName = (allowsNames || isRespelled) && values.some((value) => matchName(BARE_NAME, value));
  // The names that a type allows may be further inside the element.
  const needsDefault = hasBareName || (allowsNames ? uri !== '' : BARE_NAME.test(type));
  if (needsDefault) declarations.push({ prefix: '', uri, isRequired: isNameType && hasBareName });
  return declarations;
}

function mayHoldName(attribute: XmlAttribute): boolean {
  return hasColon(attribute.value) || isTypeAttribute(attribute);
}

function hasColon(value: unknown): boolean {
  return typeof value === 'string' && value.length < MAX_NAME_LENGTH && value.includes(':');
}

function matchName(pattern: RegExp, value: unknown): RegExpExecArray | null {
  return typeof value === 'string' && value.length < MAX_NAME_LENGTH ? pattern.exec(value) : null;
}

/** The `requested` declarations of a start tag, and those `needed` by its values that override another. */
export function withOverrides(
  writer: XmlWriter,
  requested: readonly NamespaceDeclaration[],
  needed: readonly NamespaceDeclaration[],
): readonly NamespaceDeclaration[] {
  if (needed.length === 0) return requested;
  const { usualNamespaces } = writer;
  const overrides = needed.filter(({ prefix, uri }) => !prefix || (usualNamespaces.get(prefix) ?? uri) !== uri);
  return overrides.length > 0 ? [...requested, ...overrides] : requested;
}

/** Makes the rest of the `needed` declarations, once the start tag is open. */
export function declareForValues(writer: XmlWriter, needed: readonly NamespaceDeclaration[]): void {
  for (const { prefix, uri, isRequired } of needed) {
    writer.declare(prefix, uri);
    if ((prefix || isRequired) && writer.namespaces.get(prefix) !== uri) {
      throw new PersistenceError(`A value needs the prefix ${show(prefix)} for ${show(uri)}`, {
        hint: 'Choose other prefixes.',
      });
    }
  }
}
