import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** Checks the source, and writes its declarations where tsconfig.json says. Gives the compiler's program. */
export function emitDeclarations() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const program = ts.createProgram(fileNames, options);
  const diagnostics = [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics];
  if (diagnostics.length === 0) return program;
  console.error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  process.exit(1);
}

/** Removes from a folder each declaration file that none of the entries, such as `node/index`, leads to. Gives the others, parsed. */
export function removeUnreachableDeclarations(folder, entries) {
  const reached = new Set(entries.map((entry) => path.resolve(folder, `${entry}.d.ts`)));
  for (const file of reached) {
    for (const { fileName } of ts.preProcessFile(fs.readFileSync(file, 'utf8')).importedFiles) {
      if (fileName.startsWith('.')) reached.add(path.resolve(path.dirname(file), fileName.replace(/\.js$/, '.d.ts')));
    }
  }
  // A folder comes after all that is in it.
  for (const name of fs.readdirSync(folder, { recursive: true }).sort().reverse()) {
    const file = path.resolve(folder, name);
    const isUnused = fs.statSync(file).isDirectory() ? fs.readdirSync(file).length === 0 : !reached.has(file);
    if (isUnused) fs.rmSync(file, { recursive: true });
  }
  return [...reached].map((file) =>
    ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true),
  );
}
