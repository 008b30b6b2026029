import type { Components } from '../model/components.js';
import { usedTypesOf } from '../model/dependency-order.js';
import { XML, type ClassModel, type ExportedType, type Model, type NamedType } from '../model/model.js';
import { pickRoots } from '../model/pick-roots.js';
import type { ModelOptions } from '../options.js';
import type { ParsedInput } from '../parsed-input.js';
import { ComplexTypeTranslator } from './complex-types.js';
import { ComponentTranslator } from './components.js';
import { ReferenceIndex } from './references.js';
import { RootTranslator } from './roots.js';
import type { SchemaNode } from './schema-node.js';
import type { SchemaSet } from './schema-set.js';
import { SimpleTypeTranslator } from './simple-types.js';
import { recordWildcardStates } from './wildcard-states.js';

export interface SchemaModel extends Model {
  readonly components: Components;
  readonly classOfRoot: (element: SchemaNode) => ClassModel | undefined;
}

/** The elements that something other than a schema needs as roots. */
export interface ExtraRoots {
  /** Those that are no global elements, but that the `root` option may name. */
  readonly unlisted: readonly SchemaNode[];
  /** Those that go with the `picked` roots, or all if none were picked. */
  neededFor(picked: readonly SchemaNode[] | undefined): readonly SchemaNode[];
}

/** The model for all that the schemas in `inputs` declare, and for as much of what they import as that needs. */
export function translateSchemas(
  schemas: SchemaSet,
  inputs: readonly ParsedInput[],
  options: ModelOptions,
  extraRoots?: ExtraRoots,
): SchemaModel {
  const references = new ReferenceIndex(schemas);
  const simpleTypes = new SimpleTypeTranslator(schemas, options.integers);
  const complexTypes = new ComplexTypeTranslator(schemas, references, simpleTypes);
  const rootTranslator = new RootTranslator(references, complexTypes);

  const inputDocuments = schemas.documents.filter(({ file }) => inputs.includes(file));
  const inputNamespaces = new Set(inputDocuments.map(({ namespace }) => namespace));
  const requestedRoots = [options.root ?? []].flat();
  const concreteElements = schemas.globals('element').filter((element) => !element.isTrue('abstract'));
  const candidates = [...concreteElements, ...(extraRoots?.unlisted ?? [])];
  const picked = requestedRoots.length ? pickRoots(requestedRoots, candidates, ({ name }) => name) : undefined;
  const ownRoots = picked ?? rootTranslator.likelyRoots(concreteElements, inputNamespaces);
  const rootElements = [...new Set([...ownRoots, ...(extraRoots?.neededFor(picked) ?? [])])];
  const roots = rootTranslator.translate(rootElements);

  const isExported = ({ namespace }: SchemaNode): boolean => inputNamespaces.has(namespace) && namespace !== XML;
  const translateType = (type: SchemaNode): ExportedType =>
    type.kind === 'complexType' ? complexTypes.classOf(type) : (simpleTypes.translate(type) as NamedType);
  const extraTypes = picked ? [] : schemas.globals('type').filter(isExported).map(translateType);

  // This records which of the roots may be nil or empty.
  for (const element of rootElements) complexTypes.elements.alternativeOf(element);
  complexTypes.completeClasses(roots);
  rootTranslator.allowNil();

  if (!roots.length && inputDocuments.length) {
    schemas.warn(inputDocuments[0], 'No element is declared that could be the root of a document');
  }
  const rootsByClass = rootTranslator.elementsByClass();
  const components = new ComponentTranslator(schemas, references, simpleTypes, complexTypes, rootsByClass);
  for (const type of usedTypesOf({ roots, extraTypes }).classes) {
    recordWildcardStates(type, components, (message) =>
      schemas.warn(complexTypes.definitionOf(type), message, 'wildcard'),
    );
  }
  return {
    roots,
    extraTypes,
    prefixes: schemas.prefixes,
    components,
    classOfRoot: (element) => rootTranslator.classOf(element),
  };
}
