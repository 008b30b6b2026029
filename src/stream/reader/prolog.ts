import { DoctypeParser } from '../dtd/doctype-parser.js';
import { Dtd } from '../dtd/dtd.js';
import type { Cursor } from './cursor.js';
import { describeNotXml } from './not-xml.js';

const S = '[ \\t\\r\\n]';
const setting = (name: string, value: string): string => `${S}+${name}${S}*=${S}*(?:"${value}"|'${value}')`;

/** https://www.w3.org/TR/xml/#NT-XMLDecl */
const DECLARATION = new RegExp(
  `^${setting('version', '1\\.\\d+')}(?:${setting('encoding', '[A-Za-z][\\w.-]*')})?` +
    `(?:${setting('standalone', '(?:yes|no)')})?${S}*$`,
);

const NO_DTD = new Dtd();

/** Reads what may stand before and after the root element. https://www.w3.org/TR/xml/#NT-document */
export class Prolog {
  dtd = NO_DTD;
  hasRoot = false;
  private isAtStart = true;

  /** Reads one piece of markup, at which the cursor stands. Returns false, having read nothing, at the root. */
  read(cursor: Cursor): boolean {
    const { text, pos } = cursor;
    if (this.isAtStart && cursor.match(/<\?xml(?=[ \t\r\n?])/y)) {
      if (!DECLARATION.test(cursor.readUntil('?>'))) cursor.fail('The XML declaration is malformed', pos);
    } else if (!this.hasRoot && this.dtd === NO_DTD && cursor.consume('<!DOCTYPE')) {
      this.dtd = new DoctypeParser(cursor).parse();
    } else if (!cursor.skipMisc()) {
      if (this.hasRoot) cursor.fail('Only comments and white space may follow the root element');
      if (text[pos] === '<' && text[pos + 1] !== '\0') return false;
      const instead = this.isAtStart && describeNotXml(text.slice(pos));
      return instead ? cursor.fail(instead) : cursor.expected('the root element');
    }
    this.isAtStart = false;
    return true;
  }
}
