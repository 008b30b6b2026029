// SOAP over HTTP. An R-number is that of a rule in the WS-I Basic Profile 1.1.
import { LimitError } from '../index.js';
import type { SoapVersion } from './port.js';

const CHARSET = /;\s*charset\s*=\s*"?([^\s";]+)/i;

/** All that a quoted string cannot hold as it is. No URI has any of it. */
const UNQUOTABLE = /[^ !#-[\]-~]+/g;

/** The headers that name the media type and the action. Each of `additions` overrides those before it. */
export function requestHeaders(
  version: SoapVersion,
  action: string,
  ...additions: RequestInit['headers'][]
): Record<string, string> {
  const quoted = `"${action.replace(UNQUOTABLE, percentEncode)}"`;
  const headers = new Headers();
  if (version === '1.1') {
    headers.set('content-type', 'text/xml; charset=utf-8');
    // It is always there, and always quoted, even if it is empty (R1109, R2744, R2745).
    headers.set('soapaction', quoted);
  } else {
    // The parameter is optional, and may not be empty. https://www.rfc-editor.org/rfc/rfc3902
    headers.set('content-type', `application/soap+xml; charset=utf-8${action && `; action=${quoted}`}`);
  }
  for (const addition of additions) new Headers(addition).forEach((value, name) => headers.set(name, value));
  // A wrapper around `fetch` may spread the headers, which would lose all of a `Headers`.
  return Object.fromEntries(headers);
}

function percentEncode(text: string): string {
  const bytes = [...new TextEncoder().encode(text)];
  return bytes.map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
}

/** It overrules the XML declaration (R1019). */
export function charsetOf({ headers }: Response): string | undefined {
  return CHARSET.exec(headers.get('content-type') ?? '')?.[1];
}

/** Reads no further than `maxSize`. `subject` names the reply in the error. */
export async function readBody(response: Response, maxSize: number, subject: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunksOf(response)) {
    size += chunk.length;
    if (size > maxSize) {
      throw new LimitError(`${subject} is longer than ${maxSize} bytes (HTTP ${response.status})`, {
        hint: 'Raise maxReplySize if the service sends so much.',
      });
    }
    chunks.push(chunk);
  }

  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** Safari cannot iterate over a stream, node-fetch gives one of Node's, and React Native gives none. */
async function* chunksOf(response: Response): AsyncGenerator<Uint8Array> {
  const { body } = response;
  if (!body) return yield new Uint8Array(await response.arrayBuffer());
  if (!body.getReader) return yield* body as AsyncIterable<Uint8Array>;
  const reader = body.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // Not awaited: a stream that has been cloned is cancelled only when its twin is.
    reader.cancel().catch(() => {});
  }
}
