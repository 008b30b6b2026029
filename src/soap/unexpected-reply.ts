import type { PersistenceError } from '../index.js';
import { ReplyError } from './errors.js';

const MAX_EXCERPT_LENGTH = 200;
/** Enough for an excerpt, even of a page that is mostly indentation. */
const EXCERPT_BYTES = 2000;

const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

interface Findings {
  readonly isSoap: boolean;
  /** Why the reply is not well-formed XML. */
  readonly cause: PersistenceError | undefined;
}

/** The error for a reply that has neither a result nor a fault. `subject` names the reply. */
export function unexpectedReplyError(
  subject: string,
  response: Response,
  bytes: Uint8Array,
  { isSoap, cause }: Findings,
): ReplyError {
  const { status, headers, type } = response;
  // A browser hides the status and the headers of a redirect.
  if (REDIRECT_STATUSES.includes(status) || type === 'opaqueredirect') {
    const location = excerptOf(headers.get('location') ?? 'another address');
    const hint = 'A redirect is never followed. If you trust that address, give it as the endpoint.';
    return new ReplyError(`${subject} is a redirect to ${location} (HTTP ${status})`, { status, hint });
  }
  if (/^\s*multipart\//i.test(headers.get('content-type') ?? '')) {
    const hint = 'Have the service send its data inline, without MTOM.';
    return new ReplyError(`${subject} has attachments, which are not supported (HTTP ${status})`, { status, hint });
  }

  const excerpt = excerptOf(new TextDecoder().decode(bytes.subarray(0, EXCERPT_BYTES)));
  if (!excerpt) return new ReplyError(`${subject} is empty (HTTP ${status})`, { status });
  const details = { status, hint: `It starts: ${excerpt}`, ...(cause && { cause }) };
  if (isSoap) return new ReplyError(`${subject} is a failure, but has no fault (HTTP ${status})`, details);
  // Why an HTML page is not XML would only distract.
  const why = cause && excerpt.includes('Envelope') ? `: ${cause.reason}` : '';
  return new ReplyError(`${subject} is not SOAP (HTTP ${status})${why}`, details);
}

/** On one line, and with nothing that a terminal would obey. */
function excerptOf(text: string): string {
  const line = text.replace(/[\s\p{Cc}\p{Cf}]+/gu, ' ').trim();
  return line.length > MAX_EXCERPT_LENGTH ? `${line.slice(0, MAX_EXCERPT_LENGTH)}…` : line;
}
