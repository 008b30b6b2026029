import { Readable } from 'node:stream';
import { parse, stringify, transformStream } from 'txml';
import { dataOf, treeView } from '../workloads/views.js';

export function setUp({ model }) {
  // By default it leaves references as they are, and takes some names for the void elements of HTML.
  const options = { decodeEntities: true, selfClosingTags: [] };
  return {
    read: (text) => parse(text, options).find((node) => node.tagName === model.name),
    write: (value) => stringify(value, { encodeEntities: true }),
    toData: (result) => dataOf(model, result, treeView()),
    async readStream(chunks) {
      // It must be told where the first record starts.
      const { value: first } = await chunks.next();
      const nodes = transformStream(first.indexOf(`<${model.shape[0].name}`), options);
      nodes.write(first);
      return { children: await Readable.from(chunks).pipe(nodes).toArray() };
    },
  };
}
