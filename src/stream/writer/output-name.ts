import type { NamespaceScope } from '../namespaces.js';
import { tryPack, type PackedMarkup } from './packed.js';
import type { XmlName } from './xml-sink.js';

/** The name of an attribute, with its prefix chosen for one scope. */
export interface AttributeName extends XmlName {
  readonly scope: NamespaceScope;
  /** For the built-in sink: ` name="`. */
  readonly markup: PackedMarkup | undefined;
}

/** All that the choice of an element's prefix and declarations depends on, beside its tag. */
export interface ElementPlace {
  readonly outerScope: NamespaceScope;
  readonly parentNamespace: string;
  /** The declarations that the element was asked to make. */
  readonly requested: object;
}

/** The name of an element, with its prefix and its declarations chosen for one place. */
export class ElementName implements XmlName, ElementPlace {
  readonly outerScope: NamespaceScope;
  readonly parentNamespace: string;
  readonly requested: object;
  /** For the built-in sink: `<name` with the declarations, and `</name>`. Either both are present, or neither is. */
  readonly startMarkup: PackedMarkup | undefined;
  readonly endMarkup: PackedMarkup | undefined;

  constructor(
    readonly name: string,
    readonly namespace: string,
    /** Inside the element. */
    readonly scope: NamespaceScope,
    place: ElementPlace,
    /** Packing the markup is worth its cost only for a name that will be written again. */
    isReused: boolean,
  ) {
    this.outerScope = place.outerScope;
    this.parentNamespace = place.parentNamespace;
    this.requested = place.requested;
    this.startMarkup = isReused ? packStartTag(name, scope.declarationsSince(place.outerScope)) : undefined;
    this.endMarkup = this.startMarkup && tryPack(`</${name}>`);
  }

  isFor(outerScope: NamespaceScope, parentNamespace: string, requested: object): boolean {
    return this.outerScope === outerScope && this.parentNamespace === parentNamespace && this.requested === requested;
  }
}

export function declarationName(prefix: string): string {
  return prefix ? `xmlns:${prefix}` : 'xmlns';
}

function packStartTag(name: string, declarations: readonly NamespaceScope[]): PackedMarkup | undefined {
  if (declarations.some(({ uri }) => /[<>&"]/.test(uri))) return undefined;
  return tryPack(`<${name}${declarations.map(({ prefix, uri }) => ` ${declarationName(prefix)}="${uri}"`).join('')}`);
}
