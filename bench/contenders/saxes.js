import assert from 'node:assert';
import { SaxesParser } from 'saxes';
import { referenceRead } from '../workloads/reference-reader.js';

/** It builds nothing: the timed handlers only count. The check parses again, with handlers that keep what they get. */
export function setUp(workload) {
  function counter() {
    const parser = new SaxesParser({ xmlns: Object.keys(workload.namespaces).length > 0 });
    const seen = { elements: 0, characters: 0 };
    parser.on('opentag', () => seen.elements++);
    for (const event of ['text', 'cdata']) parser.on(event, (text) => (seen.characters += text.length));
    return { parser, seen };
  }
  return {
    read(text) {
      const { parser, seen } = counter();
      parser.write(text).close();
      return seen;
    },
    async readStream(chunks) {
      const { parser, seen } = counter();
      const decoder = new TextDecoder();
      for await (const chunk of chunks) parser.write(decoder.decode(chunk, { stream: true }));
      parser.close();
      return seen;
    },
    toData(seen, text) {
      assert.equal(seen.elements, text.replace(/<!\[CDATA\[.*?]]>/g, '').match(/<\w/g).length);
      return referenceRead(workload, text);
    },
  };
}
