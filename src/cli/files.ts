// Reading and writing the files that a command is given, where `-` is standard input or output.
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Input } from '../generate/index.js';
import { replaceFile } from '../node/index.js';
import { blame } from './report.js';

export const STANDARD = '-';

export const titleOf = (file: string): string => (file === STANDARD ? '<stdin>' : file);

export async function readInput(file: string): Promise<Input> {
  const name = titleOf(file);
  try {
    return { name, content: await (file === STANDARD ? buffer(process.stdin) : fs.promises.readFile(file)) };
  } catch (error) {
    blame(name, 'read', error);
  }
}

export async function* streamInput(file: string): AsyncGenerator<Uint8Array> {
  try {
    yield* file === STANDARD ? process.stdin : fs.createReadStream(file);
  } catch (error) {
    blame(titleOf(file), 'read', error);
  }
}

/** A schema that another refers to. A schema may come from anyone, so it cannot make this wait on a pipe or a device. */
export function loadSchema(file: string): Uint8Array | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file) : undefined;
  } catch (error) {
    blame(file, 'read', error);
  }
}

/** A file is replaced whole or not at all, and its folder is made if need be. */
export async function writeOutput(file: string, content: string | AsyncIterable<string>): Promise<void> {
  if (file === STANDARD) {
    for await (const text of typeof content === 'string' ? [content] : content) {
      if (!process.stdout.write(text)) await once(process.stdout, 'drain');
    }
    return;
  }
  try {
    await fs.promises.mkdir(path.dirname(file), { recursive: true });
    await replaceFile(file, content);
  } catch (error) {
    blame(file, 'write', error);
  }
}

/** Whether two paths lead to one file that exists. */
export function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((file) => file !== STANDARD && fs.existsSync(file) && fs.realpathSync(file));
  return !!a && a === b && fs.statSync(a).isFile();
}
