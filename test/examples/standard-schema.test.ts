import type { StandardSchemaV1 } from '@standard-schema/spec';
import { expect } from 'chai';
import { Persister } from 'xml-persister';
import { app } from '../../examples/standard-schema/app.js';
import { Order } from '../../examples/standard-schema/order.js';
import { outputOf } from './run-example.js';

describe('the Standard Schema example', () => {
  it('takes a good order on both routes, and lists the faults of a bad one', () => {
    const [accepted, refused, queued] = outputOf('standard-schema')
      .split(/^POST \S+ /m)
      .slice(1)
      .map((answer) => ({ status: answer.slice(0, 3), body: JSON.parse(answer.slice(4)) }));
    expect(accepted).to.deep.equal({ status: '201', body: { id: 'A-1042', units: 5 } });
    expect(queued).to.deep.equal(accepted);
    expect(refused.status).to.equal('400');
    expect(refused.body.error.map(({ path }: StandardSchemaV1.Issue) => path)).to.deep.equal([
      ['order', 'line', '@sku'],
      ['order', 'line[2]', '@quantity'],
    ]);
  });

  it('refuses JSON that is no document', async () => {
    const headers = { 'content-type': 'application/json' };
    const response = await app.request('/queued-orders', { method: 'POST', headers, body: '{"id":"A-1"}' });
    expect(response.status).to.equal(400);
    expect(await response.text()).to.include('Expected an XML document');
  });

  it('has the type that the specification publishes, with the class as its output', async () => {
    const schema = new Persister().standardSchema(Order) satisfies StandardSchemaV1;
    // @ts-expect-error The output is an Order.
    void (schema satisfies StandardSchemaV1<unknown, string>);
    const result = await schema['~standard'].validate('<order id="1"><line sku="A-1" quantity="2"/></order>');
    if (result.issues) expect.fail(result.issues[0].message);
    const order: StandardSchemaV1.InferOutput<typeof schema> = result.value;
    expect(order.units).to.equal(2);
  });
});
