import { getSystemErrorMap } from 'node:util';
import { describeProblem, type Warning } from '../generate/index.js';
import { PersistenceError } from '../index.js';

export const BAD_INPUT = 1;
export const BAD_USAGE = 2;

/** What was thrown, as a clause. An error of the system is given in words, without its code and call. */
export function reasonOf(error: unknown): string {
  const { errno, message = String(error) } = Object(error) as Partial<NodeJS.ErrnoException>;
  return (errno && getSystemErrorMap().get(errno)?.[1]) || message;
}

/** Throws an error of the system again, with the file that it is about. */
export function blame(source: string, action: 'read' | 'write' | 'load', error: unknown): never {
  if (error instanceof PersistenceError && (error.source || action !== 'load')) throw error;
  const [reason, hint] = error instanceof PersistenceError ? [error.reason, error.hint] : [reasonOf(error)];
  throw new PersistenceError(`Cannot ${action} it: ${reason}`, { hint, position: { source } });
}

/** The library's hints name its options, which here are flags. */
export function describe(error: PersistenceError): string {
  const hint = error.hint
    ?.replace('{ strict: false }', '--no-strict')
    .replace(/\{ encoding: '(.*?)' \}/, '--encoding $1');
  return describeProblem(Object.create(error, { hint: { value: hint } }));
}

/** Prints an error with no stack trace, and makes the exit status say so. */
export function reportError(error: unknown): void {
  console.error(describe(error instanceof PersistenceError ? error : new PersistenceError(reasonOf(error))));
  process.exitCode = BAD_INPUT;
}

export function reportWarnings(warnings: readonly Warning[]): void {
  for (const warning of warnings) console.error(describeProblem(warning));
}
