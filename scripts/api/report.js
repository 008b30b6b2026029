// Compares the built declarations with the reports in docs/api-report. `--update` rewrites the reports instead.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { installOnce } from '../install-once.js';
import { checkout, entryPoints } from './entry-points.js';

installOnce(import.meta.dirname);
const { Extractor, ExtractorConfig } = await import('@microsoft/api-extractor');

const isUpdate = process.argv.includes('--update');

function configure({ specifier, isMain, declarations }) {
  return ExtractorConfig.prepare({
    packageJsonFullPath: path.join(checkout, 'package.json'),
    configObject: {
      projectFolder: checkout,
      mainEntryPointFilePath: declarations,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: 'es2022', module: 'nodenext', types: ['node'], strict: true, skipLibCheck: true },
          files: [declarations],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: specifier.replace('/', '-'),
        reportFolder: path.join(checkout, 'docs/api-report'),
        reportTempFolder: path.join(checkout, 'build/api-report'),
        // A type that has no export still shapes the API. The other entry points would only repeat the main one's.
        includeForgottenExports: isMain,
      },
      messages: { compilerMessageReporting: { default: { logLevel: 'error' } } },
    },
  });
}

for (const entryPoint of entryPoints) {
  const config = configure(entryPoint);
  const { succeeded, apiReportChanged } = Extractor.invoke(config, {
    localBuild: isUpdate,
    messageCallback: (message) => (message.handled = message.category === 'console'),
  });
  const outcome = apiReportChanged ? (isUpdate ? 'updated' : 'differs from its report') : 'matches its report';
  console.log(`${entryPoint.specifier}: ${outcome}`);
  if (succeeded) continue;
  process.exitCode = 1;
  spawnSync('git', ['--no-pager', 'diff', '--no-index', config.reportFilePath, config.reportTempFilePath], {
    stdio: 'inherit',
  });
}
if (process.exitCode) console.log('If the change is meant, run `npm run api:update` and commit the reports.');
