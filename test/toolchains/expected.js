import assert from 'node:assert/strict';

const DEBUT = { id: 1, title: 'Sense & Sensibility', format: 'paperback', tags: [], prices: [] };

const BINDING = {
  book: {
    id: 7,
    title: 'Persuasion',
    author: { name: 'Jane Austen', born: 1775, debut: { ...DEBUT, slug: 'sense & sensibility' } },
    format: 'cloth',
    tags: ['007'],
    prices: [['GBP', 9.5]],
    slug: 'persuasion',
  },
  instances: [true, true],
  xml:
    '<book id="7"><title>Persuasion</title><author name="Jane Austen" born="1775-12-16T00:00:00.000Z">' +
    '<debut id="1"><title>Sense &amp; Sensibility</title><print><format>paperback</format></print></debut></author>' +
    '<print><format>cloth</format></print><tag>007</tag><price currency="GBP">9.5</price></book>',
  refusal: ['ValueRequiredError /book', 'TransformError /book/@id'],
};

/** Judges what fixtures/decorated printed. */
export function assertReport(output, { experimentalDecorators, emitDecoratorMetadata, manglesNames }) {
  const lines = output.trim().split('\n');
  const { defaultName, untypedField, ...binding } = Object.fromEntries(lines.map((line) => JSON.parse(line)));
  assert.deepEqual(binding, BINDING);

  if (manglesNames) assert.match(defaultName, /^<\w{1,3} to="Anne"\/>$/);
  else assert.equal(defaultName, '<postCard to="Anne"/>');

  if (emitDecoratorMetadata) assert.equal(untypedField, 7);
  else if (experimentalDecorators) assert.match(untypedField, /^PersistenceError: The type of \S+\.count is unknown/);
}
