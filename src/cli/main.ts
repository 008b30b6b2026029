#!/usr/bin/env node
import { CommanderError } from 'commander';
import { createProgram } from './program.js';
import { BAD_INPUT, BAD_USAGE, reportError } from './report.js';

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A program such as `head` closes the pipe when it has read enough, which is no failure.
    if (error.code === 'EPIPE') process.exit();
    if (stream === process.stdout) reportError(error);
    process.exit(BAD_INPUT);
  });
}

try {
  await createProgram().parseAsync();
} catch (error) {
  // Commander has printed its own message. It also throws after --help and --version, with the code 0.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
  else reportError(error);
}
