// The browser build has a file for each module, so that a program's bundler can drop those that it does not use. But
// each small file takes a whole block of a disk, so modules that come and go together are joined.
import path from 'node:path';

/** A program uses only some of what these import: the main entry, and the decorators with the code that they carry. */
const isUsedInPart = (file) => file === 'index.js' || file.startsWith('annotations/');

/** For each file of a build, the files that import it. */
function importersIn(chunks) {
  const importers = new Map(chunks.map(({ fileName }) => [fileName, []]));
  for (const { fileName, imports } of chunks) {
    for (const imported of imports) importers.get(imported)?.push(fileName);
  }
  return importers;
}

/** The files that stay. Any other is reached through just one of them, its host, and goes into that. */
function keptFiles(chunks) {
  const importers = importersIn(chunks);
  const hosts = new Map(chunks.filter(({ isEntry }) => isEntry).map(({ fileName }) => [fileName, fileName]));
  function hostOf(file) {
    if (!hosts.has(file)) {
      const [host, ...others] = new Set(importers.get(file).map(hostOf));
      hosts.set(file, others.length > 0 || isUsedInPart(host) ? file : host);
    }
    return hosts.get(file);
  }
  return [...importers.keys()].filter((file) => hostOf(file) === file);
}

/** Leaves the imports of the kept files as they are. A file cannot be both an input and external, so they get a mark. */
function keepImports(dir, kept) {
  return {
    name: 'keep-imports',
    resolveId(id, importer) {
      const file = importer && path.relative(dir, path.resolve(path.dirname(importer), id)).replaceAll(path.sep, '/');
      return kept.has(file) ? { id: `kept:${file}`, external: true } : null;
    },
    renderChunk(code, { fileName }) {
      return code.replace(/from "kept:(.*)"/g, (_, file) => {
        const relative = path.posix.relative(path.posix.dirname(fileName), file);
        return `from "${relative.startsWith('.') ? '' : './'}${relative}"`;
      });
    },
  };
}

/** Joins the `chunks` that have been written to `dir`. `bundle` runs rolldown. */
export async function joinModules(dir, chunks, bundle) {
  const kept = keptFiles(chunks);
  await bundle({
    input: Object.fromEntries(kept.map((file) => [file.replace(/\.js$/, ''), path.resolve(dir, file)])),
    plugins: [keepImports(dir, new Set(kept))],
    // Only bundlers read these files, so they do without white space, which makes the install smaller.
    output: { format: 'esm', dir, cleanDir: true, minify: { compress: false, mangle: false } },
  });
}
