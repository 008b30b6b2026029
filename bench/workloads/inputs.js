import fs from 'node:fs';
import path from 'node:path';
import { documentsOf } from './documents.js';

const CHUNK_SIZE = 64 * 1024;

/** Saves a workload as one XML file and one JSON file. A NUL, which neither format allows, ends each document. */
export function saveInputs(workload, size, folder) {
  const documents = documentsOf(workload, size);
  const files = { xml: path.join(folder, 'input.xml'), json: path.join(folder, 'input.json') };
  fs.writeFileSync(files.xml, documents.map(({ xml }) => `${xml}\0`).join(''));
  fs.writeFileSync(files.json, documents.map(({ data }) => `${JSON.stringify(data)}\0`).join(''));
  return { files, data: documents.map(({ data }) => data) };
}

/** The bytes of each document of a saved file. */
export function loadInputs(file) {
  const bytes = fs.readFileSync(file);
  const documents = [];
  for (let start = 0; start < bytes.length; start += documents.at(-1).length + 1) {
    documents.push(bytes.subarray(start, bytes.indexOf(0, start)));
  }
  return documents;
}

/** Yields bytes in chunks of the size that a file stream has. */
export async function* chunksOf(bytes) {
  for (let start = 0; start < bytes.length; start += CHUNK_SIZE) yield bytes.subarray(start, start + CHUNK_SIZE);
}

/** A string in one piece, as one read from disk is. Joined strings are ropes, which the first reader would pay for. */
export const flat = (text) => Buffer.from(text).toString();

/** Measuring its bytes makes the engine join a rope of strings, which a writer could else leave for later. */
export function flattened(text) {
  Buffer.byteLength(text);
  return text;
}
