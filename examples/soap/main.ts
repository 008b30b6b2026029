// Calls a SOAP service twice: once for a reply, and once for a fault. The client's classes come from the WSDL:
//   npx xml-persister generate stock.wsdl -o stock.ts
import type { AddressInfo } from 'node:net';
import { SoapFault, createClient } from 'xml-persister/soap';
import { startServer } from './server.js';
import { UnknownArticle, services } from './stock.js';

const server = await startServer();
const endpoint = `http://127.0.0.1:${(server.address() as AddressInfo).port}/stock`;
const client = createClient(services.StockService.StockSoap, { endpoint });

async function describeStock(sku: string): Promise<string> {
  try {
    const { quantity, price } = await client.getStock({ sku }, { signal: AbortSignal.timeout(30_000) });
    return `Reply: ${quantity} of ${sku} at ${price}`;
  } catch (error) {
    if (!(error instanceof SoapFault && error.detail instanceof UnknownArticle)) throw error;
    return `Fault (${error.code.localName}): ${error.reason}. Try ${error.detail.suggestions.join(' or ')}`;
  }
}

try {
  console.log(await describeStock('ROPE-12'));
  console.log(await describeStock('ANCHOR-9'));
} finally {
  server.close();
}
