import { findAttribute } from '../../core/binding/lookup.js';
import type { Body } from '../../core/binding/model.js';
import { parseNil } from '../../core/read/instance-attributes.js';
import { XSI, declaredPrefix } from '../../stream/namespaces.js';
import type { ExpandedName } from '../claims.js';
import { conventionsNear } from '../output/conventions.js';
import type { Patches } from '../output/patches.js';
import { printAttribute, spellAttribute, type NewAttribute } from '../output/print-element.js';
import type { TagScope } from '../output/tag-scope.js';
import type { SourceElement } from '../source/source-element.js';
import type { SourceAttribute } from '../source/start-tag.js';
import type { WrittenAttribute, WrittenElement } from '../written/written-element.js';
import type { Merger, Original } from './context.js';
import type { Draft } from './draft.js';

export const NIL: ExpandedName = { localName: 'nil', namespace: XSI };

/** Changes and removes attributes, and gives those that are to be added. */
export function mergeAttributes(
  merger: Merger,
  { patches }: Draft,
  { source, base }: Original,
  edited: WrittenElement,
  tag: TagScope,
): NewAttribute[] {
  if (!merger.renumbers && hasSameAttributes(base, edited) && !losesNil(source, edited)) return [];
  const keyOf = (name: ExpandedName): string => attributeKeyOf(edited.body, name);
  // Of two attributes for one field, the first is read.
  const inSource = new Map(
    ownAttributesOf(source)
      .reverse()
      .map((attribute) => [keyOf(source.expand(attribute.name)), attribute]),
  );
  const inBase = new Map(base.attributes.map((attribute) => [keyOf(attribute), attribute]));
  const added: NewAttribute[] = [];
  /** Kept attributes are read into an array, so one that is out of order goes to the end, as do those after it. */
  let lastKeptStart = -1;

  for (const attribute of edited.attributes) {
    const key = keyOf(attribute);
    const isUnchanged =
      inBase.get(key)?.value.equals(attribute.value) && !(merger.renumbers && isOfStrategy(attribute, edited));
    inBase.delete(key);
    const present = inSource.get(key);
    const isKept = isKeptAttribute(attribute, edited);
    if (present !== undefined && !(isKept && present.start < lastKeptStart)) {
      if (isKept) lastKeptStart = present.start;
      if (!isUnchanged) setValue(merger, patches, present, tag.attributeValue(attribute, edited));
    } else if (present !== undefined || !isUnchanged) {
      if (isKept) lastKeptStart = Infinity;
      if (present) patches.remove(present);
      added.push(spellAttribute(tag, attribute, edited));
    }
  }

  for (const [key, removed] of inBase) {
    assertNoDefault(source, removed);
    if (inSource.has(key)) patches.remove(inSource.get(key)!);
  }
  if (losesNil(source, edited) && !inBase.has(keyOf(NIL))) patches.remove(inSource.get(keyOf(NIL))!);
  return added;
}

function hasSameAttributes({ attributes }: WrittenElement, edited: WrittenElement): boolean {
  const isSame = ({ localName, namespace, value }: WrittenAttribute, index: number): boolean => {
    const other = attributes[index];
    return localName === other.localName && namespace === other.namespace && value.equals(other.value);
  };
  return attributes.length === edited.attributes.length && edited.attributes.every(isSame);
}

function setValue({ escaper }: Merger, patches: Patches, attribute: SourceAttribute, value: string): void {
  const span = { start: attribute.valueStart, end: attribute.end - attribute.quote.length };
  if (value !== attribute.value) patches.replace(span, escaper.attributeValue(value, attribute.quote));
}

/** Adds attributes after the last one, on lines of their own if that has one. */
export function addAttributes(
  merger: Merger,
  draft: Draft,
  source: SourceElement,
  added: readonly NewAttribute[],
): void {
  if (added.length === 0) return;
  const last = source.attributes.at(-1);
  const [lineEnd, indentation] = /(\r\n?|\n)([ \t]*)$/.exec(last?.spaceBefore ?? '')?.slice(1) ?? [];
  const space = lineEnd ? lineEnd + draft.reindent(indentation) : ' ';
  const { quote } = conventionsNear(source, merger.conventions);
  const markup = added.map((attribute) => space + printAttribute(merger.escaper, attribute, quote));
  draft.patches.insert(source.attributesEnd, markup);
}

/** Whether the element is nil in the source, and is to have a value. */
export function losesNil(source: SourceElement, edited: WrittenElement): boolean {
  const isNil = ({ name, value }: SourceAttribute): boolean => {
    const { localName, namespace } = source.expand(name);
    return localName === NIL.localName && namespace === NIL.namespace && parseNil(value) === true;
  };
  return source.attributes.some(isNil) && edited.findAttribute(NIL) === undefined;
}

/** Without the namespace declarations. */
export function ownAttributesOf(source: SourceElement): SourceAttribute[] {
  return source.attributes.filter(({ name }) => declaredPrefix(name) === undefined);
}

/** Equal for attributes that are read into the same field, whichever namespace they are in. */
function attributeKeyOf(body: Body | undefined, { localName, namespace }: ExpandedName): string {
  const tag = body && findAttribute(body, localName, namespace)?.tag;
  return `${localName} ${tag ? (tag.namespace ?? '') : namespace}`;
}

/** What `xsi` and a strategy add to a start tag is written before the other attributes, wherever it stood. */
function isKeptAttribute(attribute: WrittenAttribute, element: WrittenElement): boolean {
  const { localName, namespace } = attribute;
  const { body, isKept } = element;
  if (!body?.anyAttribute) return isKept;
  return namespace !== XSI && !findAttribute(body, localName, namespace) && !isOfStrategy(attribute, element);
}

/** Whether a strategy may have written it. */
function isOfStrategy({ localName, namespace }: WrittenAttribute, { binding, body }: WrittenElement): boolean {
  return binding?.declared !== undefined && namespace === '' && !(body && findAttribute(body, localName, namespace));
}

function assertNoDefault(source: SourceElement, { localName, namespace }: WrittenAttribute): void {
  for (const name of source.defaults.keys()) {
    const expanded = source.expand(name);
    if (expanded.localName !== localName || expanded.namespace !== namespace) continue;
    throw source.error(
      `The attribute ${name} cannot be removed from <${source.name}>, as the DTD gives it a default`,
      'Give it a value, or remove the default from the DTD.',
    );
  }
}
