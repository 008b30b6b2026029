const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/**
 * Markup that is encoded in advance. Item 0 is its length, and the rest are its bytes, eight to a double, so that a tag
 * takes one or two stores. One flat array of doubles is faster to read than an object that holds one.
 */
export type PackedMarkup = number[];

/** The sink's buffer always has room for this much markup. */
const MAX_PACKED_LENGTH = 2000;

/** Packs only printable ASCII. A store might alter a NaN, and a double is one only with the byte 0x7F or 0xFF. */
export function tryPack(markup: string): PackedMarkup | undefined {
  if (markup.length > MAX_PACKED_LENGTH || /[^ -~]/.test(markup)) return undefined;
  const packed = [markup.length];
  for (let start = 0; start < markup.length; start += 8) {
    for (let i = 0; i < 8; i++) scratch.setUint8(i, markup.charCodeAt(start + i));
    packed.push(scratch.getFloat64(0, true));
  }
  return packed;
}

/** Writes the markup at `index`, and returns the index after it. Up to seven bytes past that are overwritten. */
export function writePacked(markup: PackedMarkup, target: DataView, index: number): number {
  for (let i = 1; i < markup.length; i++) target.setFloat64(index + 8 * (i - 1), markup[i], true);
  return index + (markup[0] | 0);
}
