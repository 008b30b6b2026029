// Tests the library and the playground in Chromium. Words pick checks: `node test/browser/run.js playground`.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { buildSite } from '../../playground/build.js';
import { serveSite } from '../../playground/site-server.js';
import { installOnce } from '../../scripts/install-once.js';
import { runChecks } from '../support/run-checks.js';

execFileSync(process.execPath, ['scripts/prepare-checkout.js'], { cwd: path.join(import.meta.dirname, '../..') });
installOnce(import.meta.dirname);

// These import what has only now been installed.
const { launchChromium } = await import('./chromium.js');
const { libraryChecks, serveScenarios } = await import('./library.js');
const { playgroundChecks } = await import('./playground.js');

const urlOf = (server) => `http://127.0.0.1:${server.address().port}/`;
const scenarios = await serveScenarios();
const site = await serveSite(await buildSite(), 0);
const browser = await launchChromium();
await runChecks([...libraryChecks(browser, urlOf(scenarios)), ...playgroundChecks(browser, urlOf(site))]);
await browser.close();
scenarios.close();
site.close();
