import { dataViewOf } from '../code-units.js';

/**
 * Markup that is encoded in advance. Item 0 is its length in UTF-8, and the rest are its bytes, eight to a double, so
 * that a tag takes one or two stores. One flat array of doubles is faster to read than an object that holds one.
 *
 * A store might alter a NaN, but none of these doubles is one: that would take the byte 0x7F or 0xFF.
 */
export type PackedMarkup = number[];

export function pack(markup: string): PackedMarkup {
  const bytes = new Uint8Array(3 * markup.length + 8);
  const { written } = new TextEncoder().encodeInto(markup, bytes);
  const view = dataViewOf(bytes);
  const packed = [written];
  for (let index = 0; index < written; index += 8) packed.push(view.getFloat64(index, true));
  return packed;
}

/** Writes the markup at `index`, and returns the index after it. Up to seven bytes past that are overwritten. */
export function writePacked(markup: PackedMarkup, target: DataView, index: number): number {
  for (let i = 1; i < markup.length; i++) target.setFloat64(index + 8 * (i - 1), markup[i], true);
  return index + (markup[0] | 0);
}
