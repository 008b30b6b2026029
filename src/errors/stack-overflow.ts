import { LimitError } from './errors.js';

/** Binding recurses, so a `depth` limit that is raised far enough meets the engine's own limit first. */
export function asDepthError(error: unknown): unknown {
  if (!(error instanceof Error && /call stack size|too much recursion/.test(error.message))) return error;
  return new LimitError('The nesting is too deep for the call stack', {
    hint: 'Lower the option limits.depth.',
    cause: error,
  });
}
