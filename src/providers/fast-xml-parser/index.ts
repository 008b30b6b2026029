export { fromOrdered, type OrderedOptions } from './from-ordered.js';
export { FastXmlParserProvider } from './provider.js';
