// Packs the package, and uses it from each toolchain. Words pick entries: `node test/toolchains/run.js SWC legacy`.
import path from 'node:path';
import { installOnce } from '../../scripts/install-once.js';
import { runChecks } from '../support/run-checks.js';
import { Consumer } from './consumer.js';

const checkout = path.join(import.meta.dirname, '../..');
installOnce(checkout);
installOnce(import.meta.dirname);

// These import what has only now been installed.
const { matrixChecks } = await import('./matrix.js');
const { frameworkChecks } = await import('./frameworks.js');
const { messageChecks } = await import('./messages.js');
const { packagingChecks } = await import('./packaging.js');

const consumer = new Consumer(checkout);
const checks = [frameworkChecks, matrixChecks, messageChecks, packagingChecks].flatMap((list) => list(consumer));
await runChecks(checks, { concurrency: 2 });
