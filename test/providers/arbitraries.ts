import fc from 'fast-check';

export const prefix = fc.constantFrom('', 'p', 'q');
export const uri = fc.constantFrom('urn:a', 'urn:b', 'urn:c');
export const qualify = (prefix: string, name: string) => (prefix ? `${prefix}:${name}` : name);

/** Text made of what a writer must escape, or might take for something else. */
export const awkwardText = fc.string({
  unit: fc.constantFrom(...`&<>"'\r\n\t ;#a😀`, '&amp;', '&foo;', '&#10;', '&#x41;', ']]>', ']]'),
});

/** A document in which a few prefixes keep changing their meaning. Its root declares them all. */
export const rebindingDocument = elementOf(3, fc.record({ p: uri, q: uri }));

function elementOf(depth: number, prefixes: fc.Arbitrary<Record<string, string>>): fc.Arbitrary<string> {
  const some = fc.record({ p: uri, q: uri }, { requiredKeys: [] });
  const children = depth ? fc.array(elementOf(depth - 1, some), { maxLength: 2 }) : fc.constant([]);
  const xmlns = fc.option(fc.oneof(uri, fc.constant('')), { freq: 2 });
  return fc.tuple(prefix, prefix, prefixes, xmlns, children).map(([own, other, declared, xmlns, children]) => {
    const declarations = Object.entries(declared).map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`);
    if (xmlns !== null) declarations.push(` xmlns="${xmlns}"`);
    const name = qualify(own, 'e');
    return `<${name}${declarations.join('')} ${qualify(other, 'a')}="">${children.join('')}</${name}>`;
  });
}
