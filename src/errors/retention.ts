// The engine holds on to text in two places that no variable shows. Each could keep a whole document in memory.

/** The subject of the last successful match stays alive as `RegExp.input`. This replaces it with an empty string. */
export function forgetLastMatch(): void {
  /^/.test('');
}

/**
 * Until an error's `stack` is first read, V8 keeps the `this` of each call in it, such as a reader with its document.
 * Reading it turns the calls into text.
 */
export function releaseStackFrames(error: unknown): void {
  if (error instanceof Error) void error.stack;
}
