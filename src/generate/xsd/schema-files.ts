import type { ModelOptions } from '../options.js';
import { parseInput, type ParsedInput } from '../parsed-input.js';

/** A scheme has two letters or more, unlike a Windows drive. Two slashes start the name of a host. */
export const isUrl = (location: string): boolean => /^([a-z][a-z\d+.-]+:|[\\/]{2})/i.test(location);

const isAbsolute = (path: string): boolean => /^([a-z]:)?[\\/]/i.test(path);

const directoryOf = (path: string): string => path.replace(/[^\\/]*$/, '');

/** The last segment of a path or URL, without any query or fragment. */
const baseNameOf = (location: string): string => location.replace(/[?#].*/s, '').replace(/^.*[\\/]/s, '');

/** The path with forward slashes, and with its `.` and `..` segments resolved where possible. */
function normalisePath(path: string): string {
  const segments: string[] = [];
  for (const segment of path.split(/[\\/]/)) {
    const previous = segments.at(-1);
    const cancelsPrevious = segment === '..' && !!previous && previous !== '..';
    if (cancelsPrevious) segments.pop();
    else if (segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}

/** Unlike `decodeURIComponent`, this accepts a `%` that starts no escape. */
function decodePercentEscapes(location: string): string {
  return location.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.from(escapes.split('%').slice(1), (hex) => parseInt(hex, 16));
    return new TextDecoder().decode(bytes);
  });
}

/** The path that a `schemaLocation` refers to, when it is written in the file at `referrerPath`. */
export function resolvePath(location: string, referrerPath: string): string {
  const path = decodePercentEscapes(location);
  return normalisePath(isAbsolute(path) ? path : directoryOf(referrerPath) + path);
}

/** The inputs, and the files that `load` supplies, each parsed once. */
export class SchemaFiles {
  /** By normalised path. A file that does not exist maps to `undefined`. */
  private readonly files: Map<string, ParsedInput | undefined>;

  constructor(
    private readonly inputs: readonly ParsedInput[],
    private readonly load: ModelOptions['load'],
  ) {
    this.files = new Map(inputs.map((input) => [normalisePath(input.name), input]));
  }

  open(path: string): ParsedInput | undefined {
    const name = normalisePath(path);
    if (!this.files.has(name)) {
      const content = this.load?.(name);
      this.files.set(name, content === undefined ? undefined : parseInput({ name, content }));
    }
    return this.files.get(name);
  }

  /** The schemas with the same base name as a location: among the inputs, beside the referrer, or beside an input. */
  findByBaseName(location: string, referrerPath: string): ParsedInput[] {
    const baseName = baseNameOf(location);
    if (!/\.xsd$/i.test(baseName)) return [];
    const amongInputs = this.inputs.filter(({ name }) => baseNameOf(name) === baseName);
    const knownPaths = [referrerPath, ...this.inputs.map(({ name }) => name)];
    const siblings = knownPaths.map((path) => this.open(resolvePath(baseName, path)));
    return [...amongInputs, ...siblings.filter((file) => file !== undefined)];
  }
}
