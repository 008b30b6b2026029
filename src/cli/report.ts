import { getSystemErrorMap } from 'node:util';
import { describeProblem, type Warning } from '../generate/index.js';
import { PersistenceError } from '../index.js';

// Exit statuses.
export const BAD_INPUT = 1;
export const BAD_USAGE = 2;

/** The message of whatever was thrown. For a system error it is only the description, such as "permission denied". */
function reasonOf(error: unknown): string {
  const { errno, message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
  const [, description] = (errno && getSystemErrorMap().get(errno)) || [];
  return description ?? message;
}

/** Rethrows an error so that it names the file that could not be read, written or loaded. */
export function blame(file: string, action: 'read' | 'write' | 'load', error: unknown): never {
  const position = { source: file };
  if (!(error instanceof PersistenceError)) {
    throw new PersistenceError(`Cannot ${action} it: ${reasonOf(error)}`, { position });
  }
  // One of our own errors is about this file only if it comes from loading a model, and names no other file.
  if (action !== 'load' || error.source) throw error;
  throw new PersistenceError(`Cannot load it: ${error.reason}`, { hint: error.hint, position });
}

/** An error as the command line prints it, with flags in place of the library's options in its hint. */
export function describeError(error: PersistenceError): string {
  const hint = error.hint
    ?.replace('{ strict: false }', '--no-strict')
    .replace(/\{ encoding: '(.*?)' \}/, '--encoding $1');
  return describeProblem(Object.create(error, { hint: { value: hint } }));
}

/** Prints an error with no stack trace, and sets the exit status. */
export function reportError(error: unknown): void {
  console.error(describeError(error instanceof PersistenceError ? error : new PersistenceError(reasonOf(error))));
  process.exitCode = BAD_INPUT;
}

/** Prints the first warning of each kind, with their number, or if `verbose` all of them. */
export function reportWarningsByKind(kinds: readonly (readonly Warning[])[], verbose = false): void {
  for (const warnings of kinds) {
    const [first] = warnings;
    if (verbose || warnings.length < 2) reportWarnings(warnings);
    else
      reportWarnings([
        { ...first, message: `${first.message} (${warnings.length} of this kind; --verbose lists all)` },
      ]);
  }
}

export function reportWarnings(warnings: readonly Warning[]): void {
  for (const warning of warnings) console.error(describeProblem(warning));
}
