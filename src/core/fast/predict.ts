// Learns an element from a start tag that the general reader has read.
import { copyString } from '../../stream/characters.js';
import { XSI, declaredPrefix } from '../../stream/namespaces.js';
import { Literal } from '../../stream/reader/scan-buffer.js';
import type { TextReader } from '../../stream/reader/text-reader.js';
import { layoutOf } from '../binding/content.js';
import { findElement } from '../binding/lookup.js';
import type { Body, CompositeContent, ElementBinding, ValueBinding } from '../binding/model.js';
import { contentOfTypedTag } from '../read/instance-attributes.js';
import { createChildNote } from '../read/record-order.js';
import { isStrategyIdle } from '../read/start-tag.js';
import { mayPredictChildren, type ReadContext } from './context.js';
import {
  addPlan,
  createPlan,
  findPlan,
  type Plan,
  type PlanCache,
  type PredictedAttribute,
  type PredictedElement,
} from './plan.js';

const MAX_CHILDREN = 512;
const MAX_VARIANTS = 12;
/** A longer name or attribute could reach past the margin of the scan buffer. */
const MAX_LITERAL_LENGTH = 1000;
const MAX_FIXED_ATTRIBUTES = 48;
/** After this many children that taught a plan nothing, only one in as many is looked at. */
const PATIENCE = 61;

const ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g;

/** Whether the text at the cursor can be compared with predictions, which see neither entities nor a DTD's defaults. */
export function tryTakeOver(context: ReadContext): boolean {
  return context.reader.canScanDirectly && mayPredictChildren(context);
}

/**
 * The one rule for what the fast path reads. Gives the content of the element that the reader stands on, or `undefined`
 * if something has a say in it that only the general reader consults.
 */
function predictableContent(
  context: ReadContext,
  element: ElementBinding,
): ValueBinding | CompositeContent | undefined {
  if (!isStrategyIdle(context.reader, element)) return undefined;
  const content = contentOfTypedTag(context.source, element);
  switch (content?.kind) {
    case 'value':
    case 'wrapper':
    case 'entry':
      return content;
    case 'object':
      return element.emptyIsNull || content.binding.isAbstract || content.binding.version ? undefined : content;
    default:
      return undefined;
  }
}

/** Adds the element that the reader stands on to the plan of its parent, once that is worth having. */
export function learnElement(
  context: ReadContext,
  cache: PlanCache,
  body: Body,
  parentNamespace: string,
  element: ElementBinding,
): void {
  const { reader, tuning } = context;
  const { outerScope, localName, namespace } = reader;
  if (element.content.kind === 'tree' || !reader.isTagLiteral) return;
  let plan = findPlan(cache, outerScope, parentNamespace);
  if (plan === undefined) {
    if (++cache.unplannedReads < tuning.readsBeforePlan) return;
    plan = addPlan(cache, body, outerScope, copyString(parentNamespace));
  }
  if (plan.fruitlessReads >= PATIENCE && ++plan.fruitlessReads % PATIENCE !== 0) return;
  // Of two elements of one name, only their order tells the second from the first.
  const isFirstOfItsName = (findElement(body, localName, namespace, parentNamespace) ?? element) === element;
  const isAdded = isFirstOfItsName && tryAddChild(context, plan, element);
  plan.fruitlessReads = isAdded ? 0 : plan.fruitlessReads + 1;
}

function tryAddChild(context: ReadContext, plan: Plan, element: ElementBinding): boolean {
  const { reader } = context;
  const first = plan.childrenByName.get(reader.name);
  const variants = [];
  for (let variant = first; variant; variant = variant.variant) variants.push(variant);
  const isFull = first ? variants.length >= MAX_VARIANTS : plan.children.length >= MAX_CHILDREN;
  const content = isFull ? undefined : predictableContent(context, element);
  const fixed = content && fixedAttributesOf(reader);
  if (!fixed || reader.name.length > MAX_LITERAL_LENGTH) return false;
  if (variants.some(({ fixedAttributes }) => fixedAttributes.map(({ text }) => text).join() === fixed.join()))
    return false;

  const predicted = createPrediction(context, plan.body, element, content, fixed);
  if (first) {
    variants.at(-1)!.variant = predicted;
  } else {
    plan.children.push(predicted);
    plan.childrenByName.set(predicted.name, predicted);
  }
  return true;
}

/** The namespace declarations and `xsi` attributes of the start tag, as they are written. */
function fixedAttributesOf({ cursor, offset, name, attributes }: TextReader): string[] | undefined {
  const attributesStart = offset + 1 + name.length;
  const isInstanceAttribute = (name: string): boolean =>
    attributes.some((attribute) => attribute.namespace === XSI && attribute.name === name);
  const fixed = [...cursor.text.slice(attributesStart, cursor.pos).matchAll(ATTRIBUTE)]
    .filter(([, name]) => declaredPrefix(name) !== undefined || isInstanceAttribute(name))
    .map(([text]) => text);
  // An entity may mean something else in the next document.
  const isComparable = (text: string): boolean => text.length <= MAX_LITERAL_LENGTH && !text.includes('&');
  return fixed.length <= MAX_FIXED_ATTRIBUTES && fixed.every(isComparable) ? fixed : undefined;
}

function createPrediction(
  { source, reader }: ReadContext,
  parent: Body,
  element: ElementBinding,
  content: ValueBinding | CompositeContent,
  fixed: string[],
): PredictedElement {
  // A plan outlives the document, so it must hold no slice of it.
  const name = copyString(reader.name);
  const { namespace } = reader;
  const layout = layoutOf(content);
  const body = layout?.body;
  return {
    element,
    name,
    namespace,
    checkerNote: source.checker?.noteTag(element),
    start: new Literal(`<${name}`),
    end: new Literal(`</${name}>`),
    bareStart: new Literal(`<${name}>`),
    isLeaf: content.kind === 'value' && fixed.length === 0,
    fixedAttributes: fixed.map((text) => new Literal(copyString(text))),
    scope: reader.namespaces.scope,
    text: content.kind === 'value' ? content : body!.text?.value,
    content: content.kind === 'value' ? undefined : content,
    layout,
    binding: content.kind === 'object' ? content.binding : undefined,
    attributes: body ? predictAttributes(reader, element, body) : [],
    skipsAttributes: body !== undefined && !body.anyAttribute && !element.declared && content.kind !== 'wrapper',
    note: parent.keepsOrder ? createChildNote(element, { name, namespace }) : undefined,
    variant: undefined,
    next: undefined,
    plan: body && createPlan(body, reader.namespaces.scope, namespace),
    reads: 0,
    compiled: undefined,
  };
}

/** The attributes of a body, under the prefixes in scope. Any that a strategy or `xsi` gives a meaning is left out. */
function predictAttributes({ namespaces }: TextReader, element: ElementBinding, body: Body): PredictedAttribute[] {
  return body.attributes.flatMap((binding) => {
    const { namespace, localName } = binding.tag;
    const prefix = namespace ? namespaces.prefixOf(namespace) : '';
    const name = prefix ? `${prefix}:${localName}` : localName;
    const isOrdinary = namespace !== XSI && name !== element.strategyAttribute && name.length <= MAX_LITERAL_LENGTH;
    return prefix !== undefined && isOrdinary ? { binding, name, start: new Literal(`${name}=`) } : [];
  });
}
