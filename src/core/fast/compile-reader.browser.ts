/** A browser bundle has no code generator, as a content security policy would refuse it. Plans read every element. */
export function compileReader(): undefined {
  return undefined;
}
