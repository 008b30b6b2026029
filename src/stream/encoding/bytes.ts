/** `Uint8Array<ArrayBuffer>`, which `fetch` and `Blob` ask for, in a form that TypeScript before 5.7 can read too. */
export type Bytes = ReturnType<Uint8Array['slice']>;

export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}
