// Recognises common inputs that are not XML, so that the error can say what was passed instead.

/** How many characters at the start of an input are examined. */
export const HEAD_LENGTH = 300;

/** Says what an input is instead, if it does not begin as XML does. */
export function describeNotXml(text: string): string | undefined {
  const head = text.trimStart().slice(0, HEAD_LENGTH);
  if (head === '') return 'The input is empty';
  if (/^[{[]/.test(head)) return 'The input looks like JSON, not XML';
  if (head[0] === '\x1f') return 'The input looks like gzip data, which must be decompressed first';
  if (/^(.{0,2}<\0|\0<)/.test(head)) return 'The input looks like UTF-16 in the wrong encoding: pass its bytes';
  const hasExtensionOrSlash = /^[^<\n]*(\.\w+\s*$|[/\\])/.test(head);
  if (hasExtensionOrSlash && !text.includes('<')) {
    return 'The input looks like a file name or URL: pass the content, or use readFile from xml-persister/node';
  }
  return undefined;
}

export const HTML_HINT = 'The input looks like an HTML page, perhaps an error page from a server.';

export function looksLikeHtml(text: string): boolean {
  return /^\s*(<\?xml[^>]*>\s*)?<(!doctype\s+html|html|head|body)[\s>]/i.test(text.slice(0, HEAD_LENGTH));
}
