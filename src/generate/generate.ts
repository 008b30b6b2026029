import { PersistenceError } from '../index.js';
import { addConstraints } from './constraints/add-constraints.js';
import { instantiate } from './emit/instantiate.js';
import { printModule } from './emit/print-module.js';
import { XSD } from './model/model.js';
import { Module } from './model/module.js';
import type { GenerateOptions, GeneratedCode, Input, LiveModel, ModelOptions } from './options.js';
import { parseInput } from './parsed-input.js';
import { inferModel } from './samples/infer-model.js';
import { translateSchemas } from './xsd/translate-schemas.js';

/**
 * Writes the TypeScript classes for XML Schemas, or for sample documents. The root element tells which the inputs are.
 *
 * @example
 * const { code, warnings } = generate([{ name: 'order.xsd', content }], { root: 'order' });
 */
export function generate(inputs: readonly Input[], options: GenerateOptions = {}): GeneratedCode {
  const { decorators = 'standard' } = options;
  if (!['standard', 'legacy', 'none'].includes(decorators)) {
    throw new PersistenceError(`decorators must be standard, legacy or none, not ${decorators}`);
  }
  const { module, ...notes } = translate(inputs, options);
  const fileNames = inputs.map(({ name }) => name.replace(/^.*[\\/]/s, ''));
  return { code: printModule(module, decorators, fileNames), ...notes };
}

/**
 * Makes the classes that {@link generate} would write, ready to use. No code is compiled or evaluated.
 *
 * @example
 * const order = new Persister().read(createModel([{ name: 'order.xsd', content }]).roots, xml);
 */
export function createModel(inputs: readonly Input[], options: ModelOptions = {}): LiveModel {
  const { module, ...notes } = translate(inputs, options);
  return { roots: instantiate(module), ...notes };
}

function translate(inputs: readonly Input[], options: ModelOptions): { module: Module } & Omit<LiveModel, 'roots'> {
  if (!inputs.length) throw new PersistenceError('There is no schema or sample to generate from');
  const { integers = 'number' } = options;
  if (!['number', 'bigint'].includes(integers)) {
    throw new PersistenceError(`integers must be number or bigint, not ${integers}`);
  }
  const documents = inputs.map(parseInput);
  const schema = documents.find(({ root }) => root.namespace === XSD);
  const sample = documents.find(({ root }) => root.namespace !== XSD);
  if (schema && sample) {
    throw new PersistenceError(`${schema.name} is a schema, but ${sample.name} is not`, {
      hint: 'Give only schemas, or only sample documents.',
    });
  }
  if (!schema) {
    const model = inferModel(documents, options);
    return { module: new Module(model), warnings: model.warnings, unchecked: [], missingImports: [] };
  }

  const model = translateSchemas(documents, options);
  const module = new Module(model);
  addConstraints(module, model.components);
  return { module, warnings: model.warnings, unchecked: model.unchecked(), missingImports: model.missingImports };
}
