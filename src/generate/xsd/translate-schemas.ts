import type { Components } from '../model/components.js';
import { XML, type ExportedType, type Model, type NamedType } from '../model/model.js';
import { pickRoots } from '../model/pick-roots.js';
import type { ModelOptions, Warning } from '../options.js';
import type { ParsedInput } from '../parsed-input.js';
import { ComplexTypeTranslator } from './complex-types.js';
import { ComponentTranslator } from './components.js';
import { ReferenceIndex } from './references.js';
import { RootTranslator } from './roots.js';
import type { SchemaNode } from './schema-node.js';
import { SchemaSet } from './schema-set.js';
import { SimpleTypeTranslator } from './simple-types.js';

export interface SchemaModel extends Model {
  readonly components: Components;
  /** What full validation does not check, of all that has been translated so far. */
  unchecked(): Warning[];
  readonly missingImports: Warning[];
}

/** The model for all that the input schemas declare, and for as much of what they import as that needs. */
export function translateSchemas(inputs: readonly ParsedInput[], options: ModelOptions): SchemaModel {
  const schemas = new SchemaSet(inputs, options);
  const references = new ReferenceIndex(schemas);
  const simpleTypes = new SimpleTypeTranslator(schemas, options.integers);
  const complexTypes = new ComplexTypeTranslator(schemas, references, simpleTypes);
  const rootTranslator = new RootTranslator(references, complexTypes);

  const inputDocuments = schemas.documents.filter(({ file }) => inputs.includes(file));
  const inputNamespaces = new Set(inputDocuments.map(({ namespace }) => namespace));
  const requestedRoots = [options.root ?? []].flat();
  const concreteElements = schemas.globals('element').filter((element) => !element.isTrue('abstract'));
  const rootElements = requestedRoots.length
    ? pickRoots(requestedRoots, concreteElements, (element) => element.name)
    : rootTranslator.likelyRoots(concreteElements, inputNamespaces);
  const roots = rootTranslator.translate(rootElements);

  const isExported = ({ namespace }: SchemaNode): boolean => inputNamespaces.has(namespace) && namespace !== XML;
  const translateType = (type: SchemaNode): ExportedType =>
    type.kind === 'complexType' ? complexTypes.classOf(type) : (simpleTypes.translate(type) as NamedType);
  const extraTypes = requestedRoots.length ? [] : schemas.globals('type').filter(isExported).map(translateType);

  // This records which of the roots may be nil or empty.
  for (const element of rootElements) complexTypes.elements.alternativeOf(element);
  complexTypes.completeClasses(roots);
  rootTranslator.allowNil();

  if (!roots.length) schemas.warn(schemas.documents[0], 'No element is declared that could be the root of a document');
  const rootsByClass = rootTranslator.elementsByClass();
  const components = new ComponentTranslator(schemas, references, simpleTypes, complexTypes, rootsByClass);
  const { prefixes, warnings, missingImports } = schemas;
  const unchecked = (): Warning[] => schemas.unchecked.concat(schemas.entityNote ?? []);
  return { roots, extraTypes, prefixes, warnings, components, unchecked, missingImports };
}
