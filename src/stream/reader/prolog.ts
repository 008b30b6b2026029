import { DoctypeParser } from '../dtd/doctype-parser.js';
import { Dtd } from '../dtd/dtd.js';
import type { Cursor } from './cursor.js';
import { describeNotXml } from './not-xml.js';

const DECLARATION_START = /<\?xml(?=[ \t\r\n?])/y;
const DECLARATION_BODY = /* @__PURE__ */ buildDeclarationPattern();

/** Matches what lies between `<?xml` and `?>`. https://www.w3.org/TR/xml/#NT-XMLDecl */
function buildDeclarationPattern(): RegExp {
  const space = '[ \\t\\r\\n]';
  const setting = (name: string, value: string): string =>
    `${space}+${name}${space}*=${space}*(?:"${value}"|'${value}')`;
  const version = setting('version', '1\\.\\d+');
  const encoding = setting('encoding', '[A-Za-z][\\w.-]*');
  const standalone = setting('standalone', '(?:yes|no)');
  return new RegExp(`^${version}(?:${encoding})?(?:${standalone})?${space}*$`);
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
    const start = cursor.pos;
    const allowsDeclaration = !this.hasRoot && this.isAtStart;
    const allowsDoctype = !this.hasRoot && this.dtd === NO_DTD;
    if (allowsDeclaration && cursor.match(DECLARATION_START)) {
      const body = cursor.readUntil('?>');
      if (!DECLARATION_BODY.test(body)) cursor.fail('The XML declaration is malformed', start);
    } else if (allowsDoctype && cursor.consume('<!DOCTYPE')) {
      this.dtd = new DoctypeParser(cursor).parse();
    } else if (!cursor.skipCommentOrInstruction()) {
      this.expectRoot(cursor);
      return false;
    }
    this.isAtStart = false;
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
