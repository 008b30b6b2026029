import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { generate } from 'xml-persister/generate';
import { compileFiles, load } from '../generate/compile.js';

export const LIBRARY_WSDL = fs.readFileSync('test/soap/fixtures/library.wsdl', 'utf8');

let library: Promise<any> | undefined;

/** The module that the WSDL gives. Compiling it also checks the types in `uses.ts`. */
export function loadLibrary(): Promise<any> {
  if (library) return library;
  const sources = {
    'library.ts': generate([{ name: 'library.wsdl', content: LIBRARY_WSDL }]).code,
    'uses.ts': fs.readFileSync('test/soap/fixtures/uses.ts', 'utf8'),
  };
  const folder = compileFiles(sources, 'standard', { lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'] });
  return (library = load(folder, 'library'));
}

/** Gives a function that starts a server on loopback. Each is closed after its test. */
export function useServers() {
  const servers: http.Server[] = [];
  afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));
  return async (listener?: http.RequestListener) => {
    const server = http.createServer(listener);
    servers.push(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return { server, origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
  };
}

/** What a promise rejects with. */
export const errorOf = (promise: Promise<unknown>): Promise<any> =>
  promise.then(
    () => Promise.reject(new Error('The call did not fail')),
    (error) => error,
  );
