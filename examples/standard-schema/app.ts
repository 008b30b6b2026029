import { sValidator } from '@hono/standard-validator';
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { Hono } from 'hono';
import { validator } from 'hono/validator';
import { Persister } from 'xml-persister';
import { Order } from './order.js';

const orderSchema = new Persister().standardSchema(Order);

/**
 * Checks a request's body against any Standard Schema. Hono has no target for a raw body, so this borrows `form`,
 * which leaves other content types unread. The schema gets bytes, so that a document may declare its own encoding.
 */
function bodyValidator<T>(schema: StandardSchemaV1<unknown, T>) {
  return validator('form', async (_form, c) => {
    const result = await schema['~standard'].validate(await c.req.arrayBuffer());
    return result.issues ? c.json({ error: result.issues }, 400) : result.value;
  });
}

const receipt = ({ id, units }: Order) => ({ id, units });

export const app = new Hono()
  .post('/orders', bodyValidator(orderSchema), (c) => c.json(receipt(c.req.valid('form')), 201))
  // Where the document comes as a JSON string, as from a message queue, Hono's own adapter takes the schema as it is.
  .post('/queued-orders', sValidator('json', orderSchema), (c) => c.json(receipt(c.req.valid('json')), 201));
