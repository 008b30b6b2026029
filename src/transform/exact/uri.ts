// xs:anyURI: a URI reference of RFC 2396 and RFC 2732, once spaces, letters outside ASCII and the like are escaped.
// So only `%`, `#`, `[`, `]` and `:` can be out of place. https://www.w3.org/TR/xmlschema-2/#anyURI

/** Most URIs have no escape and no bracket, and either a scheme with something after it or no colon. */
const PLAIN_URI = /^(?:[A-Za-z][-+.A-Za-z\d]*:[^%#[\]]+|[^:%#[\]]*)(?:#[^%#]*)?$/;

/** Such a URI with no white space, which one pass can show to be both collapsed and valid. */
const COMMON_URI = /^(?:[A-Za-z][-+.A-Za-z\d]*:[^\0- %#[\]]+|[^\0- :%#[\]]*)$/;

const BAD_ESCAPE = /%(?![\da-f]{2})/i;
const SCHEME = /^[a-z][-+.a-z\d]*$/i;
const BRACKET = /[[\]]/;

/** The scheme, authority, path and query of any text that has at most one `#`. */
const PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(\?[^#]*)?(?:#[^#]*)?$/;

const IPV6_AUTHORITY = /^(?:[^@[\]]*@)?\[([\da-f:.]{2,45})\](?::\d*)?$/i;
const IPV4_ENDING = /(?<=:)\d{1,3}(?:\.\d{1,3}){3}$/;
const IPV6_GROUP = /^[\da-f]{1,4}$/i;
const IPV6_GROUP_COUNT = 8;

/** https://www.rfc-editor.org/rfc/rfc2373#section-2.2 */
function isIpv6(address: string): boolean {
  const halves = address.replace(IPV4_ENDING, '0:0').split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  if (halves.length > 2 || !groups.every((group) => IPV6_GROUP.test(group))) return false;
  return halves.length === 2 ? groups.length < IPV6_GROUP_COUNT : groups.length === IPV6_GROUP_COUNT;
}

function isAuthority(authority: string): boolean {
  if (!BRACKET.test(authority)) return true;
  const address = IPV6_AUTHORITY.exec(authority)?.[1];
  return address !== undefined && isIpv6(address);
}

export function isCommonUri(text: string): boolean {
  return COMMON_URI.test(text);
}

export function isUri(text: string): boolean {
  if (PLAIN_URI.test(text)) return true;
  if (BAD_ESCAPE.test(text) || text.indexOf('#') !== text.lastIndexOf('#')) return false;
  const [, scheme, authority, path = '', query]: (string | undefined)[] = PARTS.exec(text)!;
  if (scheme !== undefined && !SCHEME.test(scheme)) return false;
  if (authority !== undefined) return isAuthority(authority) && !BRACKET.test(path);
  const isOpaque = scheme !== undefined && !path.startsWith('/');
  if (!isOpaque) return !BRACKET.test(path);
  return path === '' ? query !== undefined : !BRACKET.test(path[0]);
}
