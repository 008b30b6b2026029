// The playground as a visitor uses it. The page sets its own content security policy.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { visit } from './chromium.js';

const checkout = path.join(import.meta.dirname, '../..');
const DESKTOP = { viewport: { width: 1360, height: 820 } };
const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
const BROKEN_CHOICE = 'Broken choice: try Full validation';

const editor = (page, name) => page.getByRole('textbox', { name, exact: true });
const shows = (page, name, hasText) => editor(page, name).filter({ hasText }).waitFor();
const status = (page, hasText) => page.getByRole('status').filter({ hasText }).waitFor();
const pick = (page, label) => page.getByLabel('Sample').selectOption({ label });
const fullValidation = (page) => page.getByRole('switch', { name: 'Full validation' });
const problems = (page) => page.locator('#problems li').allTextContents();
const markedLines = (page, name) => editor(page, name).locator('.cm-line:has(.cm-lintRange-error)').allTextContents();

async function paste(page, name, text) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await editor(page, name).focus();
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('ControlOrMeta+v');
}

const STORIES = {
  async 'generates, reads and writes what is pasted'(page) {
    await paste(page, 'Document', '<kite wings="2"><colour>red</colour></kite>');
    await shows(page, 'Classes', 'class Kite');
    await shows(page, 'Object', 'Kite { wings: 2, colour: "red" }');
    await shows(page, 'Written back', /^<kite wings="2">\s*<colour>red<\/colour>\s*<\/kite>$/);
  },

  async 'moves a pasted XSD to the schema, and reads with it'(page) {
    const element = '<element name="id"><complexType><attribute name="n" type="long"/></complexType></element>';
    await paste(page, 'Document', `<schema xmlns="http://www.w3.org/2001/XMLSchema">${element}</schema>`);
    await shows(page, 'Schema', element);
    await shows(page, 'Classes', 'class Id');
    await paste(page, 'Document', '<id n="9007199254740993"/>');
    await shows(page, 'Object', 'n: 9007199254740993n');
  },

  async 'reads each sample that is meant to be sound'(page) {
    const titles = await page.getByLabel('Sample').locator('option').allTextContents();
    const sound = titles.filter((title) => !/mistakes|extras|Broken/.test(title));
    assert.ok(sound.length > 1);
    for (const isFull of [false, true]) {
      await fullValidation(page).setChecked(isFull);
      for (const title of sound) {
        await pick(page, title);
        assert.equal(await page.getByRole('status').textContent(), 'Read and written back', title);
      }
    }
  },

  async 'marks each binding error at its line'(page) {
    await pick(page, 'Order with mistakes');
    await status(page, '4 errors');
    assert.deepEqual(
      (await markedLines(page, 'Document')).map((line) => line.trim()),
      [
        '<order id="1042" status="lost">',
        '<placed>2025-02-30</placed>',
        '<quantity>two</quantity>',
        '<item sku="112">',
      ],
    );
    await shows(page, 'Object', 'Nothing was read.');
  },

  async 'marks a syntax error in the input that has it'(page) {
    await paste(page, 'Schema', '<a>\n<b>\n</c>\n</a>');
    await status(page, '1 error');
    assert.deepEqual(await markedLines(page, 'Schema'), ['</c>']);
    assert.deepEqual(await markedLines(page, 'Document'), []);
    await page.getByRole('button', { name: 'Clear the schema' }).click();
    await status(page, 'Read and written back');
  },

  async 'skips unknown nodes once Strict is off'(page) {
    await pick(page, 'Order with extras: turn Strict off');
    await status(page, '2 errors');
    await page.getByRole('switch', { name: 'Strict' }).uncheck();
    await status(page, 'Read and written back, with 2 warnings');
    assert.match((await problems(page))[1], /^document 4:3 Skipped \/order\/giftWrap/);
    assert.doesNotMatch(await editor(page, 'Written back').textContent(), /giftWrap/);
  },

  async 'refuses a broken choice only under full validation'(page) {
    await pick(page, BROKEN_CHOICE);
    await shows(page, 'Written back', '<number>');
    await fullValidation(page).check();
    await status(page, '1 error');
    assert.match((await problems(page))[0], /^document 5:5 .*number/);
    assert.deepEqual(await markedLines(page, 'Document'), ['    <number>55555555</number>']);
    await shows(page, 'Written back', 'Nothing was written.');
    await fullValidation(page).uncheck();
    await status(page, 'Read and written back');
  },

  async 'writes classes with no decorators'(page) {
    await paste(page, 'Document', '<kite wings="2"/>');
    await page.getByLabel('Decorators').selectOption('none');
    await shows(page, 'Classes', /annotate\(\s*Kite/);
  },

  async 'keeps markup as text, in results and in errors'(page) {
    const markup = '<img id=planted src=x>';
    await paste(page, 'Document', `<note><body><![CDATA[${markup}]]></body></note>`);
    await shows(page, 'Object', markup);
    await paste(page, 'Schema', '<note><body>1</body></note>');
    await status(page, '1 error');
    assert.ok((await problems(page))[0].includes(markup));
    await page.locator('.cm-lintRange-error').hover();
    await page.locator('.cm-tooltip').filter({ hasText: markup }).waitFor();
    assert.equal(await page.locator('#planted').count(), 0);
  },

  async 'works by keyboard alone'(page) {
    const { keyboard } = page;
    const focused = () =>
      page.evaluate(() => {
        const { activeElement } = globalThis.document;
        const { id, ariaLabel, tagName } = activeElement.shadowRoot?.activeElement ?? activeElement;
        return id || ariaLabel || tagName;
      });
    const stops = [];
    while (stops.at(-1) !== 'Classes' && stops.length < 20) {
      await keyboard.press('Tab');
      stops.push(await focused());
    }
    assert.equal(stops.join(), 'sample,strict,full,Document,clear,Schema,Object,Written back,decorators,Classes');

    await pick(page, 'Order with mistakes');
    await editor(page, 'Document').focus();
    // The third problem is the quantity. Choosing it puts the cursor on its start tag.
    for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await keyboard.press(key);
    for (let left = '<quantity>'.length; left; left--) await keyboard.press('ArrowRight');
    for (const key of ['Delete', 'Delete', 'Delete', '2']) await keyboard.press(key);
    await status(page, '3 errors');
  },
};

export function playgroundChecks(browser, url) {
  const story = (name, tell, device) => ({
    name: `the playground ${name}`,
    run: () =>
      visit(
        browser,
        url,
        async (page) => {
          await status(page, 'Read and written back');
          await tell(page);
        },
        device,
      ),
  });
  const looks = Object.entries({ desktop: DESKTOP, phone: PHONE }).flatMap(([name, device]) =>
    ['light', 'dark'].map((colorScheme) =>
      story(`fits a ${name}, ${colorScheme}`, (page) => look(page, name, colorScheme), { ...device, colorScheme }),
    ),
  );
  return [
    { name: 'the playground type-checks', run: typeCheck },
    ...Object.entries(STORIES).map(([name, tell]) => story(name, tell, DESKTOP)),
    ...looks,
  ];
}

function typeCheck() {
  const tsc = ['node_modules/typescript/bin/tsc', '-p', 'playground'];
  const { status: exitStatus, stdout } = spawnSync(process.execPath, tsc, { cwd: checkout, encoding: 'utf8' });
  assert.equal(exitStatus, 0, stdout);
}

/** Checks the layout and the colours, and leaves screenshots in build/screenshots. */
async function look(page, device, colorScheme) {
  const folder = path.join(checkout, 'build/screenshots');
  fs.mkdirSync(folder, { recursive: true });
  const titles = { sound: 'Order and its XSD', mistakes: 'Order with mistakes', choice: BROKEN_CHOICE };
  for (const [name, title] of Object.entries(titles)) {
    await pick(page, title);
    await fullValidation(page).setChecked(title === BROKEN_CHOICE);
    const { width, brightness } = await page.locator('body').evaluate((body) => ({
      width: body.parentElement.scrollWidth,
      brightness: Number(/\d+/.exec(globalThis.getComputedStyle(body).backgroundColor)),
    }));
    assert.equal(width, page.viewportSize().width);
    assert.equal(brightness > 128 ? 'light' : 'dark', colorScheme);
    // Hiding the caret would take an inline style.
    await page.screenshot({ path: `${folder}/${device}-${colorScheme}-${name}.png`, fullPage: true, caret: 'initial' });
  }
}
