export { toJson } from '../index.js';
export { describeProblem } from './documents/describe-problem.js';
export { recordTypeAt } from './documents/record-type.js';
export { createModel, generate } from './generate.js';
export type * from './options.js';
export { toXsd, type GeneratedSchemas, type XsdOptions } from './to-xsd/to-xsd.js';
