/** A browser bundle has no code generator. The general writer, whose tags are ready-made too, writes every element. */
export function compileWriter(): undefined {
  return undefined;
}
