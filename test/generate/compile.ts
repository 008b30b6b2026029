import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import ts from 'typescript';
import type { DecoratorStyle } from 'xml-persister/generate';

/** Compiles files strictly, inside the package so that they can import it, and gives their folder. */
export function compileFiles(
  sources: Record<string, string>,
  style: DecoratorStyle = 'standard',
  options: ts.CompilerOptions = {},
): string {
  const folder = path.resolve(fs.mkdtempSync('build/generated-'));
  for (const [name, source] of Object.entries(sources)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), source);
  }
  const files = Object.keys(sources).map((name) => path.join(folder, name));
  const program = ts.createProgram(files, {
    ...{ strict: true, noUnusedLocals: true, noImplicitOverride: true, verbatimModuleSyntax: true },
    ...{ target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.NodeNext, lib: ['lib.es2022.d.ts'], types: [] },
    ...{ experimentalDecorators: style === 'legacy', emitDecoratorMetadata: style === 'legacy' },
    erasableSyntaxOnly: style === 'none',
    skipLibCheck: true,
    ...options,
  });
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
  expect(errors).to.deep.equal([]);
  program.emit();
  return folder;
}

/** Loads a module that `compileFiles` has made. */
export const load = (folder: string, name: string): Promise<any> =>
  import(pathToFileURL(path.join(folder, `${name}.js`)).href);

/** Compiles modules, and loads their roots. */
export async function compile(codes: string[], style: DecoratorStyle): Promise<any[]> {
  const folder = compileFiles(Object.fromEntries(codes.map((code, index) => [`${index}.ts`, code])), style);
  const modules = await Promise.all(codes.map((_, index) => load(folder, `${index}`)));
  return modules.map(({ roots }) => roots);
}
