import { XmlDocument } from 'libxml2-wasm';

/** Its tree is outside the JavaScript heap, so a read frees it, as the collector frees the others' results. */
export function setUp() {
  return {
    read: (text) => XmlDocument.fromString(text).dispose(),
    toWritable: (text) => XmlDocument.fromString(text),
    write: (document) => document.toString({ format: false }),
  };
}
