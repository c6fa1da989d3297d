// The editor: alone on a page, and then with the playground's analysis.
'use strict';

const assert = require('node:assert/strict');
const { test } = require('node:test');
const { HOSTILE, open, openPlayground, screenshot } = require('./support.js');

async function openEditor(t) {
  const page = await open(t, 'about:blank');
  await page.setContent('<div id="editor" style="height: 400px"></div><button id="next">Next</button>');
  for (const name of ['viewer', 'editor']) await page.addStyleTag({ path: `src/web/${name}.css` });
  for (const name of ['viewer-parts', 'editor-text', 'editor-history', 'editor-paint', 'editor']) await page.addScriptTag({ path: `src/web/${name}.js` });
  await page.evaluate(() => {
    window.heard = [];
    const settings = { label: 'Program', onChange: (text) => window.heard.push(text), onRun: () => window.heard.push('run') };
    window.edited = window.createEditor(document.getElementById('editor'), settings);
    window.edited.focus();
  });
  return page;
}

const call = (page, method, ...values) => page.evaluate(([name, rest]) => window.edited[name](...rest), [method, values]);
const caret = (page) => page.locator('textarea').evaluate((box) => box.selectionStart);
const drawn = (page, kind) => page.locator(`.editor-lines .is-${kind}`).allTextContents();

async function keys(page, ...names) {
  for (const name of names) await page.keyboard.press(name);
}

/** The editor, its text box and the lines that it draws must all have this. */
async function expectText(page, text) {
  const found = await page.evaluate(() => [window.edited.getText(), document.querySelector('textarea').value,
    [...document.querySelectorAll('.editor-rows > div')].map((line) => line.textContent).join('\n')]);
  assert.deepEqual(found, [text, text, text]);
}

test('Enter and Tab indent, and Esc lets Tab leave', async (t) => {
  const page = await openEditor(t);
  for (const [line, indent] of [
    ['main = do', 2], ['  x <- f', 2], ['  r <- g $ do -- note', 4], ['  output "do"', 2], ['  f x -- do', 2], ['f = do x <- g', 7],
    ['  let f x =', 8], ['  let y = 1', 2], ['  where a = 1', 8], ['  f (do a) undo', 2], ['\tcase x of', 10],
  ]) {
    await call(page, 'setText', line);
    await keys(page, 'End', 'Enter');
    await expectText(page, `${line}\n${' '.repeat(indent)}`);
  }
  await call(page, 'setText', '');
  await page.keyboard.type('if a {\nskip\n}\n');
  await expectText(page, 'if a {\n  skip\n}\n');
  await keys(page, 'Control+a', 'Tab', 'Tab', 'Shift+Tab');
  await expectText(page, '  if a {\n    skip\n  }\n');
  await keys(page, 'Escape', 'Tab');
  assert.equal(await page.textContent(':focus'), 'Next');
});

test('undo and redo cover typing, indentation, pasting, composing and a replaced text', async (t) => {
  const page = await openEditor(t);
  const devTools = await page.context().newCDPSession(page);
  const compose = async () => {
    for (const text of ['に', 'にほ']) await devTools.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length });
    await devTools.send('Input.insertText', { text: '日本' });
  };
  const texts = [''];
  for (const [act, text] of [
    [() => page.keyboard.type('f '), 'f '],
    [() => page.keyboard.type('🔒='), 'f 🔒='],
    [() => keys(page, 'Control+a', 'Control+c', 'End', 'Enter'), 'f 🔒=\n  '],
    [() => keys(page, 'Control+v'), 'f 🔒=\n  f 🔒='],
    [compose, 'f 🔒=\n  f 🔒=日本'],
    [() => keys(page, 'Shift+Tab'), 'f 🔒=\nf 🔒=日本'],
    [() => keys(page, 'Backspace', 'Backspace'), 'f 🔒=\nf 🔒='],
    [() => call(page, 'replaceText', 'f 🔓=\r\nmore\r\nf 🔒='), 'f 🔓=\nmore\nf 🔒='],
  ]) {
    await act();
    await expectText(page, text);
    texts.push(text);
  }
  for (const [key, expected] of [['Control+z', texts.slice(0, -1).reverse()], ['Control+Shift+z', texts.slice(1)]]) {
    for (const text of expected) {
      await keys(page, key);
      await expectText(page, text);
    }
  }
  await call(page, 'setText', 'new');
  await keys(page, 'Control+z', 'Control+Enter');
  await expectText(page, 'new');
  assert.deepEqual(await page.evaluate(() => window.heard.slice(-2)), [texts.at(-1), 'run']);
});

test('colours follow the text until the next analysis, also in a long program', async (t) => {
  const page = await openEditor(t);
  const text = [...Array(3000).fill('do'), `\t"🔒" ${'x'.repeat(200)} do`].join('\n');
  const analysis = { tokens: [...Array.from({ length: 3000 }, (_, i) => ['keyword', i + 1, 0, 2]), ['keyword', 3001, 207, 209]], diagnostics: [] };
  await call(page, 'setText', text);
  await call(page, 'setAnalysis', text, analysis);
  await call(page, 'goTo', 3001, 213);
  assert.equal(await caret(page), 3000 * 3 + 206);
  await page.keyboard.type('y\nz');
  await call(page, 'setAnalysis', text, { tokens: [], diagnostics: [] });
  const keywords = await drawn(page, 'keyword');
  assert.deepEqual([...new Set(keywords)], ['do']);
  assert.ok(keywords.length < 300);
  const [line, view] = [await page.locator('.editor-rows > div:last-child .is-keyword').boundingBox(), await page.locator('.editor-scroller').boundingBox()];
  assert.ok(line.y > view.y && line.y + line.height < view.y + view.height && line.x > view.x && line.x < view.x + view.width);
  assert.ok(await page.locator('textarea').evaluate((box) => box.scrollHeight === box.clientHeight && box.scrollWidth === box.clientWidth));
});

test("the playground's editor marks an error in place, and says why", async (t) => {
  const page = await openPlayground(t);
  const source = `main = do -- ${HOSTILE}\n  return "é🔒" >> outptu 1`;
  await page.fill('#editor textarea', source);
  await page.waitForSelector('.is-error');
  assert.deepEqual([await drawn(page, 'error'), await drawn(page, 'string'), await drawn(page, 'built-in')], [['outptu'], ['"é🔒"'], ['return']]);
  assert.deepEqual(await drawn(page, 'comment'), [`-- ${HOSTILE}`]);
  assert.match(await page.textContent('.editor-problems'), /^Error, line 2: .*did you mean `output`\?/);
  const mark = await page.locator('.is-error').boundingBox();
  await page.mouse.move(mark.x + 2, mark.y + 5);
  assert.match(await page.getAttribute('.editor-scroller', 'title'), /did you mean/);
  await screenshot(page, 'editor');
  await keys(page, 'F8');
  assert.equal(await page.locator('#editor textarea').evaluate((box) => box.selectionStart), source.indexOf('outptu'));
  await keys(page, 'Control+End');
  await page.click('.editor-problems button');
  await keys(page, 'Control+Shift+ArrowRight');
  await page.keyboard.type('output');
  await page.waitForSelector('.editor-problems > *', { state: 'detached' });
  await keys(page, 'End');
  await page.keyboard.type(' +\n');
  await page.waitForSelector('.is-error');
  assert.deepEqual(await drawn(page, 'error'), ['+']);
});
