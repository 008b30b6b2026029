// Builders of the regular expressions that scan XML text.
// No pattern has the `u` flag: with it, a loop over a character class keeps a backtracking entry for each character.

/** Joins the parts into a pattern that matches only at its `lastIndex`. */
export function sticky(...parts: string[]): RegExp {
  return new RegExp(parts.join(''), 'y');
}

/**
 * The source of a pattern for a run of legal characters. The run has none of `excluded`, and no control character but
 * `allowedControls`.
 *
 * The inner class has few ranges, which scans up to three times as fast. The repetition count bounds the pattern's
 * backtracking stack, so a run may end early, before a legal character.
 */
export function runWithout(excluded: string, allowedControls: string): string {
  const common = `[^\\0-\\x1f${excluded}\\ud800-\\uffff]*`;
  const rare = `(?:[${allowedControls}\\ue000-\\ufffd]|[\\ud800-\\udbff][\\udc00-\\udfff])`;
  return `${common}(?:${rare}${common}){0,500}`;
}

/** The source of a pattern for literal text, which needs neither a check nor a replacement. */
export const PLAIN_TEXT = /* @__PURE__ */ runWithout('<&\\]', '\\t\\n');
