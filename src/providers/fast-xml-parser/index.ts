export { fromOrdered, type OrderedOptions } from './ordered-tree.js';
export { FastXmlParserProvider } from './provider.js';
