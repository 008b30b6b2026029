import { checkOptions } from './check-options.js';
import { instantiate } from './emit/instantiate.js';
import { printModule } from './emit/print-module.js';
import type { GenerateOptions, GeneratedCode, Input, LiveModel, ModelOptions } from './options.js';
import { printFolder } from './split/print-folder.js';
import { translate } from './translate.js';

/**
 * Writes the TypeScript classes for XML Schemas, WSDL 1.1 documents or sample documents. The root element tells which
 * the inputs are.
 *
 * @example
 * const { code, warnings } = generate([{ name: 'order.xsd', content }], { root: 'order' });
 */
export function generate(inputs: readonly Input[], options: GenerateOptions = {}): GeneratedCode {
  checkOptions(options);
  const { decorators = 'standard', importExtension = 'js', split, root = [] } = options;
  // Whoever names a root wants classes, and can do without operations.
  const { module, findings } = translate(inputs, { ...options, needsOperations: !root.length });

  const paths = inputs.map(({ name }) => name);
  if (split) return { ...printFolder(module, { style: decorators, paths, importExtension }), ...findings };
  return { code: printModule(module, decorators, paths), modules: [], ...findings };
}

/**
 * Makes the classes that {@link generate} would write, ready to use. No code is compiled or evaluated.
 *
 * @example
 * const order = new Persister().read(createModel([{ name: 'order.xsd', content }]).roots, xml);
 */
export function createModel(inputs: readonly Input[], options: ModelOptions = {}): LiveModel {
  checkOptions(options);
  // Only printed code can import a transform.
  const { module, findings } = translate(inputs, { ...options, types: undefined, fields: undefined });
  return { roots: instantiate(module), ...findings };
}
