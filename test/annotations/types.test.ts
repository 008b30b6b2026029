import { expect } from 'chai';
import ts from 'typescript';
import { MODE } from '../support/binding.js';

describe(`the types of the decorators (${MODE} decorators)`, () => {
  it('accept the fields that fit, and no others', () => {
    const files = ['both-modes', MODE].map((name) => `test/annotations/fixtures/${name}.ts`);
    const options: ts.CompilerOptions = {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      types: [],
      strict: true,
      skipLibCheck: true,
      experimentalDecorators: MODE === 'legacy',
    };
    const host = ts.createCompilerHost(options);
    const faults = ts.getPreEmitDiagnostics(ts.createProgram(files, options, host));
    expect(ts.formatDiagnostics(faults, host)).to.equal('');
  });
});
