// Brings one element up to date: its attributes, its text and its children.
import { asAttribute } from '../output/print-element.js';
import { TagScope } from '../output/tag-scope.js';
import type { WrittenElement } from '../written/written-element.js';
import type { Merger, Original } from './context.js';
import { Draft } from './draft.js';
import { addAttributes, losesNil, mergeAttributes } from './merge-attributes.js';
import { isMixed, mergeChildren } from './merge-children.js';
import { mergeText, withPadding } from './merge-text.js';
import { findStaleType } from './stale-type.js';

/** Gives the start tag the declarations in `tag` too. `name` is the element's, in case it needs an end tag. */
export function mergeElement(
  merger: Merger,
  draft: Draft,
  original: Original,
  edited: WrittenElement,
  tag = new TagScope(original.source.scope),
  name = original.source.name,
): void {
  const { source } = original;
  const added = mergeAttributes(merger, draft, original, edited, tag);
  if (edited.isKept) declareAdded(tag, original, edited);

  const content = source.isEmptyTag ? new Draft(draft.reindent) : draft;
  const newText = isMixed(edited) ? undefined : mergeOwnText(merger, content, original, edited, tag);
  const staleType = newText === undefined ? undefined : findStaleType(original, edited, newText, tag.scope);
  if (staleType) draft.patches.remove(staleType);
  if (isMixed(edited) && edited.children.length === 0) tag.declareNamesIn(edited.ownText.text, edited);
  mergeChildren(merger, content, original, edited);
  if (source.isEmptyTag && !content.patches.isEmpty) {
    const markup = content.patches.applyTo({ start: source.end, end: source.end });
    draft.patches.replace({ start: source.attributesEnd, end: source.end }, ['>', markup, `</${name}>`]);
  }
  addAttributes(merger, draft, source, [...tag.declarations.map(asAttribute), ...added]);
}

/** Gives the new text, if it has changed. */
function mergeOwnText(
  merger: Merger,
  draft: Draft,
  { source, base }: Original,
  edited: WrittenElement,
  tag: TagScope,
): string | undefined {
  const [baseText, newText] = [base.ownText, edited.ownText];
  // The white space in a nil element would become a value.
  if (baseText.equals(newText) && !(edited.hasText && losesNil(source, edited))) return undefined;
  const text = withPadding(source, baseText.text, tag.spell(newText, edited));
  mergeText(merger, draft, { parent: source }, [text], edited.hasCdata);
  return text;
}

/** An `XmlElement` may have been given an `xmlns` attribute. */
function declareAdded(tag: TagScope, { source, base }: Original, edited: WrittenElement): void {
  for (const { prefix, uri } of edited.declarations) {
    const isNew = base.namespaceOf(prefix) === undefined && source.scope.namespaceOf(prefix) === undefined;
    if (isNew) tag.declare(prefix, uri);
  }
}
