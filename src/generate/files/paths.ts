// Paths as strings, since the generator runs in a browser too.

/** A scheme has two letters or more, unlike a Windows drive. Two slashes start the name of a host. */
export const isUrl = (location: string): boolean => /^([a-z][a-z\d+.-]+:|[\\/]{2})/i.test(location);

export const isFolder = (path: string): boolean => /[\\/]$/.test(path);

const isAbsolute = (path: string): boolean => /^([a-z]:)?[\\/]/i.test(path);

const directoryOf = (path: string): string => path.replace(/[^\\/]*$/, '');

export const baseNameOf = (path: string): string => path.replace(/^.*[\\/]/s, '');

/** A location without any query or fragment. */
export const withoutQuery = (location: string): string => location.replace(/[?#].*/s, '');

/** The path with forward slashes, and with its `.` and `..` segments resolved where possible. */
export function normalisePath(path: string): string {
  const segments: string[] = [];
  for (const segment of path.split(/[\\/]/)) {
    const previous = segments.at(-1);
    const cancelsPrevious = segment === '..' && !!previous && previous !== '..';
    if (cancelsPrevious) segments.pop();
    else if (segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}

/** Unlike `decodeURIComponent`, this accepts a `%` that starts no escape. */
export function decodePercentEscapes(location: string): string {
  return location.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.from(escapes.split('%').slice(1), (hex) => parseInt(hex, 16));
    return new TextDecoder().decode(bytes);
  });
}

/** The path that a `schemaLocation` refers to, when it is written in the file at `referrerPath`. */
export function resolvePath(location: string, referrerPath: string): string {
  const path = decodePercentEscapes(location);
  return normalisePath(isAbsolute(path) ? path : directoryOf(referrerPath) + path);
}
