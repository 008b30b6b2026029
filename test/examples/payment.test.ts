import fs from 'node:fs';
import { expect } from 'chai';
import { generate } from 'xml-persister/generate';
import { faultsIn, hasXmllint } from '../generate/schemas.js';
import { outputOf } from './run-example.js';

describe('the payment example', () => {
  const schema = { name: 'payment.xsd', content: fs.readFileSync('examples/payment/payment.xsd', 'utf8') };
  let document: string;
  let refusal: string;
  before(() => ([document, refusal] = outputOf('payment').split('\n\n')));

  it('has the classes that its schema gives', () => {
    expect(fs.readFileSync('examples/payment/payment.ts', 'utf8')).to.equal(generate([schema]).code);
  });

  it('writes the payment, and refuses a second transfer with the same id', () => {
    expect(document).to.include('priority="normal"').and.include('<pay:amount currency="EUR">1250.00</pay:amount>');
    expect(refusal).to.include('rent-01').and.include('Payment.transfers[1]');
  });

  it('writes what xmllint finds valid', function () {
    if (!hasXmllint) this.skip();
    expect(faultsIn(document, [schema])).to.equal('');
  });
});
