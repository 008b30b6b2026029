import fs from 'node:fs';
import type { AddressInfo } from 'node:net';
import { expect } from 'chai';
import { parseXml } from 'xml-persister';
import { generate } from 'xml-persister/generate';
import { startServer } from '../../examples/soap/server.js';
import { outputOf } from './run-example.js';

describe('the SOAP example', () => {
  it('gets a reply, and then a fault', () => {
    expect(outputOf('soap').trimEnd().split('\n')).to.deep.equal([
      'Reply: 140 of ROPE-12 at 4.50',
      'Fault (Client): There is no article ANCHOR-9. Try ROPE-12',
    ]);
  });

  it('has the module that its WSDL gives', () => {
    const { code } = generate([{ name: 'stock.wsdl', content: fs.readFileSync('examples/soap/stock.wsdl') }]);
    expect(fs.readFileSync('examples/soap/stock.ts', 'utf8').replaceAll('\r\n', '\n')).to.equal(code);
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
