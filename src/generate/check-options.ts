import { PersistenceError } from '../index.js';
import type { GenerateOptions } from './options.js';

const CHOICES = {
  decorators: ['standard', 'legacy', 'none'],
  integers: ['number', 'bigint'],
  names: ['camel', 'schema'],
  importExtension: ['js', 'ts', 'none'],
};

/** Refuses a value that the types would, for callers in JavaScript and for options that come from a file. */
export function checkOptions(options: GenerateOptions): void {
  for (const [name, choices] of Object.entries(CHOICES)) {
    const value = options[name as keyof typeof CHOICES];
    if (value === undefined || choices.includes(value)) continue;
    throw new PersistenceError(`${name} must be ${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}, not ${value}`);
  }
}
