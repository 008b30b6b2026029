import xml2js from 'xml2js';
import { dataOf } from '../workloads/views.js';

const view = (node, { kind, name }) =>
  ({ element: node[name] ?? [], attribute: [node.$?.[name]], text: [node._] })[kind];

export function setUp({ model }) {
  const parser = new xml2js.Parser();
  const builder = new xml2js.Builder({ renderOpts: { pretty: false } });
  return {
    read(text) {
      let tree;
      // The callback is called before `parseString` returns.
      parser.parseString(text, (error, result) => {
        if (error) throw error;
        tree = result;
      });
      return tree;
    },
    write: (value) => builder.buildObject(value),
    toData: (result) => dataOf(model, result[model.name], view),
  };
}
