import type { ModelOptions } from '../options.js';
import { parse, type ParsedInput } from '../parsed-input.js';

/** A scheme has two letters or more, which tells it from a Windows drive. Two slashes start a host's name. */
export const isUrl = (location: string): boolean => /^([a-z][a-z\d+.-]+:|[\\/]{2})/i.test(location);

const baseNameOf = (path: string): string => path.replace(/[?#].*/s, '').replace(/^.*[\\/]/s, '');

/** One spelling for a path, with forward slashes and no needless dots. */
function normalise(path: string): string {
  const steps: string[] = [];
  for (const step of path.split(/[\\/]/)) {
    if (step === '..' && !['..', '', undefined].includes(steps.at(-1))) steps.pop();
    else if (step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** The path that a location stands for in the file `from`. */
export function resolvePath(location: string, from: string): string {
  const path = location.replace(/(%[\da-f]{2})+/gi, (escapes) =>
    new TextDecoder().decode(Uint8Array.from(escapes.split('%').slice(1), (byte) => parseInt(byte, 16))),
  );
  return normalise(/^([a-z]:)?[\\/]/i.test(path) ? path : from.replace(/[^\\/]*$/, () => path));
}

/** The inputs, and the files that `load` supplies, each parsed once. */
export class SchemaFiles {
  private readonly files: Map<string, ParsedInput | undefined>;

  constructor(
    private readonly inputs: readonly ParsedInput[],
    private readonly load: ModelOptions['load'],
  ) {
    this.files = new Map(inputs.map((input) => [normalise(input.name), input]));
  }

  open(path: string): ParsedInput | undefined {
    const name = normalise(path);
    if (!this.files.has(name)) {
      const content = this.load?.(name);
      this.files.set(name, content === undefined ? undefined : parse({ name, content }));
    }
    return this.files.get(name);
  }

  /** The files with the last step of a location as their name: among the inputs, beside `from`, or beside an input. */
  namesakes(location: string, from: string): ParsedInput[] {
    const name = baseNameOf(location);
    if (!/\.xsd$/i.test(name)) return [];
    const beside = [from, ...this.inputs.map((input) => input.name)].map((one) => this.open(resolvePath(name, one)));
    return [...this.inputs.filter((input) => baseNameOf(input.name) === name), ...beside.filter((file) => !!file)];
  }
}
