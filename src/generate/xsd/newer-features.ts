// What XML Schema 1.1 adds. https://www.w3.org/TR/xmlschema11-1/#changes
import type { SourceNode } from '../files/source-node.js';
import { XSD } from '../model/model.js';
import type { SchemaNode } from './schema-node.js';

const NEWER_ELEMENTS = [
  'alternative',
  'assert',
  'assertion',
  'defaultOpenContent',
  'explicitTimezone',
  'openContent',
  'override',
];

const NEWER_TYPES = ['anyAtomicType', 'dateTimeStamp', 'dayTimeDuration', 'error', 'yearMonthDuration'];

/** The attributes that bear on validity. */
const NEWER_ATTRIBUTES = ['notNamespace', 'notQName', 'defaultAttributes', 'xpathDefaultNamespace'];

const IS_NEWER = 'it is XML Schema 1.1, and only 1.0 is supported';

const ONLY_OLDER = 'Only XML Schema 1.0 is supported.';

/** Why a child that XML Schema 1.0 does not allow in its parent is ignored. */
export function whyIgnored(child: SchemaNode, parent: SchemaNode): string {
  return NEWER_ELEMENTS.includes(child.kind) ? IS_NEWER : `XML Schema 1.0 does not have it in <${parent.kind}>`;
}

export function newerAttributesOf(node: SchemaNode): string[] {
  const names = node === node.schema ? NEWER_ATTRIBUTES : [...NEWER_ATTRIBUTES, 'targetNamespace'];
  return names.filter((name) => node.attribute(name) !== undefined);
}

/** Fails if the reason why a QName leads to no component is that it is written for XML Schema 1.1. */
export function failIfNewer(referrer: SourceNode, qName: string): void {
  if (qName === referrer.attribute('substitutionGroup') && /\s/.test(qName)) {
    referrer.fail('An element in several substitution groups needs XML Schema 1.1', ONLY_OLDER);
  }
  const { namespace, localName } = referrer.resolveQName(qName);
  if (namespace === XSD && NEWER_TYPES.includes(localName)) {
    referrer.fail(`${qName} is a type of XML Schema 1.1`, `${ONLY_OLDER} Use a type of that version in its place.`);
  }
}

/** Says that a component may be missing because an `override` was not followed, if the documents have one. */
export function overrideHint(documents: readonly SchemaNode[]): string | undefined {
  const [override] = documents.flatMap((schema) => schema.childrenOfKind('override'));
  if (!override) return undefined;
  const { source, line } = override.position;
  return `It may come from the <override> at ${source}:${line}, which needs XML Schema 1.1. ${ONLY_OLDER}`;
}
