import type { ModelOptions } from '../options.js';
import { parseInput, type ParsedInput } from '../parsed-input.js';
import type { WarningLog } from '../warning-log.js';
import { Catalog } from './catalog.js';
import { LocationMap } from './location-map.js';
import { baseNameOf, isUrl, normalisePath, resolvePath, withoutQuery } from './paths.js';
import type { SourceNode } from './source-node.js';

/** An `import`, an `include` or a `redefine`. */
export interface FileReference {
  readonly node: SourceNode;
  readonly location: string | undefined;
  readonly namespace: string | undefined;
  /** Whether a file may stand in for the one at `location`, whose base name it has. */
  readonly isSubstitute: (file: ParsedInput) => boolean;
}

/** A reference that leads to no file. */
export interface MissingFile extends FileReference {
  readonly location: string;
  readonly reason: string;
}

/** Finds the files that schemas and WSDL documents refer to, among the inputs and through `load`. Each is parsed once. */
export class FileFinder {
  readonly map: LocationMap;
  readonly missing: MissingFile[] = [];
  private readonly catalog: Catalog;
  private readonly load: ModelOptions['load'];
  /** By normalised path. A file that does not exist maps to `undefined`. */
  private readonly files: Map<string, ParsedInput | undefined>;

  constructor(
    private readonly inputs: readonly ParsedInput[],
    options: ModelOptions,
    private readonly log: WarningLog,
  ) {
    this.load = options.load;
    this.files = new Map(inputs.map((input) => [normalisePath(input.name), input]));
    this.map = new LocationMap(options.map);
    this.catalog = new Catalog([options.catalog ?? []].flat(), (path) => this.open(path));
  }

  /** Tries what `map` names, what the location leads to, the namespace in the catalogs, and a file of the same name. */
  find(reference: FileReference): ParsedInput | undefined {
    const mapped = this.findMapped(reference);
    if (mapped) return mapped;

    const { location, namespace } = reference;
    const paths = location ? this.pathsFor(location, reference.node) : [];
    const ofNamespace = namespace && this.catalog.resolveNamespace(namespace);
    for (const path of ofNamespace ? [...paths, ofNamespace] : paths) {
      const file = this.open(path);
      if (file) return file;
    }
    if (!location) return undefined;

    const substitute = this.findSubstitute(location, reference);
    if (substitute) return substitute;
    const reason = paths.length
      ? `There is no file ${normalisePath(paths[0])} to ${reference.node.kind}`
      : `${location} is a URL, which is never fetched`;
    this.missing.push({ ...reference, location, reason });
    return undefined;
  }

  private open(path: string): ParsedInput | undefined {
    const name = normalisePath(path);
    if (!this.files.has(name)) {
      const content = this.load?.(name);
      this.files.set(name, content === undefined ? undefined : parseInput({ name, content }));
    }
    return this.files.get(name);
  }

  private findMapped({ node, location, namespace }: FileReference): ParsedInput | undefined {
    const [ofLocation, ofNamespace] = [location, namespace].map((key) => key && this.map.fileFor(key));
    const path = ofLocation || ofNamespace;
    if (!path) return undefined;
    return this.open(path) ?? node.fail(`There is no file ${path}, for ${ofLocation ? location : namespace}`);
  }

  /** Where the file of a location may be, best first. */
  private pathsFor(location: string, referrer: SourceNode): string[] {
    const asWritten = isUrl(location) ? undefined : resolvePath(location, referrer.file.name);
    const paths = [this.map.rewrite(location), this.catalog.resolveLocation(location), asWritten];
    return paths.filter((path) => path !== undefined);
  }

  /** A file with the same base name: among the inputs, beside the referrer, or beside an input. */
  private findSubstitute(location: string, { node, isSubstitute }: FileReference): ParsedInput | undefined {
    const baseName = baseNameOf(withoutQuery(location));
    if (!/\.(xsd|wsdl)$/i.test(baseName)) return undefined;
    const amongInputs = this.inputs.filter(({ name }) => baseNameOf(name) === baseName);
    const siblings = [node.file, ...this.inputs].map(({ name }) => this.open(resolvePath(baseName, name)));
    const substitute = [...amongInputs, ...siblings].find((file) => file && file !== node.file && isSubstitute(file));
    if (substitute) this.log.add(node, `${substitute.name} is taken to be ${location}`, 'substitute file');
    return substitute;
  }
}

/** The error for a file that is needed. It also lists the `others`, so that all can be supplied at once. */
export function failAsMissing(needed: MissingFile, others: readonly MissingFile[]): never {
  const reasons = new Set([needed.reason]);
  const lines = [`Supply a local copy with --map ${needed.location}=FILE, or with the map option.`];
  for (const { node, reason } of others) {
    if (reasons.has(reason)) continue;
    reasons.add(reason);
    const { source, line, column } = node.position;
    lines.push(`Also missing, at ${source}:${line}:${column}: ${reason}.`);
  }
  if (reasons.size > 1) lines.push('--map PREFIX=FOLDER/ or --catalog FILE supplies a whole tree of files.');
  return needed.node.fail(needed.reason, lines.join('\n'));
}
