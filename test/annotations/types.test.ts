import { expect } from 'chai';
import ts from 'typescript';
import { MODE } from '../support/binding.js';

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: [],
  strict: true,
  skipLibCheck: true,
  experimentalDecorators: MODE === 'legacy',
};

const host = ts.createCompilerHost(OPTIONS);

function faultsOf(fixtures: string[]): readonly ts.Diagnostic[] {
  const files = fixtures.map((name) => `test/annotations/fixtures/${name}.ts`);
  return ts.getPreEmitDiagnostics(ts.createProgram(files, OPTIONS, host));
}

describe(`the types of the decorators (${MODE} decorators)`, () => {
  it('accept the fields that fit, and no others', () => {
    expect(ts.formatDiagnostics(faultsOf(['both-modes', MODE]), host)).to.equal('');
  });

  // The toolchain matrix reads the same fixtures with the other versions of TypeScript.
  for (const fixture of MODE === 'standard' ? ['slips', 'standard-slips'] : ['slips']) {
    it(`say what to write for each slip in ${fixture}.ts`, () => {
      const messages = faultsOf([fixture]).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
      const source = host.readFile(`test/annotations/fixtures/${fixture}.ts`)!;
      const advice = [...source.matchAll(/\/\/ Says: (.*)/g)].map(([, text]) => text);
      expect(messages).to.have.length(advice.length);
      messages.forEach((message, index) => expect(message).to.include(advice[index]));
    });
  }
});
