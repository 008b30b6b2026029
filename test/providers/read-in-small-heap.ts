// A worker: it says how much text the forgiving provider finds in a document, or else which limit that is past.
import { parentPort, workerData } from 'node:worker_threads';
import { LimitError, parseXml } from 'xml-persister';
import { FastXmlParserProvider } from 'xml-persister/fast-xml-parser';

try {
  const root = parseXml(workerData, { provider: new FastXmlParserProvider() });
  parentPort!.postMessage((root.getAttribute('b') ?? root.text).length);
} catch (error) {
  if (!(error instanceof LimitError)) throw error;
  parentPort!.postMessage(/limits\.(\w+)/.exec(error.message)![1]);
}
