import { parse, stringify } from 'txml';
import { dataOf, treeView } from '../workloads/views.js';

export function setUp({ model }) {
  // By default it leaves references as they are, and takes some names for the void elements of HTML.
  const options = { decodeEntities: true, selfClosingTags: [] };
  const rootIn = (nodes) => nodes.find((node) => node.tagName === model.name);
  return {
    read: (text) => parse(text, options),
    write: (nodes) => stringify(nodes, { encodeEntities: true }),
    toData: (nodes) => dataOf(model, rootIn(nodes), treeView()),
  };
}
