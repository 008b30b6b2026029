// An ESLint rule against circles of imports. Unlike the usual ones, it counts imports of types too.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const importsByFile = new Map();

function resolveImport(importer, specifier) {
  return path.resolve(path.dirname(importer), specifier.replace(/\.js$/, '.ts'));
}

function importsOf(file) {
  const modified = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (modified === undefined) return [];
  if (importsByFile.get(file)?.modified !== modified) {
    const { importedFiles } = ts.preProcessFile(fs.readFileSync(file, 'utf8'));
    const relative = importedFiles.map(({ fileName }) => fileName).filter((specifier) => specifier.startsWith('.'));
    importsByFile.set(file, { modified, imports: relative.map((specifier) => resolveImport(file, specifier)) });
  }
  return importsByFile.get(file).imports;
}

/** The shortest chain of imports from one file to another, if there is one. */
function findChain(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export default {
  meta: { type: 'problem', schema: [], messages: { cycle: 'This import leads back here: {{chain}}.' } },
  create(context) {
    function check({ source }) {
      if (!source?.value.startsWith('.')) return;
      const chain = findChain(resolveImport(context.filename, source.value), context.filename);
      const names = chain?.map((file) => path.basename(file));
      if (chain) context.report({ node: source, messageId: 'cycle', data: { chain: names.join(' → ') } });
    }
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
