import { PersistenceError, Persister } from '../index.js';
import { requestHeaders } from './http.js';
import type { CallOptions, Client, ClientOptions } from './options.js';
import type { Operation, Port } from './port.js';
import { ReplyReader } from './reply.js';
import { RequestWriter } from './request.js';

const DEFAULT_MAX_REPLY_SIZE = 32 * 1024 * 1024;

type UntypedCall = (input?: object, options?: CallOptions) => Promise<object | undefined>;

/**
 * Makes a function for each operation of a port. A call is one request: it is never retried, nor sent on to the
 * address of a redirect.
 *
 * @example
 * const client = createClient(services.DepotService.DepotSoap);
 * const stock = await client.findStock({ sku: '007' });
 */
export function createClient<const P extends Port>(port: P, options: ClientOptions = {}): Client<P> {
  checkArguments(port, options);
  const { version, operations } = port;
  const { persister = new Persister({ format: { indent: 0 } }), strict = true } = options;
  const { maxReplySize = DEFAULT_MAX_REPLY_SIZE } = options;
  const endpoint = endpointOf(port, options);
  const requests = new RequestWriter(version, persister);

  const callOf = (name: string, operation: Operation): UntypedCall => {
    const replies = new ReplyReader(name, operation, { persister, strict, maxReplySize });
    return async (input = {}, { signal, headers, soapHeaders = [], onReply } = {}) => {
      signal?.throwIfAborted();
      const send = options.fetch ?? fetch;
      const response = await send(endpoint, {
        method: 'POST',
        headers: requestHeaders(version, operation.action, options.headers, headers),
        body: requests.write(operation.input, input, [options.soapHeaders ?? [], soapHeaders].flat()),
        // Credentials may be in any header, or in the envelope, and `fetch` would send most of them on.
        redirect: 'manual',
        signal,
      });
      return replies.read(response, onReply);
    };
  };
  const calls = Object.entries(operations).map(([name, operation]) => [name, callOf(name, operation)]);
  return Object.fromEntries(calls);
}

function checkArguments(port: Port | undefined, { maxReplySize }: ClientOptions): void {
  if (!port?.operations || !['1.1', '1.2'].includes(port.version)) {
    throw new PersistenceError('createClient needs a port', {
      hint: 'Give it services.SERVICE.PORT or bindings.NAME, from a module that was generated from a WSDL.',
    });
  }
  if (maxReplySize !== undefined && !(maxReplySize > 0)) {
    throw new PersistenceError(`maxReplySize must be a positive number, not ${maxReplySize}`);
  }
}

function endpointOf(port: Port, options: ClientOptions): string {
  const endpoint = options.endpoint?.toString() ?? port.endpoint ?? '';
  // The user may give a path, as in a browser. A WSDL often has a placeholder.
  const isUsable = options.endpoint ? true : /^https?:\/\//i.test(endpoint);
  if (!isUsable) {
    throw new PersistenceError(endpoint ? `The WSDL's address ${endpoint} is no HTTP URL` : 'The port has no address', {
      hint: 'Give one as the endpoint option.',
    });
  }
  // `fetch` refuses such a URL too, but with the password in its message.
  if (/^https?:\/\/[^/?#]*@/i.test(endpoint)) {
    throw new PersistenceError('The endpoint has a user name or a password in it', {
      hint: 'Send those in an Authorization header, with the headers option.',
    });
  }
  return endpoint;
}
