// How the document is laid out and spelled at one place, which is how new markup is written there.
import type { Format } from '../../stream/format.js';
import type { NamespaceScope } from '../../stream/namespaces.js';
import { indentationAt, lineEndBefore, skipSpacesBack } from '../source/lines.js';
import type { SourceElement } from '../source/source-element.js';
import type { SourceText } from '../source/source-text.js';
import { readSourceAttributes } from '../source/start-tag.js';

/** What holds wherever the neighbours show nothing else. */
export interface Conventions {
  readonly lineEnd: string;
  /** One level of indentation. */
  readonly step: string;
  readonly quote: string;
  /** What ends an empty element: `/>`, with or without a space. It is absent if such an element has an end tag. */
  readonly emptyTagEnd: string | undefined;
}

/** Where an element is to be written. */
export interface Slot extends Conventions {
  readonly scope: NamespaceScope;
  readonly parentNamespace: string;
  readonly parentPrefix: string;
  /** The indentation of its start tag. It is absent if the children of the element get no lines of their own. */
  readonly indentation: string | undefined;
  /** A sibling that the model knows, if possible one of the same field. */
  readonly neighbour: SourceElement | undefined;
}

/** So many elements at the start of a document are looked at for its conventions. */
const SAMPLE_SIZE = 200;

const DEFAULT_INDENT = 3;

export function conventionsOf(source: SourceText, format: Format): Conventions {
  return {
    lineEnd: findLineEnd(source.text),
    step: findStep(source) ?? ' '.repeat(format.indent ?? DEFAULT_INDENT),
    quote: findQuote(source) ?? '"',
    emptyTagEnd: findEmptyTagEnd(source) ?? (format.selfClosing === false ? undefined : '/>'),
  };
}

/** The conventions of the document, as far as `element` does not show others. */
export function conventionsNear(element: SourceElement, conventions: Conventions): Conventions {
  const { text } = element.source;
  return {
    lineEnd: lineEndBefore(text, skipSpacesBack(text, element.start)) || conventions.lineEnd,
    step: stepAt(element) ?? conventions.step,
    quote: element.attributes.at(-1)?.quote ?? conventions.quote,
    emptyTagEnd: element.isEmptyTag ? emptyTagEndAt(text, element.end) : conventions.emptyTagEnd,
  };
}

/** Gives `undefined` unless the element, or the reference that it comes from, is the first thing on its line. */
export function indentationOf(element: SourceElement): string | undefined {
  return indentationAt(element.document.text, element.span.start);
}

/** How much further an element is indented than its parent. */
function stepAt(element: SourceElement): string | undefined {
  const own = indentationOf(element);
  const outer = element.parent && indentationOf(element.parent);
  return outer !== undefined && own?.startsWith(outer) ? own.slice(outer.length) : undefined;
}

export function findLineEnd(text: string): string {
  const lineFeed = text.indexOf('\n');
  if (lineFeed < 0) return text.includes('\r') ? '\r' : '\n';
  return lineEndBefore(text, lineFeed + 1);
}

/** The indentation of the first child of the root that starts a line. */
function findStep({ text, outline }: SourceText): string | undefined {
  const ofRoot = indentationAt(text, outline.startOf(0)) ?? '';
  for (let element = 1; element < Math.min(outline.count, SAMPLE_SIZE); element = outline.nextOf(element)) {
    const indentation = indentationAt(text, outline.startOf(element));
    if (indentation !== undefined) return indentation.slice(ofRoot.length);
  }
  return undefined;
}

function findQuote(source: SourceText): string | undefined {
  const { text, outline } = source;
  for (let element = 0; element < Math.min(outline.count, SAMPLE_SIZE); element++) {
    const nameLength = text.slice(outline.startOf(element), outline.contentStartOf(element)).search(/[ \t\r\n>]/);
    const attribute = readSourceAttributes(source, outline.startOf(element) + nameLength).at(-1);
    if (attribute) return attribute.quote;
  }
  return undefined;
}

function findEmptyTagEnd({ text, outline }: SourceText): string | undefined {
  for (let element = 0; element < Math.min(outline.count, SAMPLE_SIZE); element++) {
    if (outline.endTagOf(element) === 0) return emptyTagEndAt(text, outline.endOf(element));
  }
  return undefined;
}

function emptyTagEndAt(text: string, end: number): string {
  return text.endsWith(' />', end) ? ' />' : '/>';
}
