// OASIS XML Catalogs 1.1, sections 7.1.2 and 7.2.2. https://xmlcatalogs.org/catalogs-1.1.html
import { PersistenceError, type XmlElement } from '../../index.js';
import type { ParsedInput } from '../parsed-input.js';
import { decodePercentEscapes, isUrl, resolvePath } from './paths.js';

const CATALOG = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';

/** A kind of entry, with the attribute that is compared and the attribute that gives the result. */
interface EntryKind {
  readonly element: string;
  readonly key: string;
  readonly target: string;
}

/** The entries that resolve one kind of identifier, in the order in which they are tried. */
interface EntryKinds {
  readonly exact: EntryKind;
  readonly rewrite?: EntryKind;
  readonly suffix?: EntryKind;
  readonly delegate: EntryKind;
}

const URI_ENTRIES: EntryKinds = {
  exact: { element: 'uri', key: 'name', target: 'uri' },
  rewrite: { element: 'rewriteURI', key: 'uriStartString', target: 'rewritePrefix' },
  suffix: { element: 'uriSuffix', key: 'uriSuffix', target: 'uri' },
  delegate: { element: 'delegateURI', key: 'uriStartString', target: 'catalog' },
};

const SYSTEM_ENTRIES: EntryKinds = {
  exact: { element: 'system', key: 'systemId', target: 'uri' },
  rewrite: { element: 'rewriteSystem', key: 'systemIdStartString', target: 'rewritePrefix' },
  suffix: { element: 'systemSuffix', key: 'systemIdSuffix', target: 'uri' },
  delegate: { element: 'delegateSystem', key: 'systemIdStartString', target: 'catalog' },
};

const PUBLIC_ENTRIES: EntryKinds = {
  exact: { element: 'public', key: 'publicId', target: 'uri' },
  delegate: { element: 'delegatePublic', key: 'publicIdStartString', target: 'catalog' },
};

/** An element of a catalog, with the path that its relative references start from. */
interface Entry {
  readonly element: XmlElement;
  readonly base: string;
}

interface Match {
  readonly key: string;
  readonly target: string;
}

/** Finds the local copies that some catalog files name. */
export class Catalog {
  constructor(
    private readonly paths: readonly string[],
    private readonly open: (path: string) => ParsedInput | undefined,
  ) {
    for (const path of paths) {
      const file = open(path);
      if (file?.root.namespace === CATALOG) continue;
      const reason = file ? `Expected an OASIS XML catalog, found <${file.root.name}>` : 'There is no such catalog';
      throw new PersistenceError(reason, { position: { source: path } });
    }
  }

  /** Catalogs list a schema's location as a URI or as a system identifier, depending on the tool that they are for. */
  resolveLocation(location: string): string | undefined {
    return this.resolve(location, URI_ENTRIES) ?? this.resolve(location, SYSTEM_ENTRIES);
  }

  /** Those for Java's tools list a namespace as a public identifier. */
  resolveNamespace(namespace: string): string | undefined {
    return this.resolveLocation(namespace) ?? this.resolve(namespace, PUBLIC_ENTRIES);
  }

  private resolve(identifier: string, kinds: EntryKinds): string | undefined {
    const visited = new Set<ParsedInput>();
    let pending = [...this.paths];
    while (pending.length) {
      const path = pending.shift()!;
      // A further catalog that cannot be had is passed over, as the standard says.
      const file = isUrl(path) ? undefined : this.open(path);
      if (!file || visited.has(file)) continue;
      visited.add(file);

      const entries = entriesIn(file.root, file.name);
      const found = lookUp(identifier, entries, kinds);
      if (found !== undefined) return isUrl(found) ? undefined : found;
      const delegates = matchesOf(entries, kinds.delegate, (key) => identifier.startsWith(key));
      pending = delegates.length ? delegates.map(({ target }) => target) : [...nextCatalogsOf(entries), ...pending];
    }
    return undefined;
  }
}

function entriesIn(element: XmlElement, outerBase: string): Entry[] {
  const ownBase = element.getAttribute('xml:base');
  const base = ownBase === undefined ? outerBase : resolveReference(ownBase, outerBase);
  if (!['catalog', 'group'].includes(element.localName)) return [{ element, base }];
  return element.elements(undefined, CATALOG).flatMap((child) => entriesIn(child, base));
}

function lookUp(identifier: string, entries: readonly Entry[], kinds: EntryKinds): string | undefined {
  const [exact] = matchesOf(entries, kinds.exact, (key) => key === identifier);
  if (exact) return exact.target;
  const [rewrite] = matchesOf(entries, kinds.rewrite, (key) => identifier.startsWith(key));
  if (rewrite) return rewrite.target + decodePercentEscapes(identifier.slice(rewrite.key.length));
  const [suffix] = matchesOf(entries, kinds.suffix, (key) => identifier.endsWith(key));
  return suffix?.target;
}

/** The entries of one kind whose key passes a test, those with the longest keys first. */
function matchesOf(entries: readonly Entry[], kind: EntryKind | undefined, test: (key: string) => boolean): Match[] {
  const matches = entries.flatMap(({ element, base }) => {
    if (element.localName !== kind?.element) return [];
    const key = element.getAttribute(kind.key);
    const target = element.getAttribute(kind.target);
    if (key === undefined || target === undefined || !test(key)) return [];
    return { key, target: resolveReference(target, base) };
  });
  return matches.sort((a, b) => b.key.length - a.key.length);
}

function nextCatalogsOf(entries: readonly Entry[]): string[] {
  return entries
    .filter(({ element }) => element.localName === 'nextCatalog')
    .map(({ element, base }) => resolveReference(element.getAttribute('catalog') ?? '', base));
}

/** Gives a path, or else a URL, which is never opened. */
function resolveReference(reference: string, base: string): string {
  const local = reference.replace(/^file:(\/\/(localhost)?(?=\/)|(?!\/\/))/i, '').replace(/^\/(?=[a-z]:\/)/i, '');
  return isUrl(local) ? local : resolvePath(local, base);
}
