import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

function findChromium() {
  const folders = process.env.PATH.split(path.delimiter);
  const found = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
  if (!found) throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM to its path.');
  return found;
}

export function launchChromium() {
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? findChromium(), args: ['--disable-quic'] });
}

/**
 * Opens a page for `use`, and then fails if the page broke its content security policy, threw,
 * or asked another origin for anything.
 */
export async function visit(browser, url, use, options = {}) {
  const context = await browser.newContext(options);
  try {
    const page = await context.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(`uncaught ${error.message}`));
    await context.route(
      ({ origin }) => origin !== new URL(url).origin,
      (route) => {
        faults.push(`request for ${route.request().url()}`);
        return route.abort();
      },
    );
    // Unlike the console, this event also tells of a violation that the page catches.
    await page.addInitScript(() => {
      globalThis.violations = [];
      globalThis.addEventListener('securitypolicyviolation', ({ effectiveDirective, blockedURI }) => {
        globalThis.violations.push(`violation of ${effectiveDirective} by ${blockedURI}`);
      });
    });
    await page.goto(url);
    await use(page);
    // The event is queued, so one more task must pass.
    faults.push(...(await page.evaluate(() => new Promise((done) => setTimeout(() => done(globalThis.violations))))));
    assert.deepEqual(faults, []);
  } finally {
    await context.close();
  }
}
