import { isLocalName, normaliseLineEnds } from '../characters.js';
import type { Cursor } from '../reader/cursor.js';
import { PREDEFINED_ENTITIES, parseReference } from '../reader/references.js';
import { Dtd, collapseSpaces, type Entity } from './dtd.js';

const DECLARATION_START = /<!(ELEMENT|ATTLIST|ENTITY|NOTATION)/y;
const QUANTIFIER = /[?*+]/y;
const TOKENISED_TYPE = /ID(REFS?)?|ENTIT(Y|IES)|NMTOKENS?/y;
const NOT_IN_PUBLIC_ID = /[^-\w \r\n'()+,./:=?;!*#@$%]/;

/** Names in declarations are XML 1.0 names, in which a colon may appear anywhere. */
function isName(name: string): boolean {
  return isLocalName(name.replaceAll(':', '_'));
}

/**
 * Reads a document type declaration as a processor that does not validate: every declaration must be well-formed,
 * and entities and attribute defaults are kept. https://www.w3.org/TR/xml/#sec-prolog-dtd
 */
export class DoctypeParser {
  private readonly dtd = new Dtd();
  private readonly parameterEntities = new Map<string, Entity>();
  /** The parameter entities being read, outermost first. */
  private readonly openEntities: Entity[] = [];

  constructor(private readonly cursor: Cursor) {}

  /** Starts after `<!DOCTYPE`. */
  parse(): Dtd {
    const { cursor } = this;
    cursor.requireSpace();
    cursor.readName(isName);
    this.dtd.hasExternalSubset = cursor.skipSpace() && this.tryReadExternalId();
    cursor.skipSpace();
    if (cursor.consume('[')) this.readInternalSubset();
    this.readDeclarationEnd();
    return this.dtd;
  }

  private readInternalSubset(): void {
    const cursor: Cursor = this.cursor;
    for (;;) {
      cursor.skipSpace();
      const isInEntity = this.openEntities.length > 0;
      if (!isInEntity && cursor.consume(']')) return;
      if (isInEntity && cursor.pos === cursor.text.length) {
        this.openEntities.pop();
        cursor.leaveEntity();
      } else if (cursor.consume('%')) {
        this.readParameterReference();
      } else if (!cursor.skipCommentOrInstruction()) {
        this.readMarkupDeclaration();
      }
    }
  }

  /** https://www.w3.org/TR/xml/#NT-markupdecl */
  private readMarkupDeclaration(): void {
    const { cursor } = this;
    const [, keyword] = cursor.match(DECLARATION_START) ?? cursor.failExpecting('a declaration');
    cursor.requireSpace();
    if (keyword === 'ELEMENT') this.readElementDeclaration();
    else if (keyword === 'ATTLIST') this.readAttributeListDeclaration();
    else if (keyword === 'ENTITY') this.readEntityDeclaration();
    else this.readNotationDeclaration();
    this.readDeclarationEnd();
  }

  private readDeclarationEnd(): void {
    this.cursor.skipSpace();
    this.cursor.expect('>');
  }

  private readParameterReference(): void {
    const cursor: Cursor = this.cursor;
    const start = cursor.pos - 1;
    const name = cursor.readName();
    cursor.expect(';');
    const entity = this.parameterEntities.get(name);
    if (entity?.text === undefined) {
      cursor.fail(`The entity %${name}; is ${entity ? 'external, and is never opened' : 'not declared'}`, start);
    }
    if (this.openEntities.includes(entity)) cursor.fail(`The entity %${name}; refers to itself`, start);
    this.dtd.countExpansion(cursor, entity.text.length, start);
    this.openEntities.push(entity);
    cursor.enterEntity(entity.text, start);
  }

  /**
   * Returns whether there was an external identifier. That of a notation may be a public identifier alone.
   * https://www.w3.org/TR/xml/#NT-ExternalID
   */
  private tryReadExternalId({ isNotation = false } = {}): boolean {
    const { cursor } = this;
    const isPublic = cursor.consume('PUBLIC');
    if (!isPublic && !cursor.consume('SYSTEM')) return false;
    cursor.requireSpace();
    const start = cursor.pos;
    const identifier = cursor.readQuoted();
    if (!isPublic) return true;

    if (NOT_IN_PUBLIC_ID.test(identifier)) cursor.fail('The public identifier has an illegal character', start);
    if (!isNotation) cursor.requireSpace();
    const hasSystemId = !isNotation || this.skipSpaceBeforeMore();
    if (hasSystemId) cursor.readQuoted();
    return true;
  }

  /** Skips white space, and returns whether there was some and the declaration goes on after it. */
  private skipSpaceBeforeMore(): boolean {
    const { cursor } = this;
    return cursor.skipSpace() && cursor.text[cursor.pos] !== '>';
  }

  private readNotationDeclaration(): void {
    this.cursor.readName();
    this.cursor.requireSpace();
    if (!this.tryReadExternalId({ isNotation: true })) this.cursor.failExpecting('SYSTEM or PUBLIC');
  }

  /** https://www.w3.org/TR/xml/#elemdecls */
  private readElementDeclaration(): void {
    const { cursor } = this;
    cursor.readName(isName);
    cursor.requireSpace();
    if (cursor.consume('EMPTY') || cursor.consume('ANY')) return;
    cursor.expect('(');
    cursor.skipSpace();
    if (cursor.consume('#PCDATA')) this.readMixedContent();
    else this.readElementContent();
  }

  /** Starts after `#PCDATA`. https://www.w3.org/TR/xml/#NT-Mixed */
  private readMixedContent(): void {
    const { cursor } = this;
    const hasElements = this.readFurtherChoices(() => cursor.readName(isName));
    if (hasElements) cursor.expect('*');
    else cursor.consume('*');
  }

  /**
   * Starts after the first `(`. It does not recurse, because groups may nest to any depth.
   * https://www.w3.org/TR/xml/#NT-children
   */
  private readElementContent(): void {
    const { cursor } = this;
    // For each open group, its separator: `|` or `,`, or `''` until the first one is read.
    const separators = [''];
    for (;;) {
      while (this.consumeAfterSpace('(')) separators.push('');
      cursor.readName(isName);
      cursor.match(QUANTIFIER);
      while (this.consumeAfterSpace(')')) {
        cursor.match(QUANTIFIER);
        separators.pop();
        if (!separators.length) return;
      }
      const innermost = separators.length - 1;
      separators[innermost] ||= cursor.text[cursor.pos] === '|' ? '|' : ',';
      cursor.expect(separators[innermost]);
    }
  }

  /** Reads the rest of a list of choices, such as `| a | b)`. Returns whether it had any choice. */
  private readFurtherChoices(readChoice: () => unknown): boolean {
    const { cursor } = this;
    let hasChoice = false;
    while (this.consumeAfterSpace('|')) {
      cursor.skipSpace();
      readChoice();
      hasChoice = true;
    }
    cursor.expect(')');
    return hasChoice;
  }

  private consumeAfterSpace(literal: string): boolean {
    this.cursor.skipSpace();
    return this.cursor.consume(literal);
  }

  /** https://www.w3.org/TR/xml/#attdecls. The first declaration of an attribute counts. */
  private readAttributeListDeclaration(): void {
    const { cursor, dtd } = this;
    const element = cursor.readName(isName);
    const list = dtd.attributeLists.get(element) ?? { isTokenised: new Map(), defaults: new Map() };
    dtd.attributeLists.set(element, list);
    while (this.skipSpaceBeforeMore()) {
      const name = cursor.readName(isName);
      cursor.requireSpace();
      const isTokenised = !cursor.consume('CDATA');
      if (isTokenised && !cursor.match(TOKENISED_TYPE)) this.readEnumeratedType();
      cursor.requireSpace();
      const value = this.readDefaultValue();
      if (list.isTokenised.has(name)) continue;
      list.isTokenised.set(name, isTokenised);
      if (value !== undefined) list.defaults.set(name, isTokenised ? collapseSpaces(value) : value);
    }
  }

  private readEnumeratedType(): void {
    const { cursor } = this;
    const isNotation = cursor.consume('NOTATION');
    const readChoice = (): string => (isNotation ? cursor.readName() : cursor.readNameToken());
    if (isNotation) cursor.requireSpace();
    cursor.expect('(');
    cursor.skipSpace();
    readChoice();
    this.readFurtherChoices(readChoice);
  }

  private readDefaultValue(): string | undefined {
    const { cursor } = this;
    if (cursor.consume('#REQUIRED') || cursor.consume('#IMPLIED')) return undefined;
    if (cursor.consume('#FIXED')) cursor.requireSpace();
    const start = cursor.pos + 1;
    return this.dtd.normaliseAttributeValue(cursor, cursor.readQuoted(), start);
  }

  /** https://www.w3.org/TR/xml/#sec-entity-decl. The first declaration of an entity counts. */
  private readEntityDeclaration(): void {
    const { cursor } = this;
    const isParameter = cursor.consume('%');
    if (isParameter) cursor.requireSpace();
    const name = cursor.readName();
    cursor.requireSpace();
    const text = this.tryReadExternalId() ? undefined : this.readEntityValue();
    const mayBeUnparsed = text === undefined && !isParameter;
    if (mayBeUnparsed && cursor.skipSpace() && cursor.consume('NDATA')) {
      cursor.requireSpace();
      cursor.readName();
    }
    const entities = isParameter ? this.parameterEntities : this.dtd.entities;
    const isPredefined = !isParameter && PREDEFINED_ENTITIES.has(name);
    if (!entities.has(name) && !isPredefined) entities.set(name, { text });
  }

  /**
   * Character references are replaced now, and entity references when the entity is used.
   * https://www.w3.org/TR/xml/#intern-replacement
   */
  private readEntityValue(): string {
    const { cursor } = this;
    const start = cursor.pos;
    const raw = cursor.readQuoted();
    if (raw.includes('%')) cursor.fail('A "%" in an entity value must be written &#37;', start);
    const text = this.openEntities.length ? raw : normaliseLineEnds(raw);
    return text.replace(
      /&[^&;]*;?/g,
      (reference) => parseReference(cursor, reference, 0, start).character ?? reference,
    );
  }
}
