/** Returns a function that draws whole numbers below a bound, by xorshift. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

const PLAIN = (
  'the of and a in to with from over under amber bridge canvas district engine forest glacier history island ' +
  'journey kitchen library mountain notebook orchard printing quarry railway season theatre valley workshop'
).split(' ');
const ESCAPED = ['Q&A', '<em>new</em>', 'it’s', '"so"'];
const FOREIGN = ['café', 'Zürich', 'Ελλάδα', '東京', '🚲'];
const PLACES = ['Tromsø', 'Łódź', 'Besançon', 'İzmir', 'Київ', 'Αθήνα', 'חיפה', 'मुंबई', '서울', '札幌市'];
const PROSE = [...PLAIN, ...PLAIN, ...PLAIN, ...ESCAPED, ...FOREIGN];

const pick = (list, random) => list[random(list.length)];
const string = (draw) => ({ type: 'string', draw });
const phrase = (list, least, most) =>
  string((random) => Array.from({ length: least + random(most - least + 1) }, () => pick(list, random)).join(' '));

export const words = (least, most = least) => phrase(PLAIN, least, most);
export const prose = (least, most) => phrase(PROSE, least, most);
export const oneOf = (...choices) => string((random) => pick(choices, random));
export const wordOutsideAscii = oneOf(...PLACES);
export const code = (start) => string((random) => start + random(2 ** 30).toString(36));
/** Kept as text, since JSON has no dates. */
export const instant = string((random) => new Date(Date.UTC(2020, 0, 1, 0, 0, random(1.5e8))).toISOString());
export const boolean = { type: 'boolean', draw: (random) => random(2) === 0 };
export const integer = (bound) => ({ type: 'integer', draw: (random) => random(bound) });
export const decimal = (bound, places) => ({
  type: 'decimal',
  draw: (random) => random(bound * 10 ** places) / 10 ** places,
});
