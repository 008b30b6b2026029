import type { PersistenceError } from '../../index.js';
import type { Warning } from '../options.js';

/**
 * An error or a warning as compilers print them: `file:line:column: error: reason`, then any excerpt and hint.
 *
 * @example
 * for (const error of persister.safeRead(roots, xml, { name }).errors ?? []) console.error(describeProblem(error));
 */
export function describeProblem(problem: PersistenceError | Warning): string {
  const { source, line, column, path, excerpt } = problem;
  const isError = 'reason' in problem;
  const severity = isError ? 'error' : 'warning';
  const text = isError ? problem.reason : problem.message;
  const hint = isError ? problem.hint : undefined;

  const location = [source, line, column].filter(Boolean).join(':');
  const heading = [location, severity, path ? `${text} (${path})` : text].filter(Boolean).join(': ');
  const hintLines = hint ? hint.split('\n').map((hintLine) => `  ${withoutControls(hintLine)}`) : [];
  const lines = [withoutControls(heading), excerpt, ...hintLines];
  return lines.filter(Boolean).join('\n');
}

/** Names and values come from a document, and a terminal would obey the control characters in them. */
function withoutControls(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
