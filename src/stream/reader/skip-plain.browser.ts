/** To keep a browser bundle small, all markup is left to the general reader. */
export function skipPlain(): boolean {
  return false;
}
