// Writes the API reference to build/api, from the doc comments in src.
import path from 'node:path';
import { installOnce } from '../install-once.js';
import { checkout, entryPoints } from './entry-points.js';

installOnce(import.meta.dirname);
const { Application, Converter, TSConfigReader } = await import('typedoc');

const sourceOf = (declarations) => declarations.replace(/dist[\\/]esm(.*)\.d\.ts$/, 'src$1.ts');

const typedoc = await Application.bootstrap(
  {
    entryPoints: entryPoints.map(({ declarations }) => sourceOf(declarations)),
    tsconfig: path.join(checkout, 'tsconfig.json'),
    readme: 'none',
    disableSources: true,
    excludeInternal: true,
    excludeExternals: true,
    // The types that check a decorator against its field are left out on purpose.
    validation: { notExported: false, invalidLink: true },
  },
  [new TSConfigReader()],
);

// A module is shown under the name that users import, not that of its file.
typedoc.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
  project.children.forEach((module, index) => (module.name = entryPoints[index].specifier));
});

const project = await typedoc.convert();
if (project) {
  typedoc.validate(project);
  await typedoc.generateDocs(project, path.join(checkout, 'build/api'));
}
if (typedoc.logger.hasErrors() || typedoc.logger.hasWarnings()) process.exitCode = 1;
