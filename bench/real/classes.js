import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { timeProgram } from '../processes/time-program.js';

const require = createRequire(import.meta.url);
const COMPILER_OPTIONS = { strict: true, target: 'es2022', module: 'nodenext', types: [], skipLibCheck: true };

/**
 * Does what a user does: makes a project that has the library, runs `generate` on each schema, and runs `tsc`.
 * Returns the sets, each with the URL of its compiled module, its number of classes and the time to generate them.
 */
export function buildClasses(sets, folder) {
  const manifest = require.resolve('xml-persister/package.json');
  const library = path.dirname(manifest);
  const command = path.join(library, require(manifest).bin['xml-persister']);

  const project = fs.mkdtempSync(path.join(folder, 'project-'));
  fs.mkdirSync(path.join(project, 'node_modules'));
  fs.symlinkSync(library, path.join(project, 'node_modules/xml-persister'), 'junction');
  fs.writeFileSync(path.join(project, 'package.json'), JSON.stringify({ type: 'module' }));
  fs.writeFileSync(path.join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));

  const built = sets.map((set, index) => {
    const stem = path.join(project, `model-${index}`);
    const { ms } = timeProgram([command, 'generate', set.schema, '-o', `${stem}.ts`]);
    const classes = fs.readFileSync(`${stem}.ts`, 'utf8').match(/^export (abstract )?class /gm) ?? [];
    return { ...set, classesUrl: pathToFileURL(`${stem}.js`).href, classCount: classes.length, generateMs: ms };
  });
  timeProgram([require.resolve('typescript/bin/tsc'), '-p', project]);
  return built;
}
