// A class that does not define its optional fields has objects of as many shapes as there are sets of them. The engine
// caches where a property lies for each shape, and with thousands of shapes that cache only misses.
import type { Body, Field } from '../binding/model.js';

const SAMPLE_SIZE = 32;
/** With fewer fields left undefined than this, there cannot be many shapes. */
const MIN_ABSENT_FIELDS = 4;

/** Gives the shape of each object so far. */
const samples = /* @__PURE__ */ new WeakMap<Body, string[]>();

/** Looks at one more object of a body. Gives `undefined` until it has seen enough of them. */
export function sampleShapes(body: Body, owner: unknown): 'few' | 'many' | undefined {
  const isAbsent = ({ get, key }: Field): boolean => get === undefined && !(key in Object(owner));
  const absent = [...body.attributes, ...body.members].filter(({ field }) => isAbsent(field));
  const shapes = samples.get(body) ?? [];
  if (shapes.length === 0 && absent.length < MIN_ABSENT_FIELDS) return 'few';

  shapes.push(absent.map(({ field }) => field.index).join());
  samples.set(body, shapes);
  if (shapes.length < SAMPLE_SIZE) return undefined;
  samples.delete(body);
  return new Set(shapes).size > SAMPLE_SIZE / 2 ? 'many' : 'few';
}
