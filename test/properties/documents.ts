// Documents for the model beside this file: mostly sound, in many spellings, and then damaged.
import fc from 'fast-check';

/** `npm run fuzz` sets both. */
export const RUNS = { numRuns: Number(process.env.FUZZ_RUNS ?? 400), seed: Number(process.env.FUZZ_SEED ?? 1) };

const mostly = <T>(usual: fc.Arbitrary<T>, rare: fc.Arbitrary<T>, weight = 12) =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });
const joined = (parts: fc.Arbitrary<string[]>) => parts.map((list) => list.join(''));
const some = (part: fc.Arbitrary<string>, maxLength: number) => joined(fc.array(part, { maxLength }));
const sequence = (...parts: (fc.Arbitrary<string> | string)[]) =>
  joined(fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))));

const word = fc.constantFrom('', 'a', 'two words', 'a rather longer text than most', ' ', '-', 'é', '日本', '>');
const special = fc.constantFrom(
  '&amp;',
  '&lt;&gt;',
  '&#65;',
  '&#x1F600;',
  '😀',
  '\r\n',
  '\r',
  '\t',
  ']',
  ']]',
  '&quot;',
  '&apos;',
  '\ufffd',
  '，',
);
const markup = fc.constantFrom('<![CDATA[</book>]]>', '<![CDATA[]]>', '<!-- <book> -->', "<?pi it's > ?>", '&co;');
const value = some(mostly(word, special, 3), 3);
const text = some(mostly(value, markup), 2);
const number = mostly(
  fc.constantFrom('1', '-2.50', '007', '1e3', ' 4 ', 'INF'),
  fc.constantFrom('', 'x', '13', '9007199254740993'),
  60,
);
const space = mostly(fc.constantFrom('', '\n  ', '\r\n\t'), fc.constantFrom('<!-- </book> -->', '<?pi?>', '&#32;'), 30);

const element = (name: string, content: fc.Arbitrary<string>, attributes: fc.Arbitrary<string> | string = '') =>
  sequence(
    `<${name}`,
    attributes,
    mostly(sequence('>', content, `</${name}`, mostly(fc.constant('>'), fc.constant(' >'), 40)), fc.constant('/>'), 60),
    space,
  );
const attribute = (name: string, content: fc.Arbitrary<string>) => sequence(` ${name}="`, content, '"');
const stray = fc.constantFrom(
  '<other x="1"><book id="0"/></other>',
  'text',
  '<title>again</title>',
  '<titel>near</titel>',
  `<n:other n:x='1' y="&lt;"\r\n z="2" ><a-b.c/>a &amp; b</n:other>`,
  '<other x="1" x="2"/>',
  '<other n:x="1" m:x="2"/>',
  '<other xmlns:q="urn:q"><q:in/></other>',
  '<q:other/>',
  '<n:title/>',
  '<pages xsi:nil="true"/>',
  '&part;',
);

/** Usually a choice of the parts in their order, and sometimes in another. */
function choice(required: fc.Arbitrary<string>, ...optional: fc.Arbitrary<string>[]) {
  const inOrder = fc.tuple(mostly(required, fc.constant(''), 80), ...optional.map((part) => some(part, 1)));
  return joined(
    mostly(
      inOrder,
      inOrder.chain((parts) => fc.shuffledSubarray(parts, { minLength: parts.length })),
      6,
    ),
  );
}

function book(depth: number): fc.Arbitrary<string> {
  const attributes = choice(
    attribute('id', number),
    attribute('sold', fc.constantFrom('true', '0')),
    attribute('n:note', value),
    mostly(
      fc.constant(''),
      fc.constantFrom(
        ' xmlns:n="urn:other"',
        ' xmlns="urn:n"',
        " lang='en'",
        ' a="1" b="2"',
        ' a="1" a="2"',
        ' xmlns:m="urn:n"',
      ),
    ),
  );
  const content = choice(
    element('title', text),
    element('pages', number),
    some(element('tag', text), 6),
    element('author', choice(element('first', text), element('n:last', text))),
    element('price', number, some(attribute('unit', value), 1)),
    choice(element('isbn', text), mostly(fc.constant(''), element('code', number), 30)),
    some(fc.oneof(element('a', word), element('b', word)), 4),
    element('sizes', some(element('size', number), 5)),
    some(element('p', text, attribute('k', word)), 2),
    element('stock', element('state', fc.constantFrom('in', 'out'))),
    element('kind', fc.constantFrom('n:k', 'k')),
    depth ? book(depth - 1) : fc.constant(''),
    mostly(fc.constant(''), stray, 6),
  );
  return element('book', sequence(space, content), attributes);
}

const ENTITIES = '<!ENTITY co "A&#38;amp;B"><!ENTITY part "<tag>t</tag>">';
const prolog = sequence(
  fc.constantFrom('', '<?xml version="1.0"?>\n', "<?xml version='1.0' standalone='yes' ?>"),
  some(fc.constant('<!-- head -->'), 1),
  mostly(
    fc.constant(`<!DOCTYPE shelf [${ENTITIES}]>`),
    fc.constantFrom(
      '',
      `<!DOCTYPE shelf [${ENTITIES}\n<!ELEMENT shelf (book|(a,b?)+)*><!ATTLIST book sold (true|0) "0" id ID #IMPLIED><!-- ]> --><!ENTITY % p "<!NOTATION n PUBLIC 'p'>">%p;]>`,
    ),
    2,
  ),
);

export const documents = fc
  .tuple(
    sequence(
      prolog,
      '<shelf xmlns:n="urn:n" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">',
      space,
      some(book(1), 4),
      '</shelf>',
      fc.constantFrom('', '\n<!-- end -->\n'),
    ),
    fc.constantFrom<(xml: string) => string>(
      (xml) => xml,
      (xml) => xml,
      (xml) => xml.replace(/(id|sold|note|unit|k)="([^"]*)"/g, "$1='$2'"),
      (xml) => xml.replace(/([< /])n:/g, '$1n.2:').replace('xmlns:n=', 'xmlns:n="urn:n" xmlns:n.2='),
      (xml) => xml.replace('<shelf ', '<shelf xmlns="urn:shelf" '),
    ),
  )
  .map(([xml, respell]) => respell(xml));

const SPLINTERS = [
  ...'<>&;"\'/=: !?-[]%#x\0\x0b\ud800\udc00\uffff',
  '<!--',
  '-->',
  ']]>',
  '<![CDATA[',
  '<?',
  '?>',
  '</',
  '&#',
  'xmlns',
  'xmlns:',
  '<a>',
  '</book>',
  '__proto__',
];

const edit = fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 1, 2, 7, 1e6), fc.constantFrom('', '', '', ...SPLINTERS));

export const damaged = fc.tuple(documents, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([xml, edits]) =>
  edits.reduce((text, [seed, removed, added]) => {
    // fast-check favours small numbers, which would put most of the damage in the prolog.
    const at = ((seed + 1) * 7919) % (text.length + 1);
    return text.slice(0, at) + added + text.slice(at + removed);
  }, xml),
);

export const anyDocument = fc.oneof(documents, damaged);
