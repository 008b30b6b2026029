import fs from 'node:fs';
import path from 'node:path';
import { XmlDocument, xmlCleanupInputProvider, xmlRegisterInputProvider, XsdValidator } from 'libxml2-wasm';
import { fsInputProviders } from 'libxml2-wasm/lib/nodejs.mjs';
import * as parsing from './libxml2-wasm.js';

/** An import from the web is looked for beside the main schema, under the last part of its address. */
function compile(schema) {
  const fileAt = (url) => (/^https?:/.test(url) ? path.join(path.dirname(schema), path.basename(url)) : url);
  xmlRegisterInputProvider({
    ...fsInputProviders,
    match: (url) => fsInputProviders.match(fileAt(url)),
    open: (url) => fsInputProviders.open(fileAt(url)),
  });
  try {
    return XsdValidator.fromDoc(XmlDocument.fromBuffer(fs.readFileSync(schema), { url: schema }));
  } finally {
    xmlCleanupInputProvider();
  }
}

export function setUp({ schema }) {
  const validator = compile(schema);
  return {
    ...parsing.setUp(),
    read(text) {
      const document = XmlDocument.fromString(text);
      try {
        validator.validate(document);
      } finally {
        document.dispose();
      }
    },
  };
}
