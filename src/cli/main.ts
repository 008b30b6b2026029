#!/usr/bin/env node
import { CommanderError } from 'commander';
import { createProgram } from './program.js';
import { BAD_INPUT, BAD_USAGE, reportError } from './report.js';

// A reader that has had enough, such as `head`, closes the pipe.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') process.exit();
    if (stream === process.stdout) reportError(error);
    process.exit(BAD_INPUT);
  });
}

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode && BAD_USAGE;
  else reportError(error);
}
