import { findAttribute } from '../../core/binding/lookup.js';
import type { Body } from '../../core/binding/model.js';
import { parseNil } from '../../core/read/instance-attributes.js';
import { XSI, declaredPrefix } from '../../stream/namespaces.js';
import type { ExpandedName } from '../claims.js';
import { conventionsNear } from '../output/conventions.js';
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
  const keyOf = (name: ExpandedName): string => attributeKeyOf(edited.body, name);
  const inSource = new Map(
    ownAttributesOf(source)
      .map((attribute) => [keyOf(source.expand(attribute.name)), attribute])
      .reverse() as [string, SourceAttribute][],
  );
  const inBase = new Map(base.attributes.map((attribute) => [keyOf(attribute), attribute]));
  const added: NewAttribute[] = [];

  for (const attribute of edited.attributes) {
    const key = keyOf(attribute);
    const isUnchanged = inBase.get(key)?.value.equals(attribute.value);
    inBase.delete(key);
    if (isUnchanged && !(merger.renumbers && isOfStrategy(attribute, edited))) continue;
    const present = inSource.get(key);
    if (present === undefined) {
      added.push(spellAttribute(tag, attribute, edited));
      continue;
    }
    const value = tag.attributeValue(attribute, edited);
    const { valueStart, end, quote } = present;
    if (value !== present.value)
      patches.replace({ start: valueStart, end: end - 1 }, merger.escaper.attributeValue(value, quote));
  }

  for (const [key, removed] of inBase) {
    assertNoDefault(source, removed);
    if (inSource.has(key)) patches.remove(inSource.get(key)!);
  }
  if (losesNil(source, edited) && !inBase.has(keyOf(NIL))) patches.remove(inSource.get(keyOf(NIL))!);
  return added;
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
