// The built package in a page that may run only its own script file.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import http from 'node:http';
import path from 'node:path';
import { build } from 'esbuild';
import { visit } from './chromium.js';

const POLICY = "default-src 'none'; script-src 'self'; connect-src 'self'";
const PAGE = '<!doctype html><script type="module" src="/scenarios.js"></script>';
const BOOK = { id: 7, title: 'Été & hiver', tags: ['007'] };

export async function serveScenarios() {
  const dist = path.join(import.meta.dirname, '../../dist/esm');
  const { outputFiles } = await build({
    entryPoints: [path.join(import.meta.dirname, 'fixtures/scenarios.ts')],
    alias: {
      'xml-persister': `${dist}/index.js`,
      'xml-persister/fast-xml-parser': `${dist}/providers/fast-xml-parser/index.js`,
    },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  });

  const entry = (id, title) => `<book xmlns="urn:books" id="${id}"><title>${title}</title></book>`;
  const catalog = Buffer.from(`<catalog>${entry(1, 'Emma')}${entry(2, 'Été')}</catalog>`);
  const insideCharacter = catalog.indexOf('É') + 1;
  let held;

  const server = http.createServer(({ url }, response) => {
    // Chromium's DOMParser puts inline styles on the error element that it makes.
    const policy = url === '/?parserError' ? `${POLICY}; style-src-attr 'unsafe-inline'` : POLICY;
    const send = (type) => response.writeHead(200, { 'content-type': type, 'content-security-policy': policy });
    if (url === '/scenarios.js') {
      send('text/javascript').end(outputFiles[0].contents);
    } else if (url === '/catalog') {
      held = send('application/xml');
      held.write(catalog.subarray(0, insideCharacter));
    } else if (url === '/rest') {
      held.end(catalog.subarray(insideCharacter));
      response.end();
    } else {
      send('text/html').end(PAGE);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

export function libraryChecks(browser, url) {
  const scenario = (name, judge) => () =>
    visit(browser, `${url}?${name}`, async (page) => judge(JSON.parse(await page.locator('output').textContent())));
  const gives = (expected) => (outcome) => assert.deepEqual(outcome, expected);

  return Object.entries({
    'reads text': scenario('read', gives(BOOK)),
    writes: scenario(
      'write',
      gives('<book xmlns="urn:books" id="7"><title>Été &amp; hiver</title><tag>007</tag></book>'),
    ),
    'writes and reads Latin-1 bytes': scenario('bytes', gives(BOOK)),
    'reads through fast-xml-parser': scenario('forgiving', gives(BOOK)),
    'reads a DOMParser document': scenario('document', gives(BOOK)),
    'reads an element of a DOMParser document': scenario('element', gives(BOOK)),
    'reports what DOMParser refused': scenario('parserError', ([reason]) =>
      assert.match(reason, /^DOMParser refused the document: error on line 1 at column \d+: .*\btag\b/),
    ),
    'reads the records of a fetch as they arrive': scenario('readEach', gives(['Emma', 'Été'])),
    'would fail these checks by trying eval': () =>
      assert.rejects(
        scenario('caughtEval', (outcome) => assert.match(outcome, /^EvalError/)),
        /violation of script-src by eval/,
      ),
  }).map(([name, run]) => ({ name: `the library ${name}`, run }));
}
