/** A browser bundle has no code generator. The general reader makes every object. */
export function compileCreator(): undefined {
  return undefined;
}
