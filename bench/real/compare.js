import { SaxesParser } from 'saxes';

const XMLNS = 'http://www.w3.org/2000/xmlns/';
const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
const BOOLEANS = new Map([
  ['true', '1'],
  ['false', '0'],
]);

/** One spelling for a value that a typed contender may respell, such as `1.50`. White space is not compared. */
function canonical(text) {
  const value = text.replace(/\s+/g, '');
  if (/^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(value) && !Number.isNaN(Number(value))) return String(Number(value));
  if (/^\d{4}-\d\d-\d\dT/.test(value) && !Number.isNaN(Date.parse(value))) return new Date(value).toISOString();
  return BOOLEANS.get(value) ?? value;
}

/** A line for each element and attribute, with its path and value, as a conforming parser reads them. */
function contentsOf(xml) {
  const elements = [];
  const attributes = [];
  const open = [{ path: '', text: '' }];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', (tag) => {
    const path = `${open.at(-1).path}/{${tag.uri}}${tag.local}`;
    open.push({ path, text: '' });
    for (const { uri, local, value } of Object.values(tag.attributes)) {
      if (uri !== XMLNS && uri !== XSI) attributes.push(`${path}/@{${uri}}${local} = ${canonical(value)}`);
    }
  });
  for (const event of ['text', 'cdata']) parser.on(event, (text) => (open.at(-1).text += text));
  parser.on('closetag', () => {
    const { path, text } = open.pop();
    elements.push(`${path} = ${canonical(text)}`);
  });
  parser.write(xml).close();
  return { elements, attributes };
}

/** Throws unless `written` has all the elements and attributes of `original`. It may add a schema's defaults. */
export function assertNothingLost(original, written) {
  const expected = contentsOf(original);
  const found = contentsOf(written);
  const counts = new Map();
  for (const line of [...found.elements, ...found.attributes]) counts.set(line, (counts.get(line) ?? 0) + 1);
  for (const line of [...expected.elements, ...expected.attributes]) {
    if (!counts.get(line)) throw new Error(`It lost ${line.replace(/\{.*?}/g, '')}`);
    counts.set(line, counts.get(line) - 1);
  }
}
