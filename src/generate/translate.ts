import { PersistenceError } from '../index.js';
import { addConstraints } from './constraints/add-constraints.js';
import { customise } from './customise/customise.js';
import { keepUnknown } from './customise/keep-unknown.js';
import { FileFinder } from './files/file-finder.js';
import type { Components } from './model/components.js';
import { usedTypesOf } from './model/dependency-order.js';
import { XSD, type Model } from './model/model.js';
import { Module } from './model/module.js';
import type { ServiceModel } from './model/services.js';
import { SPELLINGS } from './model/spelling.js';
import type { Findings, GenerateOptions, Input } from './options.js';
import { parseInput, type ParsedInput } from './parsed-input.js';
import { inferModel } from './samples/infer-model.js';
import { NO_PLACE, WarningLog } from './warning-log.js';
import { ServiceReader } from './wsdl/service-reader.js';
import { WsdlSet, isWsdl } from './wsdl/wsdl-set.js';
import { SchemaSet } from './xsd/schema-set.js';
import { translateSchemas } from './xsd/translate-schemas.js';

export interface TranslateOptions extends GenerateOptions {
  /** Whether to fail if the inputs are WSDL documents of which nothing can be called. */
  readonly needsOperations?: boolean;
}

export interface Translation {
  readonly module: Module;
  readonly findings: Findings;
}

/** What the inputs say. Samples give only a `model`. */
interface Reading {
  readonly model: Model;
  readonly schemas?: SchemaSet;
  readonly components?: Components;
  readonly services?: ServiceModel;
}

/** Takes the inputs to the module that `generate` prints and `createModel` instantiates. */
export function translate(inputs: readonly Input[], options: TranslateOptions): Translation {
  if (!inputs.length) throw new PersistenceError('There is no schema or sample to generate from');
  const log = new WarningLog();
  const documents = inputs.map(parseInput);
  const files = new FileFinder(documents, options, log);
  const reading: Reading = areSamples(documents)
    ? { model: inferModel(documents, options) }
    : readSchemas(documents, options, files, log);
  const { model, schemas, components, services } = reading;
  for (const key of files.map.unmatchedKeys()) {
    log.add(NO_PLACE, `The map's ${key} matches no location or namespace that the inputs refer to`);
  }

  const { classes, simpleTypes } = usedTypesOf(model);
  if (options.keepUnknown) keepUnknown(classes, log);
  const chosen = customise([...classes, ...simpleTypes], options, log);
  const module = new Module(model, { spelling: SPELLINGS[options.names ?? 'camel'], chosen }, services);
  if (components) addConstraints(module, components);

  const findings = {
    warnings: log.warnings,
    warningsByKind: log.warningsByKind,
    unchecked: schemas ? [...schemas.unchecked].concat(schemas.entityNote ?? []) : [],
    missingImports: schemas?.missingImports ?? [],
  };
  return { module, findings };
}

function areSamples(documents: readonly ParsedInput[]): boolean {
  const isSchema = (document: ParsedInput): boolean => document.root.namespace === XSD || isWsdl(document);
  const schema = documents.find(isSchema);
  const sample = documents.find((document) => !isSchema(document));
  if (!schema || !sample) return !schema;
  throw new PersistenceError(`${schema.name} is a ${isWsdl(schema) ? 'WSDL' : 'schema'}, but ${sample.name} is not`, {
    hint: 'Give only schemas, or only sample documents.',
  });
}

function readSchemas(
  documents: readonly ParsedInput[],
  options: TranslateOptions,
  files: FileFinder,
  log: WarningLog,
): Reading {
  const wsdl = new WsdlSet(documents, files);
  const schemas = new SchemaSet(wsdl.schemas, files, log);
  wsdl.checkImports(schemas.missingFiles());
  const reader = wsdl.documents.length ? new ServiceReader(wsdl, schemas, log) : undefined;
  const failure = options.needsOperations && documents.every(isWsdl) && reader?.failure;
  if (failure) throw failure;

  const schemaFiles = wsdl.schemas.map(({ file }) => file);
  const model = translateSchemas(schemas, schemaFiles, options, reader);
  return {
    model,
    schemas,
    components: model.components,
    services: reader?.complete(model.classOfRoot),
  };
}
