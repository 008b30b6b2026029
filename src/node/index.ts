export { readFile, writeFile, type WriteFileOptions } from './files.js';
export { replaceFile } from './replace-file.js';
