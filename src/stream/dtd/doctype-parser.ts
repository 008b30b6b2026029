import { isLocalName, normaliseLineEnds } from '../characters.js';
import type { Cursor } from '../reader/cursor.js';
import { PREDEFINED, parseReference } from '../reader/references.js';
import { Dtd, collapseSpaces, type Entity } from './dtd.js';

const QUANTIFIER = /[?*+]/y;
const TOKEN_TYPE = /ID(REFS?)?|ENTIT(Y|IES)|NMTOKENS?/y;
const NOT_IN_PUBLIC_ID = /[^-\w \r\n'()+,./:=?;!*#@$%]/;

/** Names in declarations are XML 1.0 names, in which a colon may stand anywhere. */
const isName = (name: string): boolean => isLocalName(name.replaceAll(':', '_'));

/**
 * Reads a document type declaration as a processor that does not validate: every declaration must be well-formed,
 * and entities and attribute defaults are kept. https://www.w3.org/TR/xml/#sec-prolog-dtd
 */
export class DoctypeParser {
  private readonly dtd = new Dtd();
  private readonly parameters = new Map<string, Entity>();
  private readonly expanding: Entity[] = [];

  constructor(private readonly cursor: Cursor) {}

  /** Starts after `<!DOCTYPE`. */
  parse(): Dtd {
    const { cursor } = this;
    cursor.requireSpace();
    cursor.readName(isName);
    this.dtd.hasUnread = cursor.skipSpace() && this.externalId();
    cursor.skipSpace();
    if (cursor.consume('[')) this.internalSubset();
    this.endDeclaration();
    return this.dtd;
  }

  private internalSubset(): void {
    const cursor: Cursor = this.cursor;
    for (;;) {
      cursor.skipSpace();
      if (!this.expanding.length && cursor.consume(']')) return;
      if (this.expanding.length && cursor.pos === cursor.text.length) {
        this.expanding.pop();
        cursor.leave();
      } else if (cursor.consume('%')) {
        this.parameterReference();
      } else if (!cursor.skipMisc()) {
        const keyword = cursor.match(/<!(ELEMENT|ATTLIST|ENTITY|NOTATION)/y)?.[1] ?? cursor.expected('a declaration');
        cursor.requireSpace();
        if (keyword === 'ELEMENT') this.elementDeclaration();
        else if (keyword === 'ATTLIST') this.attributeListDeclaration();
        else if (keyword === 'ENTITY') this.entityDeclaration();
        else this.notationDeclaration();
        this.endDeclaration();
      }
    }
  }

  private endDeclaration(): void {
    this.cursor.skipSpace();
    this.cursor.expect('>');
  }

  private parameterReference(): void {
    const cursor: Cursor = this.cursor;
    const start = cursor.pos - 1;
    const name = cursor.readName();
    cursor.expect(';');
    const entity = this.parameters.get(name);
    if (entity?.text === undefined) {
      cursor.fail(`The entity %${name}; is ${entity ? 'external, and is never opened' : 'not declared'}`, start);
    }
    if (this.expanding.includes(entity)) cursor.fail(`The entity %${name}; refers to itself`, start);
    this.dtd.charge(cursor, entity.text.length, start);
    this.expanding.push(entity);
    cursor.enter(entity.text, start);
  }

  /** https://www.w3.org/TR/xml/#NT-ExternalID. A notation may have a public identifier alone. */
  private externalId(isNotation = false): boolean {
    const { cursor } = this;
    const isPublic = cursor.consume('PUBLIC');
    if (!isPublic && !cursor.consume('SYSTEM')) return false;
    cursor.requireSpace();
    const start = cursor.pos;
    const first = cursor.readQuoted();
    if (isPublic) {
      if (NOT_IN_PUBLIC_ID.test(first)) cursor.fail('The public identifier has an illegal character', start);
      if (!isNotation) cursor.requireSpace();
      if (!isNotation || (cursor.skipSpace() && cursor.text[cursor.pos] !== '>')) cursor.readQuoted();
    }
    return true;
  }

  private notationDeclaration(): void {
    this.cursor.readName();
    this.cursor.requireSpace();
    if (!this.externalId(true)) this.cursor.expected('SYSTEM or PUBLIC');
  }

  /** https://www.w3.org/TR/xml/#elemdecls */
  private elementDeclaration(): void {
    const { cursor } = this;
    cursor.readName(isName);
    cursor.requireSpace();
    if (cursor.consume('EMPTY') || cursor.consume('ANY')) return;
    cursor.expect('(');
    cursor.skipSpace();
    if (!cursor.consume('#PCDATA')) return this.children();
    if (this.moreChoices(() => cursor.readName(isName))) cursor.expect('*');
    else cursor.consume('*');
  }

  /** Reads a content model after its first bracket, with a stack of its own, as groups may nest to any depth. */
  private children(): void {
    const { cursor } = this;
    const separators = [''];
    for (;;) {
      for (cursor.skipSpace(); cursor.consume('('); cursor.skipSpace()) separators.push('');
      cursor.readName(isName);
      for (cursor.match(QUANTIFIER), cursor.skipSpace(); cursor.consume(')'); cursor.skipSpace()) {
        cursor.match(QUANTIFIER);
        separators.pop();
        if (!separators.length) return;
      }
      cursor.expect((separators[separators.length - 1] ||= cursor.text[cursor.pos] === '|' ? '|' : ','));
    }
  }

  /** Reads `| a | b)`, and says whether there was any choice in it. */
  private moreChoices(readChoice: () => unknown): boolean {
    const { cursor } = this;
    let found = false;
    for (cursor.skipSpace(); cursor.consume('|'); cursor.skipSpace()) {
      cursor.skipSpace();
      readChoice();
      found = true;
    }
    cursor.expect(')');
    return found;
  }

  /** https://www.w3.org/TR/xml/#attdecls. The first declaration of an attribute counts. */
  private attributeListDeclaration(): void {
    const { cursor, dtd } = this;
    const element = cursor.readName(isName);
    const list = dtd.attributeLists.get(element) ?? { tokenised: new Map(), defaults: new Map() };
    dtd.attributeLists.set(element, list);
    while (cursor.skipSpace() && cursor.text[cursor.pos] !== '>') {
      const name = cursor.readName(isName);
      cursor.requireSpace();
      const isTokenised = !cursor.consume('CDATA');
      if (isTokenised && !cursor.match(TOKEN_TYPE)) this.enumeratedType();
      cursor.requireSpace();
      const value = this.defaultValue();
      if (list.tokenised.has(name)) continue;
      list.tokenised.set(name, isTokenised);
      if (value !== undefined) list.defaults.set(name, isTokenised ? collapseSpaces(value) : value);
    }
  }

  private enumeratedType(): void {
    const { cursor } = this;
    const isNotation = cursor.consume('NOTATION');
    const readChoice = (): string => (isNotation ? cursor.readName() : cursor.readNameToken());
    if (isNotation) cursor.requireSpace();
    cursor.expect('(');
    cursor.skipSpace();
    readChoice();
    this.moreChoices(readChoice);
  }

  private defaultValue(): string | undefined {
    const { cursor } = this;
    if (cursor.consume('#REQUIRED') || cursor.consume('#IMPLIED')) return undefined;
    if (cursor.consume('#FIXED')) cursor.requireSpace();
    const start = cursor.pos + 1;
    return this.dtd.attributeValue(cursor, cursor.readQuoted(), start);
  }

  /** https://www.w3.org/TR/xml/#sec-entity-decl. The first declaration of an entity counts. */
  private entityDeclaration(): void {
    const { cursor } = this;
    const isParameter = cursor.consume('%');
    if (isParameter) cursor.requireSpace();
    const name = cursor.readName();
    cursor.requireSpace();
    const text = this.externalId() ? undefined : this.entityValue();
    if (text === undefined && !isParameter && cursor.skipSpace() && cursor.consume('NDATA')) {
      cursor.requireSpace();
      cursor.readName();
    }
    const entities = isParameter ? this.parameters : this.dtd.entities;
    if (!entities.has(name) && (isParameter || !PREDEFINED.has(name))) entities.set(name, { text });
  }

  /** Character references are replaced now, and entity references when used. https://www.w3.org/TR/xml/#intern-replacement */
  private entityValue(): string {
    const { cursor } = this;
    const start = cursor.pos;
    const raw = cursor.readQuoted();
    if (raw.includes('%')) cursor.fail('A "%" in an entity value must be written &#37;', start);
    const text = this.expanding.length ? raw : normaliseLineEnds(raw);
    return text.replace(
      /&[^&;]*;?/g,
      (reference) => parseReference(cursor, reference, 0, start).character ?? reference,
    );
  }
}
