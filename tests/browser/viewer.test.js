// What the trace viewer marks, and what it keeps in view.
'use strict';

const assert = require('node:assert/strict');
const { test } = require('node:test');
const { fitsWidth, open, screenshot, tracePage } = require('./support.js');

const PHONE = { viewport: { width: 375, height: 700 } };
const marked = (page, panel) => page.locator(`${panel} ins`).allTextContents();

/** Presses → until the frame is about `rule`. */
async function stepTo(page, rule) {
  while ((await page.textContent('.inference b')) !== rule) {
    assert.equal(await page.locator('.run-ending').isVisible(), false, `no frame of ${rule}`);
    await page.keyboard.press('ArrowRight');
  }
}

test('what a step changed is marked, and nothing else', async (t) => {
  const source = 'input s at H = 1\nmain = do\n  r <- newRef L 1\n  writeRef r 2\n  upgrade r H\n  output 7\n  forkLIO (return ())\n  unlabel s';
  const page = await open(t, tracePage('changes', ['-'], source));
  assert.deepEqual(await marked(page, '.store'), ['L', 'L', '1']);
  assert.deepEqual(await marked(page, '.scope'), ['{r#0}']);
  await stepTo(page, 'writeRef-fs');
  assert.deepEqual(await page.locator('.store td').allTextContents(), ['▶ r#0', 'L', 'L', '1 → 2']);
  assert.deepEqual(await marked(page, '.columns'), ['return ()', 'r#0 ↦ (L, L, 2)', '2']);
  await stepTo(page, 'upgradeRef');
  assert.deepEqual(await marked(page, '.store'), ['H']);
  await stepTo(page, 'output');
  assert.deepEqual(await marked(page, '.output'), ['7 at L']);
  await stepTo(page, 'forkLIO');
  assert.deepEqual(await marked(page, '.lanes'), ['new thread 1']);
  assert.deepEqual([...await marked(page, '.output'), ...await marked(page, '.store')], []);
  await stepTo(page, 'unlabel');
  assert.equal(await page.textContent('.lattice pre'), 'Current label: L → H');
  assert.equal(await page.textContent('.lattice .former'), 'L');
  assert.deepEqual(await marked(page, '.lanes'), ['H']);
});

test('the last frame has the premise that failed, and the keyboard keeps its place', async (t) => {
  const page = await open(t, tracePage('refused', ['examples/log.lio']));
  await page.getByRole('button', { name: 'End' }).press('Enter');
  assert.equal(await page.textContent('.inference b'), 'writeRef-fs-fail');
  assert.equal(await page.textContent('.refusal'), 'The premise cur ⊑ o ⊔ l fails: H ⋢ L ⊔ L');
  assert.equal(await page.textContent('.lattice .refused'), '✗ L');
  assert.equal(await page.textContent(':focus'), 'End');
  await page.keyboard.press('Home');
  assert.equal(await page.locator('.refusal, .refused, .run-ending:visible').count(), 0);
});

test('a refused label is drawn even if nothing has it', async (t) => {
  const source = '{-# LATTICE powerset #-}\ninput s at Alice = 1\nmain = unlabel s >> outputAt Bob 1';
  const page = await open(t, tracePage('unmet', ['-'], source));
  await page.keyboard.press('End');
  assert.equal(await page.textContent('.lattice .refused'), '✗ @[Bob]');
});

test("the last frame leads to another thread's stop", async (t) => {
  const page = await open(t, tracePage('child', ['examples/attack-threads.lio']));
  await page.keyboard.press('End');
  await page.getByText('Show the stop of thread 1: H ⋢ L ⊔ L').press('Enter');
  assert.equal(await page.textContent('.position'), 'End of thread 1');
  assert.equal(await page.textContent('.premises'), 'H ⋢ L ⊔ L ✗');
});

test('on a phone, long labels can be read and the ending comes into view', async (t) => {
  const page = await open(t, tracePage('payroll', ['examples/payroll.lio', '--set', 'carelessly=True']), PHONE);
  const letterHeights = await page.locator('.lattice text').evaluateAll((texts) => texts.map((text) => 13 * text.getScreenCTM().a));
  assert.ok(letterHeights.length >= 6 && Math.min(...letterHeights) >= 11, String(letterHeights));
  await page.evaluate(() => scrollTo(0, 900));
  await page.keyboard.press('End');
  const [controls, ending] = [await page.locator('.controls').boundingBox(), await page.locator('.ending').boundingBox()];
  assert.ok(ending.y >= controls.y + controls.height && ending.y + ending.height <= PHONE.viewport.height);
  assert.match(await page.textContent('.ending'), /stopped: violation of output/);
  assert.equal(await page.textContent('.lattice .refused'), '✗ @[Alice]');
  assert.ok(await fitsWidth(page));
  await screenshot(page, 'payroll-phone');
});
