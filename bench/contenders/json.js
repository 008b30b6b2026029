import { dataOf, fieldView } from '../workloads/views.js';

/** The stream is JSON Lines. */
export function setUp({ model }) {
  const { field } = model.shape[0];
  return {
    read: (text) => JSON.parse(text),
    write: (value) => JSON.stringify(value),
    toData: (result) => dataOf(model, result, fieldView),
    async readStream(chunks) {
      const decoder = new TextDecoder();
      const records = [];
      let rest = '';
      for await (const chunk of chunks) {
        const lines = (rest + decoder.decode(chunk, { stream: true })).split('\n');
        rest = lines.pop();
        for (const line of lines) records.push(JSON.parse(line));
      }
      return { [field]: records };
    },
    async *writeStream(value) {
      let chunk = '';
      for (const record of value[field]) {
        chunk += `${JSON.stringify(record)}\n`;
        if (chunk.length < 65536) continue;
        yield chunk;
        chunk = '';
      }
      yield chunk;
    },
  };
}
