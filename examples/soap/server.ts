import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { PersistenceError, Persister } from 'xml-persister';
import { Envelope, Fault, GetStock, GetStockResponse, SOAP } from './messages.js';

const persister = new Persister({ format: { indent: 2 } });
const shelves = new Map([['ROPE-12', { quantity: 140, price: '4.50' }]]);

/** Starts the service on a free port of this machine's loopback address. */
export async function startServer(): Promise<Server> {
  const server = createServer(async (request, response) => {
    const body = await answer(request).catch((error: unknown) =>
      error instanceof PersistenceError ? fault('Client', error.message) : fault('Server', 'The request failed'),
    );
    response.writeHead(body instanceof Fault ? 500 : 200, { 'content-type': 'text/xml; charset=utf-8' });
    response.end(persister.write(Envelope.around(body)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

async function answer(request: IncomingMessage): Promise<GetStockResponse | Fault> {
  const { body } = await persister.readAsync(Envelope, request);
  if (!(body instanceof GetStock)) return fault('Client', 'Expected GetStock');
  const stock = shelves.get(body.sku);
  return stock ? Object.assign(new GetStockResponse(), stock) : fault('Client', `There is no article ${body.sku}`);
}

function fault(localName: 'Client' | 'Server', reason: string): Fault {
  return Object.assign(new Fault(), { code: { namespace: SOAP, localName }, reason });
}
