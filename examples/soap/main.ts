// Calls a SOAP service twice: once for a reply, and once for a fault. Client and server share the same classes.
import type { AddressInfo } from 'node:net';
import { Persister } from 'xml-persister';
import { Envelope, Fault, GetStock, GetStockResponse } from './messages.js';
import { startServer } from './server.js';

const persister = new Persister({ format: { indent: 2 } });

async function getStock(url: string, sku: string): Promise<GetStockResponse | Fault> {
  const request = persister.write(Envelope.around(Object.assign(new GetStock(), { sku })));
  console.log(request);
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'text/xml; charset=utf-8', soapaction: '"urn:example:stock#GetStock"' },
    body: request,
  });
  // A fault comes with status 500, so the body is read whatever the status. Headers that a server adds are skipped.
  const { body } = await persister.readAsync(Envelope, response, { strict: false });
  if (body instanceof GetStock) throw new Error('The server sent the request back');
  return body;
}

const server = await startServer();
try {
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/stock`;
  for (const sku of ['ROPE-12', 'ANCHOR-9']) {
    const answer = await getStock(url, sku);
    if (answer instanceof Fault) console.log(`Fault (${answer.code.localName}): ${answer.reason}\n`);
    else console.log(`Reply: ${answer.quantity} of ${sku} at ${answer.price}\n`);
  }
} finally {
  server.close();
}
