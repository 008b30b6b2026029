// Sends orders to a Hono app that checks them with persister.standardSchema(Order). No port is opened.
import { readFileSync } from 'node:fs';
import { app } from './app.js';

const sample = (name: string): string => readFileSync(new URL(name, import.meta.url), 'utf8');

async function post(route: string, type: string, body: string): Promise<void> {
  const response = await app.request(route, { method: 'POST', headers: { 'content-type': type }, body });
  console.log(`POST ${route}: ${response.status} ${JSON.stringify(await response.json(), undefined, 2)}`);
}

await post('/orders', 'application/xml', sample('order.xml'));
await post('/orders', 'application/xml', sample('bad-order.xml'));
await post('/queued-orders', 'application/json', JSON.stringify(sample('order.xml')));
