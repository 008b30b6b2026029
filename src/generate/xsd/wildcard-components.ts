// The namespaces of wildcards. https://www.w3.org/TR/xmlschema-1/#Wildcards
import { allowsNamespace, type WildcardComponent } from '../model/components.js';
import type { SchemaNode } from './schema-node.js';

type Optional = WildcardComponent | undefined;

/** The wildcard of `xs:anyType`. */
export const ANY_LAX: WildcardComponent = { kind: 'wildcard' };

/** Stands where no element can: for an empty choice, or an abstract element with no substitutes. */
export const NOTHING: WildcardComponent = { kind: 'wildcard', namespaces: [], process: 'skip' };

/** For an `any` or an `anyAttribute`. */
export function wildcardOf(node: SchemaNode): WildcardComponent {
  const declared = node.attribute('processContents') ?? 'strict';
  const process = declared === 'lax' ? undefined : declared === 'skip' ? declared : 'strict';
  const constraint = node.attribute('namespace') ?? '##any';
  if (constraint === '##any') return { kind: 'wildcard', process };
  if (constraint === '##other') return { kind: 'wildcard', except: [...new Set([node.namespace, ''])], process };

  const namespaceOf = (item: string): string => {
    if (item === '##targetNamespace') return node.namespace;
    return item === '##local' ? '' : item;
  };
  return { kind: 'wildcard', namespaces: [...new Set(constraint.match(/\S+/g)?.map(namespaceOf))], process };
}

/** It is processed as the first is. */
export function intersectionOf(first: Optional, second: Optional): Optional {
  return combine(first, second, (a, b) => a && b);
}

/** It is processed as the first is. */
export function unionOf(first: Optional, second: Optional): Optional {
  return combine(first, second, (a, b) => a || b);
}

function combine(first: Optional, second: Optional, join: (a: boolean, b: boolean) => boolean): Optional {
  if (!first || !second) return first ?? second;
  const { kind, process } = first;
  const listed = [...new Set([first, second].flatMap(({ namespaces, except }) => namespaces ?? except ?? []))];
  const isAllowed = (uri: string): boolean => join(allowsNamespace(first, uri), allowsNamespace(second, uri));
  const allowsUnlisted = join(!first.namespaces, !second.namespaces);
  if (!allowsUnlisted) return { kind, namespaces: listed.filter(isAllowed), process };
  const except = listed.filter((uri) => !isAllowed(uri));
  return { kind, except: except.length ? except : undefined, process };
}
