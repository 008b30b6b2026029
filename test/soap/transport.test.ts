import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { LimitError } from 'xml-persister';
import { ReplyError, createClient, type ClientOptions } from 'xml-persister/soap';
import { errorOf, loadLibrary, useServers } from './library.js';

describe('the transport of a SOAP client', () => {
  const startServer = useServers();
  let library: any;
  before(async () => (library = await loadLibrary()));

  const clientAt = (endpoint: string, options?: ClientOptions): any =>
    createClient(library.services.Library.Soap11, { ...options, endpoint });

  for (const status of [301, 302, 303, 307, 308]) {
    it(`does not follow a ${status}`, async () => {
      let visits = 0;
      const elsewhere = await startServer((_, response) => response.end(String(++visits)));
      const { origin } = await startServer((_, response) =>
        response.writeHead(status, { location: elsewhere.origin }).end(),
      );
      const error = await errorOf(clientAt(origin, { headers: { 'x-api-key': 'secret' } }).ping());
      expect(error).to.be.instanceOf(ReplyError);
      expect(error.reason).to.equal(`The reply to ping is a redirect to ${elsewhere.origin} (HTTP ${status})`);
      expect(visits).to.equal(0);
    });
  }

  it('does not retry after a failure or a lost connection', async () => {
    let calls = 0;
    const { origin } = await startServer((request, response) => {
      if (++calls === 1) response.writeHead(503, { 'retry-after': '0', connection: 'close' }).end();
      else request.socket.destroy();
    });
    expect((await errorOf(clientAt(origin).ping())).status).to.equal(503);
    expect((await errorOf(clientAt(origin).ping())).name).to.equal('TypeError');
    expect(calls).to.equal(2);
  });

  it('stops when the signal does, before the request or in the middle of the reply', async () => {
    const controller = new AbortController();
    let calls = 0;
    const { origin } = await startServer((_, response) => {
      calls++;
      response.write('<soap:Envelope', () => controller.abort(new Error('Enough')));
    });
    const { signal } = controller;
    expect(await errorOf(clientAt(origin).ping({}, { signal }))).to.equal(signal.reason);
    expect(await errorOf(clientAt(origin).ping({}, { signal }))).to.equal(signal.reason);
    expect(calls).to.equal(1);
  });

  it('hangs up on a reply that has no end', async () => {
    let closed!: Promise<unknown>;
    const { origin } = await startServer((_, response) => {
      closed = new Promise((resolve) => response.on('close', resolve));
      const pour = (): unknown => response.write(' '.repeat(65_536), (error) => error || setImmediate(pour));
      pour();
    });
    const error = await errorOf(clientAt(origin).ping());
    expect(error).to.be.instanceOf(LimitError);
    expect(error.reason).to.equal('The reply to ping is longer than 33554432 bytes (HTTP 200)');
    await closed;
  });

  it('bounds a compressed reply by its full size', async () => {
    const body = gzipSync(' '.repeat(100_000));
    const { origin } = await startServer((_, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(body),
    );
    expect(await errorOf(clientAt(origin, { maxReplySize: 10_000 }).ping())).to.be.instanceOf(LimitError);
  });

  it('has the operations as own properties, which need no `this`', async () => {
    const client = clientAt('/', { fetch: async () => new Response(null, { status: 202 }) });
    expect(Object.keys(client)).to.deep.equal(['findBooks', 'lookUp', 'donate', 'swap', 'ping']);
    const { donate } = client;
    expect(await donate({ title: 'Emma' })).to.equal(undefined);
  });

  it('refuses at once what it cannot call', () => {
    const { services, bindings } = library;
    expect(() => createClient(services.Library)).to.throw('createClient needs a port');
    expect(() => createClient(bindings.DeskSoap)).to.throw('The port has no address');
    expect(() => createClient({ ...bindings.DeskSoap, endpoint: 'REPLACE_ME' })).to.throw('REPLACE_ME is no HTTP URL');
    expect(() => clientAt('http://ann:secret@127.0.0.1/')).to.throw(/^(?![^]*secret)The endpoint has a user name/);
    expect(() => clientAt('/', { maxReplySize: NaN })).to.throw('maxReplySize must be a positive number');
  });
});
