// What a start tag can say of its element before its content is read: a reference, a subclass, or nil.
import {
  CycleError,
  ElementError,
  PersistenceError,
  ValueRequiredError,
  XmlSyntaxError,
  reasonOf,
  type ErrorKind,
} from '../../errors/errors.js';
import { show } from '../../errors/position.js';
import { isKindOf, type Resolution } from '../../strategy/strategy.js';
import { isBlank, prefixOf } from '../../stream/characters.js';
import { createAttribute } from '../../stream/tree/xml-element.js';
import type { XmlReader } from '../../stream/reader/xml-reader.js';
import { accepts, hasSimpleSubtypes, isAbstractClass } from '../binding/content.js';
import { UNSET, type Content, type ElementBinding } from '../binding/model.js';
import { consumeNil, consumeType, hasInstanceAttributes } from './instance-attributes.js';
import { createNilRoot } from './nil-root.js';
import { readText } from './read-value.js';
import type { Source } from './source.js';
import { withNilType } from './typed-tags.js';
import { tryReadTypedValue } from './typed-values.js';
import { reportAttributeOfEmpty } from './unknown.js';

/** How the element is to be read, or else its value, if the start tag has settled that and the element is consumed. */
type Verdict = { content: Content; resolution?: Resolution } | { content?: undefined; value: unknown };

/** Whether neither a strategy nor an `xsi` attribute has a say in how the element is read. */
export function isOrdinaryTag({ reader }: Source, element: ElementBinding): boolean {
  return !hasInstanceAttributes(reader) && isStrategyIdle(reader, element);
}

export function isStrategyIdle({ attributes }: XmlReader, { declared, strategyAttribute }: ElementBinding): boolean {
  if (declared === undefined) return true;
  return strategyAttribute !== undefined && attributes.every(({ name }) => name !== strategyAttribute);
}

export function inspectStartTag(source: Source, element: ElementBinding, strict: boolean): Verdict {
  if (element.content.kind === 'tree') return element;
  let resolution: Resolution | undefined;
  try {
    resolution = isStrategyIdle(source.reader, element) ? undefined : consultStrategy(source, element);
  } catch (cause) {
    return { value: refuseForStrategy(source, cause) };
  }
  if (resolution?.value !== undefined) return { value: readReference(source, element, resolution.value, strict) };
  const mayBeTyped = !resolution && hasSimpleSubtypes(element.content);
  const readTypedNil = (): unknown => readNil(source, element, element.content, strict);
  const typedValue = mayBeTyped ? tryReadTypedValue(source, element, strict, readTypedNil) : undefined;
  if (typedValue !== undefined) return { value: typedValue };
  const resolved = resolution?.type ? element.hierarchy!.contentOf(resolution.type) : element.content;
  const content = consumeType(source, element, resolved, strict);
  if (content === UNSET) return { value: UNSET };
  if (!consumeNil(source.reader, content)) return { content, resolution };
  const value = readNil(source, element, content, strict);
  return { value: isAbstractClass(element.content) ? withNilType(source, element, content, value) : value };
}

/** Shows the start tag to the strategy, and leaves the reader with the attributes that come back. */
function consultStrategy(source: Source, { declared, hierarchy }: ElementBinding): Resolution | undefined {
  const { reader, options } = source;
  const originals = new Map(reader.attributes.map((attribute) => [attribute.name, attribute]));
  const attributes = new Map(reader.attributes.map(({ name, value }) => [name, value]));
  const tag = { name: reader.localName, namespace: reader.namespace, attributes, document: options };
  const resolution = options.binder.strategy.read(declared!, tag, source.session);
  if (resolution?.type && !isKindOf(resolution.type, hierarchy?.base)) {
    throw new ElementError(`${declared!.field} cannot hold a ${resolution.type.name}`);
  }
  reader.attributes = [...attributes].map(([name, value]) => {
    const original = originals.get(name);
    if (original) return { ...original, value };
    const namespace = name.includes(':') ? (reader.namespaces.get(prefixOf(name)) ?? '') : '';
    return { ...createAttribute(name, value), namespace };
  });
  return resolution;
}

function refuseForStrategy(source: Source, cause: unknown): typeof UNSET {
  // An error that has a path is from another document.
  if (!(cause instanceof PersistenceError) || cause instanceof XmlSyntaxError || cause.path) {
    return source.refuse(PersistenceError, `The strategy threw: ${reasonOf(cause)}`, { cause });
  }
  return source.refuse(cause.constructor as ErrorKind, cause.reason, { hint: cause.hint });
}

export function refuseUnnamed(source: Source, { field }: ElementBinding): typeof UNSET {
  return source.refuse(ElementError, `<${source.reader.name}> names no class, and ${field.displayName} may hold any`, {
    hint: 'Give it a class attribute with one of the types of the TreeStrategy.',
  });
}

function readReference(source: Source, element: ElementBinding, value: unknown, strict: boolean): unknown {
  // While errors are being gathered, the element referred to may be one that failed.
  const fits = accepts(element.content, value) || source.hasFailedSince(0);
  if (fits) return readEmpty(source, element, value, strict, 'a reference');
  return source.refuse(CycleError, `${element.field.displayName} cannot hold ${show(value)}, to which this refers`);
}

function readNil(source: Source, element: ElementBinding, content: Content, strict: boolean): unknown {
  const root = createNilRoot(source, element, content);
  if (root !== undefined) return readEmpty(source, element, root, strict, 'nil');
  const { field, nillable, repeats } = element;
  if (nillable || !(field.required || repeats)) return readEmpty(source, element, null, strict, 'nil');
  const reason = `<${source.reader.name}> is nil, but ${field.displayName} requires a value`;
  return source.refuse(ValueRequiredError, reason, { hint: 'Declare the field with { nillable: true }.' });
}

/** `what` says why the element must be empty, as `nil` does. */
function readEmpty(source: Source, { field }: ElementBinding, value: unknown, strict: boolean, what: string): unknown {
  const { attributes, offset, name } = source.reader;
  for (const attribute of attributes) reportAttributeOfEmpty(source, attribute, strict, what);
  if (isBlank(readText(source, true, what))) return value;
  return source.fail(ElementError, `<${name}>, for ${field.displayName}, is ${what}, and so must be empty`, offset);
}
