// To keep a browser bundle small, the general reader skips what no field claims.

export function trySkipUnknown(): boolean {
  return false;
}

export function skipUnknownAttributes(): number {
  return 0;
}
