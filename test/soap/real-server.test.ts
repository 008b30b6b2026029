import { expect } from 'chai';
import * as soap from 'soap';
import { SoapFault, createClient } from 'xml-persister/soap';
import { plain } from '../generate/schemas.js';
import { LIBRARY_WSDL, errorOf, loadLibrary, useServers } from './library.js';

describe('a generated client, against a server of the soap package', () => {
  const startServer = useServers();
  let library: any;
  before(async () => (library = await loadLibrary()));

  async function clientFor(service: string, port: string, methods: object): Promise<any> {
    const { server, origin } = await startServer();
    const options = {
      path: `/${port}`,
      services: { [service]: { [port]: methods } } as any,
      xml: LIBRARY_WSDL,
      forceSoap12Headers: port === 'Soap12',
    };
    await new Promise((callback) => soap.listen(server, { ...options, callback }));
    return createClient(library.services[service][port], { endpoint: `${origin}/${port}` });
  }

  for (const port of ['Soap11', 'Soap12']) {
    describe(port, () => {
      it('calls a wrapped operation, with a declared header', async () => {
        const FindBooks = ({ author }: any, _: unknown, { Card }: any) => ({
          book: [{ title: `${author}, for card ${Card.number}`, year: 1815 }, { title: 'Sanditon' }],
        });
        const client = await clientFor('Library', port, { FindBooks });
        const reply = await client.findBooks({ author: 'Brontë <&>' }, { soapHeaders: { card: { number: 7 } } });
        expect(reply).to.be.instanceOf(library.FindBooksResponse);
        expect(plain(reply.books)).to.deep.equal([
          { title: 'Brontë <&>, for card 7', year: 1815 },
          { title: 'Sanditon' },
        ]);
      });

      it('calls a one-way operation', async () => {
        const donations: unknown[] = [];
        const client = await clientFor('Library', port, { Donate: ({ title }: any) => void donations.push(title) });
        expect(await client.donate({ title: 'Emma' })).to.equal(undefined);
        expect(donations).to.deep.equal(['Emma']);
      });

      it('throws a declared fault', async () => {
        const detail = { $xml: '<UnknownAuthor xmlns="urn:library"><nearest>Austen</nearest></UnknownAuthor>' };
        const Fault =
          port === 'Soap12'
            ? { Code: { Value: 'soap:Sender' }, Reason: { Text: 'Who?' }, Detail: detail, statusCode: 400 }
            : { faultcode: 'soap:Client', faultstring: 'Who?', detail, statusCode: 500 };
        const client = await clientFor('Library', port, { FindBooks: () => Promise.reject({ Fault }) });
        const fault = await errorOf(client.findBooks({ author: 'Austin' }));
        expect(fault)
          .to.be.instanceOf(SoapFault)
          .and.include({ reason: 'Who?', status: port === 'Soap12' ? 400 : 500 });
        expect(fault.code.localName).to.equal(port === 'Soap12' ? 'Sender' : 'Client');
        expect(fault.detail).to.be.instanceOf(library.UnknownAuthor).and.include({ nearest: 'Austen' });
      });
    });
  }

  it('calls an rpc operation', async () => {
    const Fine = ({ days, book }: any) => ({ amount: `${days * book.title.length}.50` });
    const client = await clientFor('FrontDesk', 'Rpc', { Fine });
    expect(plain(await client.fine({ days: 3, book: { title: 'Emma' } }))).to.deep.equal({ amount: '12.50' });
  });
});
