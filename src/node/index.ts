export { editFile, readFile, writeFile, type WriteFileOptions } from './files.js';
export { replaceFile, type FileContent } from './replace-file.js';
