/**
 * Ready-made markup: its length in UTF-8, then its bytes, eight to a double, so that a tag takes one or two stores.
 * No such double is a NaN, which a store might alter: that would take the byte 0x7F or 0xFF.
 */
export type Packed = number[];

export function pack(markup: string): Packed {
  const bytes = new Uint8Array(3 * markup.length + 8);
  const packed = [new TextEncoder().encodeInto(markup, bytes).written];
  const view = new DataView(bytes.buffer);
  for (let at = 0; at < packed[0]; at += 8) packed.push(view.getFloat64(at, true));
  return packed;
}

/** Gives the index after the markup. Up to seven bytes past that are overwritten. */
export function store(markup: Packed, target: DataView, at: number): number {
  for (let i = 1; i < markup.length; i++) target.setFloat64(at + 8 * (i - 1), markup[i], true);
  return at + (markup[0] | 0);
}
