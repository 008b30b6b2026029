// The patterns of the fast path. Each matches only markup that is well-formed at sight, spelled as one document spells it.
import { runWithout } from '../../stream/characters.js';
import { XSI, type Namespaces } from '../../stream/namespaces.js';
import type { Body, Leaf, Node } from '../binding/model.js';
import { MOST_CAPTURES } from './source.js';

/** How many entries of a list of simple values one match can take. */
const ENTRIES_PER_MATCH = 4;

/** These two take references, and `]]>`: it is quicker to look for those in a whole match. */
const TEXT = runWithout('<', '\\t\\n');
const VALUE = runWithout('"<', '');
const SPACE = '[ \\t\\r\\n]';

/** A child element under the name that the document gives it. */
export interface Spelling {
  readonly node: Node;
  readonly name: string;
  readonly namespace: string;
}

/** What one group of a pattern holds: the text of a simple element, or else of an attribute or of the element itself. */
export interface Capture extends Leaf {
  readonly node: Node | undefined;
}

export interface Pattern {
  readonly source: string;
  readonly captures: Capture[];
  /** How many of the children it covers. */
  readonly count: number;
}

const escape = (name: string): string => name.replaceAll('.', '\\.');
const qualify = (prefix: string, localName: string): string => (prefix ? `${prefix}:${localName}` : localName);

export const endTag = (name: string): string => `</${escape(name)}>${SPACE}*`;

/** The children of a body as the document would spell them, with a gap for each that it could not. The body confirms each. */
export function spell(body: Body, namespaces: Namespaces, parentNamespace: string): (Spelling | undefined)[] {
  return body.members.flatMap(({ nodes }) =>
    nodes.map((node) => {
      const { localName } = node.tag;
      for (const namespace of [node.lastNamespace, node.tag.namespace, parentNamespace, '']) {
        if (namespace === undefined || node.declared || node.name === '*') continue;
        const prefix = namespace === namespaces.default ? '' : namespaces.prefixOf(namespace);
        const isConfirmed = prefix !== undefined && body.findNode(localName, namespace, parentNamespace, []) === node;
        if (isConfirmed) return { node, name: qualify(prefix, localName), namespace };
      }
      return undefined;
    }),
  );
}

/** The simple elements that some children start with. Each after the first is optional. */
export function runPattern(children: readonly (Spelling | undefined)[], firstQuantifier: '' | '?'): Pattern {
  const captures: Capture[] = [];
  let source = '';
  let count = 0;
  for (const spelling of children) {
    const scalar = spelling?.node.scalar;
    if (!scalar || captures.length >= MOST_CAPTURES) break;
    const { node, name } = spelling;
    // Two alternatives of one union would both find their field free.
    if (!node.repeats && captures.some(({ field }) => field === node.field)) break;
    const times = node.repeats ? ENTRIES_PER_MATCH : 1;
    source += `(?:<${escape(name)}>(${TEXT})${endTag(name)}`.repeat(times);
    source += `${')?'.repeat(times - 1)})${count++ ? '?' : firstQuantifier}`;
    for (let i = 0; i < times; i++) captures.push({ field: node.field, scalar, node });
  }
  return { source, captures, count };
}

/** An element's start tag and first simple values, then its end tag, or else an empty last group to say that more is to come. */
export function headPattern({ name, namespace }: Spelling, body: Body, namespaces: Namespaces): Pattern {
  const captures: Capture[] = [];
  let start = `<${escape(name)}`;
  for (const { tag, field, scalar } of body.attributes.slice(0, MOST_CAPTURES)) {
    const prefix = tag.namespace ? namespaces.prefixOf(tag.namespace) : '';
    if (prefix === undefined || tag.namespace === XSI) continue;
    start += `(?:${SPACE}+${escape(qualify(prefix, tag.localName))}="(${VALUE})")?`;
    captures.push({ field, scalar, node: undefined });
  }
  if (body.text) {
    captures.push({ field: body.text.field, scalar: body.text.scalar, node: undefined });
    return { source: `${start}${SPACE}*>(${TEXT})${endTag(name)}`, captures, count: 0 };
  }
  const run = runPattern(spell(body, namespaces, namespace), '?');
  const source = `${start}${SPACE}*(?:/>${SPACE}*|>${SPACE}*${run.source}(?:${endTag(name)}|()))`;
  return { source, captures: [...captures, ...run.captures], count: run.count };
}
