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
  const [severity, text, hint] =
    'reason' in problem ? ['error', problem.reason, problem.hint] : ['warning', problem.message];
  const place = [source, line, column].filter(Boolean).join(':');
  const heading = [place, severity, path ? `${text} (${path})` : text].filter(Boolean).join(': ');
  // Names and values come from a document, and a terminal would obey the control characters in them.
  const plain = (part: string): string => part.replace(/\p{Cc}/gu, ' ');
  return [plain(heading), excerpt, hint && `  ${plain(hint)}`].filter(Boolean).join('\n');
}
