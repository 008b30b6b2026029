import { baseNameOf } from '../files/paths.js';
import { NamePool } from '../model/words.js';

// The modules that stand for no schema file. Only their names start with an underscore.
export const INDEX = 'index';
export const BASE = '_base';
export const LINKS = '_links';
export const NAMESPACES = '_namespaces';
export const SCHEMA = '_schema';

/** For classes that were inferred from samples. */
const DEFAULT_NAME = 'classes';

/** Names the module of each schema file. No two differ only in case, which some file systems ignore. */
export class ModuleNames {
  private readonly names = new Map<string | undefined, string>();
  private readonly lowerCaseNames = new NamePool([INDEX]);

  of(file: string | undefined): string {
    if (!this.names.has(file)) {
      const stem = stemOf(file ?? '') || DEFAULT_NAME;
      const lowerCase = stem.toLowerCase();
      const number = this.lowerCaseNames.take([lowerCase]).slice(lowerCase.length);
      this.names.set(file, stem + number);
    }
    return this.names.get(file)!;
  }
}

/** A dot is replaced too, as tools give a meaning to endings such as `.d.ts` and `.test.ts`. */
function stemOf(file: string): string {
  const withoutExtension = baseNameOf(file).replace(/\.(xsd|wsdl|xml)$/i, '');
  return withoutExtension.replace(/[^\p{L}\p{N}_-]+/gu, '-').replace(/^[_-]+|-+$/g, '');
}
