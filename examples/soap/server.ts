// Stands in for the real service. It shows that the generated classes can serve the other end too.
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import {
  Element,
  ElementUnion,
  Namespace,
  Path,
  PersistenceError,
  Persister,
  Root,
  create,
  xs,
  type QName,
} from 'xml-persister';
import { GetStock, GetStockResponse, UnknownArticle } from './stock.js';

const SOAP = 'http://schemas.xmlsoap.org/soap/envelope/';

/** The children of a SOAP 1.1 fault are in no namespace. */
@Namespace({ prefix: 'soap', reference: SOAP })
class Fault {
  @Element({ name: 'faultcode', type: xs.QName }) code!: QName;
  @Element('faultstring') reason!: string;
  @Path('detail') @Element({ name: 'UnknownArticle', type: UnknownArticle, required: false }) detail?: UnknownArticle;
}

@Root('Envelope')
@Namespace({ prefix: 'soap', reference: SOAP })
class Envelope {
  /** The name of the element in the body picks the class, whatever prefixes the other side uses. */
  @Path('soap:Body')
  @ElementUnion([
    { name: 'GetStock', type: GetStock },
    { name: 'GetStockResponse', type: GetStockResponse },
    { name: 'Fault', type: Fault },
  ])
  body!: GetStock | GetStockResponse | Fault;
}

const persister = new Persister();
const shelves = new Map([['ROPE-12', { quantity: 140, price: '4.50' }]]);

/** Starts the service on a free port of this machine's loopback address. */
export async function startServer(): Promise<Server> {
  const server = createServer(async (request, response) => {
    const body = await persister.readAsync(Envelope, request).then(answer, refuse);
    response.writeHead(body instanceof Fault ? 500 : 200, { 'content-type': 'text/xml; charset=utf-8' });
    response.end(persister.write(create(Envelope, { body })));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

function answer({ body }: Envelope): GetStockResponse | Fault {
  if (!(body instanceof GetStock)) return fault('Client', 'Expected GetStock');
  const stock = shelves.get(body.sku);
  if (stock) return create(GetStockResponse, stock);
  return fault('Client', `There is no article ${body.sku}`, { suggestions: [...shelves.keys()] });
}

function refuse(error: unknown): Fault {
  return error instanceof PersistenceError ? fault('Client', error.message) : fault('Server', 'The request failed');
}

function fault(localName: 'Client' | 'Server', reason: string, detail?: UnknownArticle): Fault {
  return create(Fault, { code: { namespace: SOAP, localName }, reason, detail });
}
