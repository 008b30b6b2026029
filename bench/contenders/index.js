/**
 * A contender is a module whose `setUp(task)` takes a synthetic workload or a set of real documents, and returns:
 * - `read(text)` and `write(value)`, which are timed.
 * - `toWritable(text)`, if what it writes is not the result of `read`.
 * - `toData(result)`, which makes plain data of a synthetic document, for the check.
 */
const contender = (name, module = name, format = 'xml') => ({ name, module, format });

export const BASELINE = contender('JSON', 'json', 'json');
/** With classes made from a workload's shape. */
export const OURS = contender('xml-persister');
/** With classes generated from a schema. */
export const OURS_GENERATED = contender('xml-persister', 'xml-persister-generated');
export const OURS_VALIDATING = contender('xml-persister, validating', 'xml-persister-validating');

export const JAVASCRIPT_RIVALS = [contender('fast-xml-parser'), contender('txml')];
export const LIBXML2 = contender('libxml2-wasm');
export const LIBXML2_VALIDATING = contender('libxml2-wasm, validating', 'libxml2-wasm-validating');
