import { XMLBuilder, XMLParser } from 'fast-xml-parser';
import { dataOf, keyView } from '../workloads/views.js';

export function setUp({ model }) {
  // It decodes numeric references only with `htmlEntities`. Values stay strings, which saves it the guessing.
  const parser = new XMLParser({ ignoreAttributes: false, parseTagValue: false, htmlEntities: true });
  // By default it writes an attribute that is `true` with no value, which is not XML.
  const builder = new XMLBuilder({ ignoreAttributes: false, suppressBooleanAttributes: false });
  return {
    read: (text) => parser.parse(text),
    write: (value) => builder.build(value),
    toData: (result) => dataOf(model, result[model.name], keyView('@_', '#text')),
  };
}
