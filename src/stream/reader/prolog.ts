import { QUESTION } from '../characters.js';
import { DoctypeParser } from '../dtd/doctype-parser.js';
import { Dtd } from '../dtd/dtd.js';
import type { Cursor } from './cursor.js';
import { describeNotXml } from './not-xml.js';

const DECLARATION_START = /<\?xml(?=[ \t\r\n?])/y;
const DECLARATION = /* @__PURE__ */ buildDeclarationPattern();

/** https://www.w3.org/TR/xml/#NT-XMLDecl */
function buildDeclarationPattern(): RegExp {
  const space = '[ \\t\\r\\n]';
  const setting = (name: string, value: string): string =>
    `${space}+${name}${space}*=${space}*(?:"${value}"|'${value}')`;
  const version = setting('version', '1\\.\\d+');
  const encoding = setting('encoding', '[A-Za-z][\\w.-]*');
  const standalone = setting('standalone', '(?:yes|no)');
  return new RegExp(`<\\?xml${version}(?:${encoding})?(?:${standalone})?${space}*\\?>`, 'y');
}

function tryReadDeclaration(cursor: Cursor): boolean {
  const start = cursor.pos;
  DECLARATION.lastIndex = start;
  if (DECLARATION.test(cursor.text)) {
    cursor.pos = DECLARATION.lastIndex;
    return true;
  }
  if (!cursor.match(DECLARATION_START)) return false;
  // In a stream, the rest of it may be yet to come.
  cursor.readUntil('?>');
  return cursor.fail('The XML declaration is malformed', start);
}

const NO_DTD = /* @__PURE__ */ new Dtd();

/** Reads the markup before and after the root element. https://www.w3.org/TR/xml/#NT-document */
export class Prolog {
  dtd = NO_DTD;
  /** The reader sets it once the root's start tag has been read. */
  hasRoot = false;
  /** Whether `read` has yet to read any markup. The root element is not read here. */
  private isAtStart = true;

  /** Reads the piece of markup at the cursor. At the root's start tag it reads nothing, and returns false. */
  read(cursor: Cursor): boolean {
    const allowsDeclaration = !this.hasRoot && this.isAtStart;
    const allowsDoctype = !this.hasRoot && this.dtd === NO_DTD;
    // A letter after the `<` rules out all but the root.
    const isRead =
      cursor.text.charCodeAt(cursor.pos + 1) <= QUESTION &&
      ((allowsDeclaration && tryReadDeclaration(cursor)) ||
        (allowsDoctype && this.tryReadDoctype(cursor)) ||
        cursor.skipCommentOrInstruction());
    if (isRead) this.isAtStart = false;
    else this.expectRoot(cursor);
    return isRead;
  }

  private tryReadDoctype(cursor: Cursor): boolean {
    if (!cursor.consume('<!DOCTYPE')) return false;
    this.dtd = new DoctypeParser(cursor).parse();
    return true;
  }

  private expectRoot(cursor: Cursor): void {
    const { text, pos } = cursor;
    if (this.hasRoot) cursor.fail('Only comments and white space may follow the root element');
    // A zero after the `<` is a sign of UTF-16 that was decoded as something else.
    if (text[pos] === '<' && text[pos + 1] !== '\0') return;
    const description = this.isAtStart && describeNotXml(text.slice(pos));
    if (description) cursor.fail(description);
    cursor.failExpecting('the root element');
  }
}
