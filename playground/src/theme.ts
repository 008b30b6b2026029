// The colours are the page's custom properties, so the editors follow it from light to dark.
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const colours = HighlightStyle.define([
  { tag: [tags.tagName, tags.typeName, tags.className], color: 'var(--accent)' },
  { tag: [tags.attributeName, tags.propertyName], color: 'var(--name)' },
  { tag: [tags.string, tags.attributeValue], color: 'var(--string)' },
  { tag: [tags.keyword, tags.literal], color: 'var(--keyword)' },
  { tag: [tags.comment, tags.meta, tags.angleBracket], color: 'var(--faint)' },
]);

const layout = EditorView.theme({
  '&': { height: 'var(--editor-height)', maxHeight: 'var(--editor-limit)', fontSize: '12.5px' },
  // The whole pane is outlined instead.
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.5', scrollbarWidth: 'thin' },
  '.cm-content': { padding: '8px 0', caretColor: 'var(--ink)' },
  '.cm-line': { padding: '0 12px' },
  '.cm-line:has(.cm-lintRange-error)': { background: 'var(--error-wash)' },
  '::selection': { background: 'var(--selection)' },
  '.cm-gutters': { border: 'none', background: 'var(--paper)', color: 'var(--faint)' },
  '.cm-lineNumbers .cm-gutterElement': { padding: '0 6px 0 12px' },
  '.cm-placeholder': { color: 'var(--faint)', maxWidth: '34ch', whiteSpace: 'normal' },
  '.cm-tooltip': { maxWidth: '60ch', border: '1px solid var(--line)', background: 'var(--paper)' },
  // CodeMirror's own underlines are data: images, which the page's policy forbids.
  '.cm-lintRange.cm-lintRange': { background: 'none', textDecoration: 'underline wavy', textUnderlineOffset: '3px' },
  '.cm-lintRange-error.cm-lintRange': { textDecorationColor: 'var(--error)' },
  '.cm-lintRange-warning.cm-lintRange': { textDecorationColor: 'var(--warning)' },
});

export const theme = [layout, syntaxHighlighting(colours)];
