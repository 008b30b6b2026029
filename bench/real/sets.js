import fs from 'node:fs';
import path from 'node:path';

const visibleIn = (folder) =>
  fs
    .readdirSync(folder)
    .filter((name) => !name.startsWith('.'))
    .sort()
    .map((name) => path.join(folder, name));

/** One schema and its documents: a folder with `set.json`, which names the main schema, and `samples/`. */
export function setAt(folder) {
  const manifest = path.join(folder, 'set.json');
  let schema;
  try {
    ({ schema } = JSON.parse(fs.readFileSync(manifest, 'utf8')));
  } catch (error) {
    throw new Error(`Cannot read ${manifest}: ${error.message}`, { cause: error });
  }
  if (typeof schema !== 'string' || !fs.existsSync(path.join(folder, schema))) {
    throw new Error(`${manifest} must name a file of its folder, as in {"schema": "main.xsd"}.`);
  }
  const samplesFolder = path.join(folder, 'samples');
  const samples = fs.existsSync(samplesFolder) ? visibleIn(samplesFolder) : [];
  if (!samples.length) throw new Error(`There is no document in ${samplesFolder}.`);
  return { name: path.basename(folder), schema: path.join(folder, schema), samples };
}

export function setsIn(folder) {
  const isFolder = (file) => fs.statSync(file, { throwIfNoEntry: false })?.isDirectory();
  const sets = isFolder(folder) ? visibleIn(folder).filter(isFolder).map(setAt) : [];
  if (!sets.length) throw new Error(`${folder} must hold a folder for each schema.`);
  return sets;
}

/** A sample's text. Every contender is given a string, so none is timed on decoding. */
export function textOf(file) {
  const bytes = fs.readFileSync(file);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch (error) {
    throw new Error(`${file} is not UTF-8.`, { cause: error });
  }
}
