import type { AddressInfo } from 'node:net';
import { expect } from 'chai';
import { parseXml } from 'xml-persister';
import { startServer } from '../../examples/soap/server.js';
import { outputOf } from './run-example.js';

describe('the SOAP example', () => {
  it('gets a reply, and then a fault', () => {
    const output = outputOf('soap');
    expect(output).to.include('<GetStock xmlns="urn:example:stock">');
    expect(output.match(/^(Reply|Fault).*/gm)).to.deep.equal([
      'Reply: 140 of ROPE-12 at 4.50',
      'Fault (Client): There is no article ANCHOR-9',
    ]);
  });

  it('answers a request that is not XML with a fault whose children are in no namespace', async () => {
    const server = await startServer();
    try {
      const { port } = server.address() as AddressInfo;
      const response = await fetch(`http://127.0.0.1:${port}`, { method: 'POST', body: '{}' });
      const fault = parseXml(await response.text())
        .element('Body')!
        .element('soap:Fault')!;
      expect(response.status).to.equal(500);
      expect(fault.element('faultcode', '')!.text).to.equal('soap:Client');
      expect(fault.element('faultstring', '')!.text).to.include('looks like JSON');
    } finally {
      server.close();
    }
  });
});
