import { TREE, XML, type ClassModel, type Definition, type Model } from '../model/model.js';
import { pickRoots } from '../model/pick-roots.js';
import { isSimple } from '../model/simple-model.js';
import type { ModelOptions } from '../options.js';
import type { ParsedInput } from '../parsed-input.js';
import { Classes } from './classes.js';
import { ANY_CONTENT, fieldsOf } from './contents.js';
import type { SchemaNode } from './schema-node.js';
import { SchemaSet } from './schema-set.js';

/** The model for all that the given schemas declare, and for as much of what they import as that needs. */
export function translateSchemas(inputs: readonly ParsedInput[], options: ModelOptions): Model {
  const schemas = new SchemaSet(inputs, options);
  const classes = new Classes(schemas);
  const given = new Set(schemas.schemas.filter(({ file }) => inputs.includes(file)).map((one) => one.namespace));
  const wanted = [options.root ?? []].flat();
  const concrete = schemas.all('element').filter((element) => !element.is('abstract'));
  const elements = wanted.length
    ? pickRoots(wanted, concrete, (element) => element.name)
    : likelyRoots(concrete, given, classes);

  const roots = elements.flatMap((element) => rootClassOf(element, elements, classes, schemas) ?? []);
  const extras = schemas
    .all('type')
    .filter(({ namespace }) => !wanted.length && given.has(namespace) && namespace !== XML)
    .map((type) => (type.kind === 'complexType' ? classes.of(type) : (classes.simpleTypes.of(type) as Definition)));
  // This notes the roots that may be nil or empty.
  elements.forEach(classes.elements.alternativeOf);
  classes.complete(roots);
  if (!roots.length) schemas.warn(schemas.schemas[0], 'No element is declared that could be the root of a document');
  return { roots, extras, prefixes: schemas.prefixes, warnings: schemas.warnings };
}

/** The elements of the given namespaces, or else of all. One that is only text counts if nothing refers to it. */
function likelyRoots(elements: SchemaNode[], given: ReadonlySet<string>, classes: Classes): SchemaNode[] {
  const own = elements.filter(({ namespace }) => given.has(namespace));
  return (own.length ? own : elements).filter((element) => {
    const isPart = classes.usage.of(element, 'ref').length > 0 || !!element.get('substitutionGroup');
    return !isPart || classes.elements.typeOf(element).kind === 'class';
  });
}

/** With a `@Root` of its own, a class that `xsi:type` had picked for another root would be written under a new name. */
function isSubtypeOfRoot(type: SchemaNode, roots: readonly SchemaNode[], classes: Classes): boolean {
  const { usage } = classes;
  const base = usage.baseOf(type);
  if (!base || !usage.isPolymorphic(base)) return false;
  const isDocument = (element: SchemaNode): boolean => roots.includes(element) && !usage.of(element, 'ref').length;
  return usage.of(base, 'type').some(isDocument) || isSubtypeOfRoot(base, roots, classes);
}

/** The class of the element's type, unless that cannot be told from another root's: then a class of its own. */
function rootClassOf(
  element: SchemaNode,
  all: readonly SchemaNode[],
  classes: Classes,
  schemas: SchemaSet,
): ClassModel | undefined {
  const { name: root, namespace, documentation } = element;
  const type = classes.elements.typeOf(element);
  const names = [root.localName, `${root.localName} element`];
  const own: ClassModel = { kind: 'class', names, namespace, documentation, root, subtypes: [], fields: [] };
  if (type.kind !== 'class') {
    const text = classes.elements.alternativeOf(element).type;
    const fields = type === TREE ? fieldsOf(ANY_CONTENT) : [];
    return { ...own, fields: isSimple(text) ? [{ kind: 'text', type: text, required: true }] : fields };
  }

  const node = classes.nodeOf(type);
  const hasSubtypes = classes.subtypesOf(node).length > 0;
  const isShared = all.some((other) => other !== element && classes.elements.typeOf(other) === type);
  if (node.parent === element || (!type.root && (hasSubtypes || !isShared) && !isSubtypeOfRoot(node, all, classes))) {
    if (!hasSubtypes && classes.usage.of(node, 'type').length === 1) type.names = [root.localName, ...type.names];
    return Object.assign(type, { root });
  }
  if (hasSubtypes) schemas.warn(element, `As the root of a document, <${root.localName}> cannot take an xsi:type`);
  else classes.elements.ownClasses.set(element, own);
  return type.abstract ? undefined : Object.assign(own, { base: type });
}
