// Opens an element, with whatever a strategy, a subclass or the document that it was read from adds to its start tag.
import { ElementError } from '../../errors/errors.js';
import type { StartTag, Written } from '../../strategy/strategy.js';
import { prefixOf } from '../../stream/characters.js';
import { XSI } from '../../stream/namespaces.js';
import { Tag } from '../../stream/writer/tag.js';
import type { Class } from '../../transform/transform.js';
import type { DocumentOrder } from '../binding/document-order.js';
import type { ElementBinding, TypeHierarchy } from '../binding/model.js';
import { detailOf } from '../reflect/class-detail.js';
import type { Target } from './target.js';

const XSI_TYPE = /* @__PURE__ */ new Tag('type', XSI, 'xsi');

/**
 * Opens the element of a value, which is of the class `type` if it is an object. Returns false if the strategy has made
 * it a reference, in which case it is closed again.
 */
export function openElement(
  target: Target,
  element: ElementBinding,
  value: unknown,
  type?: Class,
  order?: DocumentOrder,
): boolean {
  const { writer } = target;
  const isSubclass = type !== undefined && type !== element.hierarchy!.base;
  const isStrategyIdle = element.declared === undefined || element.strategyAttribute !== undefined;
  if (isStrategyIdle && !isSubclass && order === undefined) {
    writer.open(element.tag);
    return true;
  }
  const start: StartTag = { name: element.tag.localName, attributes: new Map(), document: target };
  const { strategy } = target.binder;
  const written: Written = (element.declared && strategy.write(element.declared, value, start, target.session)) ?? {};
  if (start.comment !== undefined) writer.comment(start.comment);
  writer.open(tagOf(target, element.tag, start, order), order?.scope.declarationsSince(order.outerScope));
  for (const [name, text] of start.attributes) writer.extraAttribute(name, text);
  if (written.isReference) {
    writer.close();
    return false;
  }
  if (isSubclass) declarePrefixes(target, type);
  if (isSubclass && !written.hasType) writeTypeAttribute(target, element.hierarchy!, type);
  return true;
}

/** The declared tag, under the name that the strategy has given it, and in the namespace that it was read in. */
function tagOf({ writer }: Target, declared: Tag, { name }: StartTag, order: DocumentOrder | undefined): Tag {
  // A root class with no namespace takes its element in any, which the unknown content may rely on. Any other element
  // stays in its parent's namespace, if it was read there.
  const isAsRead = order && declared.namespace === undefined && (!writer.depth || order.namespace === writer.namespace);
  if (!isAsRead && name === declared.localName) return declared;
  if (isAsRead) return new Tag(name, order.namespace, prefixOf(order.name), declared.declarations, false);
  return new Tag(name, declared.namespace, declared.prefix, declared.declarations, false);
}

function declarePrefixes({ writer }: Target, subclass: Class): void {
  for (const { prefix, reference } of detailOf(subclass).namespaces) {
    if (prefix && !writer.namespaces.prefixOf(reference)) writer.declare(prefix, reference);
  }
}

function writeTypeAttribute(target: Target, { base, named }: TypeHierarchy, subclass: Class): void {
  const tag = named.find(({ type }) => type === subclass)?.tag;
  if (!tag) {
    throw new ElementError(`A ${subclass.name} would be read back as a ${base.name}`, {
      hint: 'List the subclass in @Subtypes, or in the types of a TreeStrategy.',
    });
  }
  writeTypeName(target, tag);
}

export function writeTypeName({ writer }: Target, type: Pick<Tag, 'namespace' | 'localName'> & Partial<Tag>): void {
  const { namespace, localName, prefix = '' } = type;
  const needsPrefix = namespace && namespace !== writer.namespaces.default;
  writer.requirePrefix(XSI, 'xsi');
  writer.attribute(XSI_TYPE, needsPrefix ? `${writer.requirePrefix(namespace, prefix)}:${localName}` : localName);
}
