// Nodes that no field claims: an error in strict mode, with the likeliest cause, and otherwise skipped.
import { AttributeError, ElementError, TextError } from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { copyString } from '../../stream/characters.js';
import { XSI } from '../../stream/namespaces.js';
import type { XmlAttribute } from '../../stream/tree/xml-element.js';
import type { Tag } from '../../stream/writer/tag.js';
import type { Body, Field } from '../binding/model.js';
import type { Source, UnknownNode } from './source.js';

const STRICT_HINT = 'Declare a field for it, or pass { strict: false } to skip what is unknown.';

/** How many skipped names are kept for one class. */
const MOST_SKIPPED = 64;

export const inNamespace = (namespace: string): string => (namespace ? `the namespace ${namespace}` : 'no namespace');

export function namespaceHint(found: string, declared: string): string {
  const where = `It is in ${inNamespace(found)}, but is declared in ${inNamespace(declared)}.`;
  return `${where} Mend the @Namespace, or give the persister { namespaces: 'ignore' }.`;
}

/** Whether two names differ only in case and punctuation, or by one slip. */
function isNear(first: string, second: string): boolean {
  const [a, b] = [first, second].map((name) => name.slice(0, 100).toLowerCase().replace(/[-_.]/g, ''));
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  const swapped = a[start] === b[start + 1] && a[start + 1] === b[start];
  const skips = [[1, 1], [0, 1], [1, 0], ...(swapped ? [[2, 2]] : [])];
  return a === b || (b.length > 2 && skips.some(([i, j]) => a.slice(start + i) === b.slice(start + j)));
}

type Names = ReadonlyMap<string, readonly { tag: Tag; field: Field }[]>;

function hintFor(localName: string, namespace: string, names: Names | undefined, undeclared: string): string {
  const sameName = names?.get(localName)?.[0];
  const declared = sameName && (sameName.tag.namespace ?? undeclared);
  if (declared !== undefined && declared !== namespace) return namespaceHint(namespace, declared);
  const near = !sameName && [...(names?.keys() ?? [])].find((name) => isNear(localName, name));
  return near ? `Did you mean ${near}? ${STRICT_HINT}` : STRICT_HINT;
}

function notify(source: Source, kind: UnknownNode['kind'], name: string, namespace: string): void {
  const { reader, options } = source;
  options.onUnknown?.({
    kind,
    name: copyString(name),
    namespace,
    ...reader.locate(reader.offset, kind === 'attribute' ? name : undefined),
  });
}

/** The hint for an attribute that is declared as an element, or the reverse. */
function otherKindHint(localName: string, body: Body | undefined, isAttribute: boolean): string | undefined {
  if (!body) return undefined;
  const [own, other] = namesOf(body, isAttribute);
  const field = own.has(localName) ? undefined : other.get(localName)?.[0].field;
  return field && `${field.title} takes ${localName} as an ${isAttribute ? 'element' : 'attribute'}. ${STRICT_HINT}`;
}

function namesOf({ attributesByName, nodesByName }: Body, isAttribute: boolean): [own: Names, other: Names] {
  return isAttribute ? [attributesByName, nodesByName] : [nodesByName, attributesByName];
}

/** Keeps the cause at hand, in case the field that the node nearly matches turns out to be missing. */
export function noteNearMiss(
  source: Source,
  localName: string,
  namespace: string,
  body: Body | undefined,
  isAttribute: boolean,
  undeclared: string,
): void {
  if (!body) return;
  const [own, other] = namesOf(body, isAttribute);
  const field = (own.get(localName) ?? other.get(localName))?.[0].field;
  if (!field) {
    // Only the name is kept. It is compared with others if a field is missing, which is rare.
    const skipped = (source.skipped ??= new Map()).get(body) ?? new Set<string>();
    if (!skipped.size) source.skipped.set(body, skipped);
    if (skipped.size < MOST_SKIPPED && !skipped.has(localName)) skipped.add(copyString(localName));
  } else if (field.required && !source.nearMisses?.has(field)) {
    const hint = own.has(localName)
      ? `One of that name was skipped. ${hintFor(localName, namespace, own, undeclared)}`
      : `An ${isAttribute ? 'attribute' : 'element'} of that name was skipped.`;
    (source.nearMisses ??= new Map()).set(field, hint);
  }
}

/** The hint for a missing field, if something was skipped that may have been meant for it. */
export function nearMissOf(source: Source, field: Field): string | undefined {
  if (source.nearMisses?.has(field)) return source.nearMisses.get(field);
  for (const [body, skipped] of source.skipped ?? []) {
    for (const [name, claims] of namesOf(body, true).flatMap((names) => [...names])) {
      const near = claims.some((claim) => claim.field === field) && [...skipped].find((one) => isNear(one, name));
      if (near) return `${near} was skipped. Did you mean ${name}?`;
    }
  }
}

/** `what` says why the element is empty, as `nil` does. */
export function reportAttributeOfEmpty(source: Source, attribute: XmlAttribute, strict: boolean, what: string): void {
  if (!strict || isSchemaLocation(attribute)) return reportAttribute(source, attribute, strict, what);
  const { name, offset: mark } = source.reader;
  source.fail(AttributeError, `<${name}> is ${what}, and so its attribute ${attribute.name} would be lost`, mark, {
    hint: 'Pass { strict: false } to skip it.',
    attribute: attribute.name,
  });
}

function isSchemaLocation({ namespace, localName }: XmlAttribute): boolean {
  return namespace === XSI && /^(s|noNamespaceS)chemaLocation$/.test(localName);
}

export function reportAttribute(
  source: Source,
  attribute: XmlAttribute,
  strict: boolean,
  title: string,
  body?: Body,
): void {
  const { reader } = source;
  const { name, localName, namespace } = attribute;
  if (isSchemaLocation(attribute)) return;
  if (strict && namespace === XSI && localName === 'nil' && !/^\s*(true|1|false|0)\s*$/i.test(attribute.value)) {
    const hint = 'Expected true, false, 1 or 0.';
    source.fail(AttributeError, `${name}=${show(attribute.value)} is not a boolean`, reader.offset, {
      hint,
      attribute: name,
    });
  } else if (strict) {
    const hint = otherKindHint(localName, body, true) ?? hintFor(localName, namespace, body?.attributesByName, '');
    const reason = `<${reader.name}> has an attribute ${name}, which ${title} does not declare`;
    source.fail(AttributeError, reason, reader.offset, { hint, attribute: name });
  } else {
    noteNearMiss(source, localName, namespace, body, true, '');
    notify(source, 'attribute', name, namespace);
  }
}

/** Skips the element that the reader stands on. */
export function reportElement(source: Source, strict: boolean, title: string, body?: Body, parentNamespace = ''): void {
  const { reader } = source;
  const { name, localName, namespace } = reader;
  if (strict) {
    const hint =
      otherKindHint(localName, body, false) ?? hintFor(localName, namespace, body?.nodesByName, parentNamespace);
    source.refuse(ElementError, `<${name}> is not an element that ${title} declares here`, hint);
  } else {
    noteNearMiss(source, localName, namespace, body, false, parentNamespace);
    notify(source, 'element', name, namespace);
    reader.skipTo(reader.depth - 1);
  }
}

export function reportText(source: Source, strict: boolean, title: string): void {
  const { text, offset: mark } = source.reader;
  if (strict) source.fail(TextError, `${title} has no @Text to take ${show(text.trim())}`, mark, { hint: STRICT_HINT });
  else notify(source, 'text', '', '');
}
