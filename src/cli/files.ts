// Reads and writes the files that a command is given.
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Input } from '../generate/index.js';
import { replaceFile } from '../node/index.js';
import { blame } from './report.js';

/** The file name that stands for standard input or output. */
export const STDIO = '-';

export const displayNameOf = (file: string): string => (file === STDIO ? '<stdin>' : file);

export const isFolderName = (name: string): boolean => name.endsWith('/') || name.endsWith(path.sep);

export async function readInput(file: string): Promise<Input> {
  const name = displayNameOf(file);
  try {
    const content = file === STDIO ? await buffer(process.stdin) : await fs.promises.readFile(file);
    return { name, content };
  } catch (error) {
    blame(name, 'read', error);
  }
}

export async function* streamInput(file: string): AsyncGenerator<Uint8Array> {
  try {
    yield* file === STDIO ? process.stdin : fs.createReadStream(file);
  } catch (error) {
    blame(displayNameOf(file), 'read', error);
  }
}

/** Reads a schema that another refers to. Only a regular file counts, so that a schema cannot make us wait on a pipe. */
export function loadSchema(file: string): Uint8Array | undefined {
  try {
    const isRegularFile = fs.statSync(file, { throwIfNoEntry: false })?.isFile();
    return isRegularFile ? fs.readFileSync(file) : undefined;
  } catch (error) {
    blame(file, 'read', error);
  }
}

/** A file is replaced whole or not at all, and its folder is made if need be. */
export async function writeOutput(file: string, content: string | AsyncIterable<string>): Promise<void> {
  if (file === STDIO) return writeStandardOutput(content);
  try {
    await fs.promises.mkdir(path.dirname(file), { recursive: true });
    await replaceFile(file, content);
  } catch (error) {
    blame(file, 'write', error);
  }
}

async function writeStandardOutput(content: string | AsyncIterable<string>): Promise<void> {
  const chunks = typeof content === 'string' ? [content] : content;
  for await (const chunk of chunks) {
    const hasRoom = process.stdout.write(chunk);
    if (!hasRoom) await once(process.stdout, 'drain');
  }
}

/** Whether two paths lead to the same regular file. */
export function isSameFile(first: string, second: string): boolean {
  const realPath = realPathOf(first);
  return realPath !== undefined && realPath === realPathOf(second) && fs.statSync(realPath).isFile();
}

function realPathOf(file: string): string | undefined {
  return file !== STDIO && fs.existsSync(file) ? fs.realpathSync(file) : undefined;
}
