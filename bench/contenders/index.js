/**
 * A JavaScript contender is a module whose `setUp(workload)` returns:
 * - `read(text)`, and `readStream(chunks)` if it streams: timed.
 * - `write(value)`, and `writeStream(value)`, which yields text, if it has them: timed.
 * - `toData(result, text)`, which makes plain data of a read's result for the check: not timed.
 * - `toWritable(result, text)`, if it does not write what it reads: not timed.
 */
export const BASELINE = { name: 'JSON', module: 'json', format: 'json' };
export const OURS = { name: 'xml-persister', module: 'xml-persister', format: 'xml' };
export const RIVALS = [
  ...['fast-xml-parser', 'txml', 'saxes', 'xml2js', 'xmlbuilder2', 'xmldom-decorators', 'jsonix'].map((name) => ({
    name,
    module: name,
    format: 'xml',
  })),
  { name: 'simple-xml', format: 'xml', isJava: true },
];
