import { createRequire } from 'node:module';
import { expect } from 'chai';
import { ElementError, PersistenceError, Persister, XmlElement, create, parseXml } from 'xml-persister';
import { ReplyError, SoapFault, createClient, type ClientOptions } from 'xml-persister/soap';
import { plain } from '../generate/schemas.js';
import { errorOf, loadLibrary } from './library.js';

const SOAP_11 = 'http://schemas.xmlsoap.org/soap/envelope/';
const SOAP_12 = 'http://www.w3.org/2003/05/soap-envelope';
const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

const envelope = (body: string, header = '', namespace = SOAP_11) =>
  `<s:Envelope xmlns:s="${namespace}" xmlns:l="urn:library" xmlns:i="${XSI}">
    <s:Header>${header}</s:Header>
    <s:Body>${body}</s:Body>
  </s:Envelope>`;

const NO_BOOKS = envelope('<l:FindBooksResponse/>');
const AUSTEN = { author: 'Austen' };

describe('the messages of a SOAP client', () => {
  let library: any;
  let requests: { url: string; headers: Headers; body: string }[];
  before(async () => (library = await loadLibrary()));
  beforeEach(() => (requests = []));

  /** A client whose every call gets this reply, with no network. */
  function clientOf(port: any, reply: string | Uint8Array | null, init?: ResponseInit, options?: ClientOptions): any {
    const fetch = async (url: string, { headers, body }: RequestInit) => {
      requests.push({ url, headers: new Headers(headers), body: body as string });
      return new Response(reply as string, init);
    };
    const ports = { ...library.services.Library, ...library.services.FrontDesk };
    return createClient(typeof port === 'string' ? ports[port] : port, { ...options, fetch });
  }
  const sent = (part: 'Header' | 'Body') =>
    new RegExp(`<soap:${part}>(.*)</soap:${part}>`, 's').exec(requests[0].body)?.[1];

  describe('a request', () => {
    it("goes to the port's address, with SOAP 1.1's headers", async () => {
      await clientOf('Soap11', NO_BOOKS).findBooks(AUSTEN);
      expect(requests[0].url).to.equal('http://127.0.0.1/Soap11');
      expect(Object.fromEntries(requests[0].headers)).to.deep.equal({
        'content-type': 'text/xml; charset=utf-8',
        soapaction: '"urn:library/FindBooks"',
      });
      expect(parseXml(requests[0].body)).to.include({ localName: 'Envelope', namespace: SOAP_11 });
      expect(sent('Header')).to.equal(undefined);
      const input = parseXml(sent('Body')!);
      expect([input.localName, input.namespace]).to.deep.equal(['FindBooks', 'urn:library']);
      expect(input.element('author', 'urn:library')!.text).to.equal('Austen');
    });

    it("has SOAP 1.2's action in its media type", async () => {
      await clientOf('Soap12', NO_BOOKS).findBooks(AUSTEN);
      expect(Object.fromEntries(requests[0].headers)).to.deep.equal({
        'content-type': 'application/soap+xml; charset=utf-8; action="urn:library/FindBooks"',
      });
      expect(parseXml(requests[0].body).namespace).to.equal(SOAP_12);
    });

    it('has an empty action in quotes in SOAP 1.1, and none in 1.2', async () => {
      const found = envelope('<l:Found><l:title>Emma</l:title></l:Found>');
      for (const port of ['Soap11', 'Soap12']) await clientOf(port, found).lookUp({ value: '1' });
      expect(requests[0].headers.get('soapaction')).to.equal('""');
      expect(requests[1].headers.get('content-type')).to.equal('application/soap+xml; charset=utf-8');
    });

    it('keeps an action inside its quotes', async () => {
      const { findBooks } = library.bindings.CatalogueSoap.operations;
      const operations = { findBooks: { ...findBooks, action: 'a"; b=\\\r\nX-Evil: é %20' } };
      for (const version of ['1.1', '1.2']) {
        await clientOf({ version, operations }, NO_BOOKS, {}, { endpoint: '/' }).findBooks(AUSTEN);
      }
      const quoted = '"a%22; b=%5C%0D%0AX-Evil: %C3%A9 %20"';
      expect(requests[0].headers.get('soapaction')).to.equal(quoted);
      expect(requests[1].headers.get('content-type')).to.equal(`application/soap+xml; charset=utf-8; action=${quoted}`);
    });

    it("has the client's HTTP headers, and over those the call's", async () => {
      const client = clientOf('Soap11', NO_BOOKS, {}, { headers: { Authorization: 'Basic 1', 'X-Trace': 'a' } });
      await client.findBooks(AUSTEN, { headers: [['x-trace', 'b']] });
      expect(Object.fromEntries(requests[0].headers)).to.include({ authorization: 'Basic 1', 'x-trace': 'b' });
    });

    it('has SOAP headers that are declared, instances or elements', async () => {
      const trace = new XmlElement('trace', { namespace: 'urn:trace' });
      const client = clientOf('Soap11', NO_BOOKS, {}, { soapHeaders: [trace] });
      await client.findBooks(AUSTEN, { soapHeaders: [{ card: { number: 7 } }, create(library.Quota, { left: 1 })] });
      const headers = parseXml(requests[0].body).element('Header')!.elements();
      expect(headers.map(({ namespace, localName, text }) => `${namespace} ${localName} ${text}`)).to.deep.equal([
        'urn:trace trace ',
        'urn:library Card 7',
        'urn:library Quota 1',
      ]);
    });

    it('has the parts of an rpc operation in no namespace, inside a wrapper', async () => {
      const reply = envelope('<d:FineResponse xmlns:d="urn:desk"><amount>1.50</amount></d:FineResponse>');
      await clientOf('Rpc', reply).fine({ days: 3, book: { title: 'Emma' } });
      const wrapper = parseXml(sent('Body')!);
      expect([wrapper.localName, wrapper.namespace]).to.deep.equal(['Fine', 'urn:desk']);
      expect(wrapper.elements(undefined, '').map(({ name }) => name)).to.deep.equal(['days', 'book']);
      expect(wrapper.element('book')!.element('title', 'urn:library')!.text).to.equal('Emma');
    });

    it('has a subtype under the element of its operation', async () => {
      await clientOf('Soap11', null, { status: 202 }).donate(create(library.Atlas, { title: 'World', maps: 9 }));
      const donation = parseXml(sent('Body')!);
      expect(donation.localName).to.equal('Donation');
      expect(donation.getAttribute('type', XSI)).to.match(/Atlas$/);
    });

    it('has one XML declaration, whatever the format of the persister', async () => {
      const persister = new Persister({ format: { prolog: '<?xml version="1.0" encoding="ISO-8859-1"?>' } });
      await clientOf('Soap11', NO_BOOKS, {}, { persister }).findBooks(AUSTEN, { soapHeaders: { card: { number: 7 } } });
      expect(requests[0].body.match(/<\?xml.*?\?>/g)).to.deep.equal(['<?xml version="1.0" encoding="UTF-8"?>']);
    });

    it('is not sent if it is faulty', async () => {
      const client = clientOf('Soap11', NO_BOOKS, {}, { persister: new Persister({ validation: 'full' }) });
      const reasonOf = async (...args: unknown[]) => (await errorOf(client.findBooks(...args))).reason;
      expect(await reasonOf({})).to.equal('FindBooks.author is required, but is missing');
      expect(await reasonOf({ ...AUSTEN, shelfs: ['a', 'b', 'c'] })).to.include('FindBooks.shelfs');
      expect(await reasonOf(AUSTEN, { soapHeaders: { cart: {} } })).to.equal(
        'The operation declares no SOAP header cart',
      );
      expect(await reasonOf(AUSTEN, { soapHeaders: ['<a/>'] })).to.equal(
        'A SOAP header must be an object, not a string',
      );
      expect(requests).to.deep.equal([]);
    });
  });

  describe('a reply', () => {
    it("may use the envelope's prefixes", async () => {
      const atlas = '<l:book i:type="l:Atlas"><l:title>World</l:title><l:maps>9</l:maps></l:book>';
      const reply = envelope(`<l:FindBooksResponse>${atlas}</l:FindBooksResponse>`);
      const options = { persister: new Persister({ validation: 'full' }) };
      const { books } = await clientOf('Soap11', reply, {}, options).findBooks(AUSTEN);
      expect(books[0]).to.be.instanceOf(library.Atlas).and.include({ title: 'World', maps: 9 });
    });

    it('tells onReply of its headers', async () => {
      const reply = envelope(
        '<l:FindBooksResponse/>',
        '<l:Quota s:mustUnderstand="1"><l:left>4</l:left></l:Quota><x/>',
      );
      let told: any;
      const client = clientOf('Soap11', reply, { headers: { 'x-node': 'b' } });
      await client.findBooks(AUSTEN, { onReply: (given: unknown) => (told = given) });
      expect(told.soapHeaders.quota).to.be.instanceOf(library.Quota).and.include({ left: 4 });
      expect(told.headerElements.map(({ localName }: XmlElement) => localName)).to.deep.equal(['Quota', 'x']);
      expect(told.headerElements[0].getAttribute('mustUnderstand', SOAP_11)).to.equal('1');
      expect([told.status, told.headers.get('x-node')]).to.deep.equal([200, 'b']);
    });

    it('may have several parts, or none', async () => {
      const parts = '<l:Card><l:number>8</l:number></l:Card><l:Found><l:title>Emma</l:title></l:Found>';
      const output = await clientOf('Soap11', envelope(parts)).swap({ card: { number: 7 }, found: { title: 'Kim' } });
      expect(plain(output)).to.deep.equal({ card: { number: 8 }, found: { title: 'Emma' } });
      const sentParts = parseXml(requests[0].body).element('Body')!.elements(undefined, 'urn:library');
      expect(sentParts.map(({ localName, text }) => localName + text)).to.deep.equal(['Card7', 'FoundKim']);

      requests = [];
      expect(plain(await clientOf('Soap11', envelope('')).ping())).to.deep.equal({});
      expect(sent('Body')).to.equal('');
    });

    it('to an rpc call may have any wrapper, and qualified parts', async () => {
      const result = '<r:result xmlns:r="http://www.w3.org/2003/05/soap-rpc">amount</r:result>';
      const reply = envelope(`<Done xmlns="urn:other" s:encodingStyle="">${result}<amount>1.50</amount></Done>`);
      expect((await clientOf('Rpc', reply).fine({ days: 3, book: { title: 'Emma' } })).amount).to.equal('1.50');
    });

    it('is decoded as its media type, its byte order mark or its declaration says', async () => {
      const xml = envelope('<l:Found><l:title>Café</l:title></l:Found>');
      const replies: [Uint8Array, string][] = [
        [Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>${xml}`, 'latin1'), 'text/xml; Charset="ISO-8859-1"'],
        [Buffer.from(`\ufeff${xml}`, 'utf16le'), 'text/xml; charset=utf-16'],
        [Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${xml}`, 'latin1'), 'text/xml'],
      ];
      for (const [bytes, type] of replies) {
        const client = clientOf('Soap11', bytes, { headers: { 'content-type': type } });
        expect((await client.lookUp({ value: '1' })).title).to.equal('Café');
      }
    });

    it('may hold what the classes do not declare only if the client is not strict', async () => {
      const reply = envelope('<l:Found><l:title>Emma</l:title><l:price>3</l:price></l:Found>');
      const error = await errorOf(clientOf('Soap11', reply).lookUp({ value: '1' }));
      expect(error).to.be.instanceOf(ElementError).and.include({ source: 'the reply to lookUp' });
      expect((await clientOf('Soap11', reply, {}, { strict: false }).lookUp({ value: '1' })).title).to.equal('Emma');
    });

    it('must have the one element of its operation', async () => {
      const reasonFor = async (body: string) =>
        (await errorOf(clientOf('Soap11', envelope(body)).findBooks(AUSTEN))).reason;
      expect(await reasonFor('')).to.include('has an empty body, where <FindBooksResponse> is expected');
      expect(await reasonFor('<FindBooksResponse/>')).to.include(
        'in no namespace, and not <FindBooksResponse> in urn:library',
      );
      expect(await reasonFor('<l:FindBooksResponse/><more/>')).to.include('has <more> in its body');
    });

    it('to a one-way call may be empty, or any envelope but a fault', async () => {
      for (const reply of ['', '\r\n', envelope('<any/>')]) {
        expect(await clientOf('Soap11', reply, { status: 202 }).donate({ title: 'Emma' })).to.equal(undefined);
      }
      const fault = envelope('<s:Fault><faultcode>s:Server</faultcode><faultstring>Full</faultstring></s:Fault>');
      expect(await errorOf(clientOf('Soap11', fault).donate({ title: 'Emma' }))).to.be.instanceOf(SoapFault);
      expect(await errorOf(clientOf('Soap11', '<html/>').donate({ title: 'Emma' }))).to.be.instanceOf(ReplyError);
    });
  });

  describe('a fault', () => {
    const fault11 = (rest: string) =>
      envelope(`<s:Fault><faultcode>s:Client.Auth</faultcode><faultstring> Who? </faultstring>${rest}</s:Fault>`);
    const faultOf = (reply: string, status = 500, port = 'Soap11') =>
      errorOf(clientOf(port, reply, { status }).findBooks(AUSTEN));

    it('is thrown whatever the status', async () => {
      for (const status of [200, 400, 500]) {
        const fault = await faultOf(fault11('<faultactor>urn:gate</faultactor>'), status);
        expect(fault).to.be.instanceOf(SoapFault);
        expect(fault).to.include({ name: 'SoapFault', message: 'Client.Auth: Who?', reason: 'Who?' });
        expect(fault).to.include({ status, actor: 'urn:gate', detail: undefined });
        expect(fault.code).to.deep.equal({ namespace: SOAP_11, localName: 'Client.Auth' });
      }
    });

    it('of SOAP 1.2 has its subcodes', async () => {
      const body = `<s:Fault>
        <s:Code><s:Value>s:Sender</s:Value><s:Subcode><s:Value>l:Unknown</s:Value></s:Subcode></s:Code>
        <s:Reason><s:Text xml:lang="en">Who?</s:Text><s:Text xml:lang="de">Wer?</s:Text></s:Reason>
        <s:Detail><trace/><l:UnknownAuthor><l:nearest>Auden</l:nearest></l:UnknownAuthor></s:Detail>
      </s:Fault>`;
      const fault = await faultOf(envelope(body, '', SOAP_12), 400, 'Soap12');
      expect(fault.code).to.deep.equal({ namespace: SOAP_12, localName: 'Sender' });
      expect(fault.subcodes).to.deep.equal([{ namespace: 'urn:library', localName: 'Unknown' }]);
      expect([fault.reason, fault.detail.nearest]).to.deep.equal(['Who?', 'Auden']);
    });

    it('may be of the other version', async () => {
      expect((await faultOf(fault11(''), 500, 'Soap12')).reason).to.equal('Who?');
    });

    it('keeps a detail that is not declared, or does not fit, as an element', async () => {
      const undeclared = await faultOf(fault11('<detail><UnknownAuthor>7</UnknownAuthor></detail>'));
      expect(undeclared.detail).to.be.instanceOf(XmlElement).and.include({ text: '7' });
      const misfit = await faultOf(fault11('<detail><l:UnknownAuthor/></detail>'));
      expect(misfit.detail).to.be.instanceOf(XmlElement);
      expect(misfit.cause.reason).to.include('nearest');
    });

    it("is known to the package's other build", async () => {
      const other = createRequire(import.meta.url)('xml-persister/soap');
      expect(await faultOf(fault11(''))).to.be.instanceOf(other.SoapFault);
      expect(await faultOf('Down'))
        .to.be.instanceOf(other.ReplyError)
        .and.not.instanceOf(other.SoapFault);
    });
  });

  describe('a reply that is not SOAP', () => {
    const errorFor = (reply: string, init: ResponseInit) => errorOf(clientOf('Soap11', reply, init).findBooks(AUSTEN));

    it('gives its status and a short excerpt', async () => {
      const error = await errorFor(`<html>\n  <body>Bad\x1b[31m gateway<br>${'x'.repeat(5000)}`, { status: 502 });
      expect(error).to.be.instanceOf(ReplyError).and.instanceOf(PersistenceError).and.include({ status: 502 });
      expect(error.message).to.match(
        /^The reply to findBooks is not SOAP \(HTTP 502\)\.\nIt starts: <html> <body>Bad \[31m gateway<br>x{100,200}…$/,
      );
    });

    it('says why an envelope cannot be read', async () => {
      const { reason } = await errorFor(envelope('<l:Found>R & D</l:Found>'), {});
      expect(reason).to.match(/is not SOAP \(HTTP 200\): .*&/);
    });

    it('is told from one that is empty, has attachments, or fails with no fault', async () => {
      const multipart = { headers: { 'content-type': 'Multipart/Related; boundary=b' } };
      expect((await errorFor('{"ok":true}', {})).reason).to.include('is not SOAP (HTTP 200)');
      expect((await errorFor('', { status: 401 })).reason).to.include('is empty (HTTP 401)');
      expect((await errorFor('--b', multipart)).reason).to.include('has attachments, which are not supported');
      expect((await errorFor(NO_BOOKS, { status: 500 })).reason).to.include(
        'is a failure, but has no fault (HTTP 500)',
      );
    });
  });
});
