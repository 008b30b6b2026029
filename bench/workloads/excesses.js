import { annotate, AnyAttribute, Element, Persister, Root, Text } from 'xml-persister';
import { flat } from './inputs.js';

const COUNT = 500_000;
const persister = new Persister();
const Word = annotate(class {}, { text: Text({ type: String }) }, Root('n'));
const Open = annotate(class {}, { attributes: AnyAttribute() }, Root('n'));
class Nested {}
annotate(Nested, { n: Element({ type: () => Nested, required: false }) }, Root('n'));

const nested = (depth) => '<n>'.repeat(depth) + '</n>'.repeat(depth);
const tagWith = (count, attribute) => `<n${Array.from({ length: count }, (_, at) => attribute(at)).join('')}/>`;

function reading(type, xml, strict = true) {
  const text = flat(xml);
  return () => persister.read(type, text, strict);
}

/** Inputs far past a default limit. Each function makes its input, and returns the call that must refuse it. */
export const EXCESSES = {
  'Entity bomb'() {
    const levels = Array.from({ length: 10 }, (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`);
    return reading(Word, `<!DOCTYPE n [<!ENTITY e0 "boom">${levels.join('')}]><n>&e10;</n>`);
  },
  'Deep nesting, read': () => reading(Nested, nested(COUNT)),
  'Deep nesting, skipped': () => reading(Open, nested(COUNT), false),
  'Deep nesting, written'() {
    let chain = new Nested();
    for (let depth = 1; depth < COUNT; depth++) chain = Object.assign(new Nested(), { n: chain });
    return () => persister.write(chain);
  },
  'Flood of attributes': () =>
    reading(
      Open,
      tagWith(COUNT, (at) => ` a${at}="1"`),
    ),
  'Flood of namespace declarations': () =>
    reading(
      Open,
      tagWith(COUNT, (at) => ` xmlns:p${at}="urn:${at}"`),
    ),
  'Record without end'() {
    async function* endless() {
      yield Buffer.from('<list><n>');
      for (;;) yield Buffer.alloc(65_536, 'and so on ');
    }
    return () => persister.readEach(Word, endless(), { at: 'list/n' }).next();
  },
};
