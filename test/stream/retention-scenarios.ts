// A worker: it runs one scenario, and says how many megabytes stay in memory afterwards.
import v8 from 'node:v8';
import vm from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';
import { Attribute, Element, Persister, Root, annotate, fromJson, parseXml } from 'xml-persister';
import { PROVIDERS } from '../support/providers.js';

class Note {
  id = 0;
  text?: string;
}
annotate(Note, { id: Attribute({ type: Number }), text: Element({ type: String, required: false }) }, Root('note'));

const persister = new Persister({ provider: PROVIDERS[workerData.provider] });
const padding = (megabytes: number) => 'x'.repeat(megabytes * 1e6);
const comment = (megabytes: number) => `<!--${padding(megabytes)}-->`;

function errorOf(xml: string): unknown {
  try {
    persister.read(Note, xml);
  } catch (error) {
    return error;
  }
  throw new Error('The document was accepted');
}

/** What a scenario returns is still in use when the memory is measured. */
const SCENARIOS: Record<string, () => unknown> = {
  'documents that each declare a new namespace'() {
    for (let i = 0; i < 16; i++) persister.read(Note, `<note xmlns:t="urn:example:${i}" id="1">${comment(1)}</note>`);
  },
  'declarations inside a very long one'() {
    for (let i = 0; i < 16; i++) persister.read(Note, `<note xmlns:a="urn:${i}${padding(1)}" xmlns:b="urn:b" id="1"/>`);
  },
  'a document with thousands of declarations'() {
    const declarations = Array.from({ length: 9000 }, (_, i) => ` xmlns:p${i}="urn:${'x'.repeat(400)}"`).join('');
    const tags = ['a', 'b', 'c', 'd'].map((name) => `<${name}${declarations.replaceAll('urn:', `${name}:`)}>`);
    parseXml(`${tags.join('')}</d></c></b></a>`, { provider: PROVIDERS[workerData.provider] });
  },
  'thousands of long unknown names'() {
    for (let i = 0; i < 4000; i++) {
      const name = `n${i}${'x'.repeat(4000 + (i % 1000))}${i}`;
      persister.read(Note, `<note id="1"><other><${name} ${name}=""/></other></note>`, { strict: false });
    }
  },
  'one large document'() {
    persister.read(Note, `<note id="1"><text>${padding(16)}</text></note>`);
  },
  'one large tree'() {
    parseXml(`<note>${comment(16)}</note>`, { provider: PROVIDERS[workerData.provider] });
  },
  async 'a stream that is left early'() {
    const records = persister.readEach(Note, [`<notes><note id="1"><text>${padding(16)}</text></note></notes>`]);
    await records.next();
    await records.return!();
  },
  'a syntax error that is kept': () => errorOf(`<note id="1">${comment(16)}</a-name-of-some-length>`),
  'a binding error that is kept': () => errorOf(`<note id="1">${comment(16)}<a-name-of-some-length/></note>`),
  'an error with a cause that is kept': () => errorOf(`<note id="not a number at all">${comment(16)}</note>`),
  'an unknown attribute that is kept'() {
    const nodes: unknown[] = [];
    const xml = `<note id="1" a-name-of-some-length="">${comment(16)}</note>`;
    persister.read(Note, xml, { strict: false, onUnknown: (node) => nodes.push(node) });
    return nodes;
  },
  'a large JSON text'() {
    fromJson(Note, `\ufeff{"id":1,"text":"${padding(16)}"}`);
  },
  'writing a large text'() {
    persister.write(Object.assign(new Note(), { text: `& ${padding(16)}` }));
  },
};

v8.setFlagsFromString('--expose-gc');
const collectGarbage = vm.runInNewContext('gc');

async function heldMegabytes(): Promise<number> {
  await new Promise(setImmediate);
  collectGarbage();
  collectGarbage();
  const { used_heap_size: heap, external_memory: external } = v8.getHeapStatistics();
  return (heap + external) / 1e6;
}

const before = await heldMegabytes();
const kept = [await SCENARIOS[workerData.scenario]()];
parentPort!.postMessage((await heldMegabytes()) - before);
kept.pop();
