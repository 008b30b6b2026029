import { create } from 'xmlbuilder2';
import { dataOf, treeView } from '../workloads/views.js';

const ELEMENT_NODE = 1;

function treeOf(node) {
  if (node.nodeType !== ELEMENT_NODE) return node.data;
  const attributes = Object.fromEntries(Array.from(node.attributes, ({ name, value }) => [name, value]));
  return { tagName: node.nodeName, attributes, children: Array.from(node.childNodes, treeOf) };
}

/** Reading ends at its DOM. Writing starts from its object notation, as a program that has data would. */
export function setUp({ model }) {
  return {
    read: (text) => create(text),
    write: (value) => create(value).end(),
    toData: (result) => dataOf(model, treeOf(result.root().node), treeView()),
    toWritable: (result) => result.end({ format: 'object' }),
  };
}
