import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import ts from 'typescript';
import type { DecoratorStyle } from 'xml-persister/generate';

/** Compiles modules strictly, inside the package so that they can import it, and loads their roots. */
export async function compile(codes: string[], style: DecoratorStyle): Promise<any[]> {
  const folder = fs.mkdtempSync('build/generated-');
  const files = codes.map((_, index) => path.resolve(folder, `${index}.ts`));
  files.forEach((file, index) => fs.writeFileSync(file, codes[index]));
  const program = ts.createProgram(files, {
    ...{ strict: true, noUnusedLocals: true, noImplicitOverride: true, verbatimModuleSyntax: true },
    ...{ target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.NodeNext, lib: ['lib.es2022.d.ts'], types: [] },
    ...{ experimentalDecorators: style === 'legacy', emitDecoratorMetadata: style === 'legacy' },
    erasableSyntaxOnly: style === 'none',
    skipLibCheck: true,
  });
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  expect(errors).to.deep.equal([]);
  program.emit();
  const modules = await Promise.all(files.map((file) => import(pathToFileURL(file.replace(/ts$/, 'js')).href)));
  return modules.map(({ roots }) => roots);
}
