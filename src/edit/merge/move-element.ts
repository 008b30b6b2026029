// The markup of an element of the source at another place, with all that the model does not know of it.
import { prefixOf } from '../../stream/characters.js';
import { declaredPrefix, type NamespaceScope } from '../../stream/namespaces.js';
import type { NamespaceDeclaration } from '../../stream/writer/tag.js';
import { claimsOf } from '../claims.js';
import { chooseNamespace, preferredPrefixes } from '../output/choose-namespace.js';
import type { Slot } from '../output/conventions.js';
import { textOf, type Markup, type Patches } from '../output/patches.js';
import { asAttribute } from '../output/print-element.js';
import { TagScope } from '../output/tag-scope.js';
import type { SourceElement } from '../source/source-element.js';
import type { WrittenElement } from '../written/written-element.js';
import type { Merger, Original } from './context.js';
import { Draft } from './draft.js';
import { addAttributes } from './merge-attributes.js';
import { mergeElement } from './merge-element.js';
import { reindentation } from './reindent.js';

export function moveElement(merger: Merger, original: Original, edited: WrittenElement, slot: Slot): Markup {
  const { source } = original;
  const { reindent, whiteSpace } = reindentation(merger, original, slot);
  const draft = new Draft(reindent);
  const tag = new TagScope(source.scope);
  const name = chooseName(tag, original, edited, slot);
  if (name !== source.name) rename(draft.patches, source, merger.escaper.literal(name));
  mergeElement(merger, draft, original, edited, tag, name);
  const patches = draft.finish();

  if (slot.scope !== source.outerScope) {
    const needed = inheritedDeclarations(source, slot.scope, textOf(patches.applyTo(source), source.source.text));
    const missing = needed.filter(({ prefix }) => tag.declarations.every((declared) => declared.prefix !== prefix));
    addAttributes(merger, draft, source, missing.map(asAttribute));
  }
  return patches.applyTo(source, whiteSpace);
}

function chooseName(tag: TagScope, { source, base }: Original, edited: WrittenElement, slot: Slot): string {
  const isSameName = base.name === edited.name && base.namespace === edited.namespace;
  const localName = isSameName && base.binding === edited.binding ? source.localName : edited.localName;
  const namespace = chooseNamespace(edited, slot, source);
  if (namespace === source.namespace && (isSameName || !edited.isKept))
    return qualify(prefixOf(source.name), localName);

  const found = tag.findElementPrefix(namespace, preferredPrefixes(edited, namespace, slot));
  const needsNoDefault = found === undefined && namespace === '';
  if (needsNoDefault || !keepsChildren(source, base, namespace)) {
    throw source.error(
      `<${source.name}> cannot be moved into another namespace with its content`,
      'Put a new object there in its place.',
    );
  }
  const own = prefixOf(edited.name);
  const declaresOwn = edited.isKept && own !== '' && source.scope.namespaceOf(own) === undefined;
  if (declaresOwn) tag.declare(own, namespace);
  return qualify(declaresOwn ? own : (found ?? tag.requirePrefix(namespace, own)), localName);
}

/** Whether the children are read into the same fields once their parent is in `namespace`. */
function keepsChildren(
  { children, namespace: oldNamespace }: SourceElement,
  { body }: WrittenElement,
  namespace: string,
): boolean {
  if (body === undefined) return true;
  const oldClaims = claimsOf(body, oldNamespace, children);
  return claimsOf(body, namespace, children).every((binding, position) => binding === oldClaims[position]);
}

function qualify(prefix: string, localName: string): string {
  return prefix ? `${prefix}:${localName}` : localName;
}

function rename(patches: Patches, source: SourceElement, name: string): void {
  patches.replace({ start: source.start + '<'.length, end: source.nameEnd }, name);
  const start = source.contentEnd + '</'.length;
  if (!source.isEmptyTag) patches.replace({ start, end: start + source.name.length }, name);
}

/** What the element had from its ancestors, may use in its `text`, and does not have in `scope`. */
function inheritedDeclarations(source: SourceElement, scope: NamespaceScope, text: string): NamespaceDeclaration[] {
  const { outerScope } = source;
  const prefixes = new Set(['', ...outerScope.declarationsSince().map(({ prefix }) => prefix)]);
  for (const { name } of source.attributes) prefixes.delete(declaredPrefix(name)!);
  return [...prefixes]
    .map((prefix) => ({ prefix, uri: outerScope.namespaceOf(prefix)! }))
    .filter(({ prefix, uri }) => scope.namespaceOf(prefix) !== uri && (prefix === '' || text.includes(`${prefix}:`)));
}
