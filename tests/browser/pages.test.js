// Drives the trace page in headless Chromium. `make test-browser` runs it.
'use strict';

const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { test } = require('node:test');
const { HOSTILE, LIOFS, fitsWidth, open, screenshot, tracePage } = require('./support');

test('a trace page steps by keys, buttons and slider, to the stop', async (t) => {
  const page = await open(t, tracePage('log', ['examples/log.lio']));
  assert.equal(await page.textContent('.source mark'), 'newRef L ""');
  assert.equal(await page.textContent('.premises'), 'L ⊑ L ✓');
  await page.keyboard.press('ArrowRight');
  await page.getByText('Next').click();
  await page.keyboard.press('ArrowLeft');
  assert.equal(await page.textContent('.position'), 'Step 2 of 13');
  await page.getByLabel('Hide pure steps').check();
  await page.locator('input[type=range]').fill('3');
  assert.equal(await page.textContent('.inference b'), 'writeRef-fs-fail');
  assert.equal(await page.textContent('.premises'), 'H ⋢ L ⊔ L ✗');
  assert.equal(await page.textContent('.lattice .current'), '▶ H');
  assert.deepEqual(await page.locator('.store td').allTextContents(), ['log#0', 'L', 'L', '"nothing secret yet"']);
  await page.keyboard.press('End');
  assert.match(await page.textContent('.ending'), /this write would leak/);
  await screenshot(page, 'stop');
});

test('scopes and threads show, in light and dark, on a projector and a phone', async (t) => {
  const scoped = await open(t, tracePage('cured', ['examples/poison-pill-cured.lio']));
  await scoped.locator('input[type=range]').fill('15');
  assert.equal(await scoped.textContent('.scope pre'), '{notes#1}');
  await scoped.setViewportSize({ width: 1280, height: 700 });
  await scoped.locator('input[type=range]').blur();
  await screenshot(scoped, 'trace');
  const address = tracePage('threads', ['examples/attack-threads.lio', '--lattice', 'L < A < H, L < B < H']);
  for (const [name, width, height] of [['projector', 1920, 1080], ['phone', 375, 700]]) {
    const page = await open(t, address, { viewport: { width, height }, colorScheme: 'dark' });
    await page.locator('input[type=range]').fill('22');
    assert.deepEqual(await page.locator('.lanes td:first-child').allTextContents(), ['0: L', '1: H']);
    assert.ok(await fitsWidth(page));
    await screenshot(page, name);
  }
});

test('program text stays text in a trace page', async (t) => {
  const page = await open(t, tracePage('hostile', ['-'], `-- é 🔒\nmain = output "${HOSTILE}"`));
  assert.equal(await page.textContent('.source mark'), `output "${HOSTILE}"`);
  assert.equal(await page.locator('img').count(), 0);
});

test('a page for an observer holds no secret', async (t) => {
  const address = tracePage('observed', ['examples/log-upgrade.lio', '--observer', 'L']);
  assert.doesNotMatch(fs.readFileSync(new URL(address), 'utf8'), /1234/);
  assert.equal(await (await open(t, address)).textContent('.source mark'), 'newRef L ""');
});

test('a long trace is cut with a notice, and the page stays small', async (t) => {
  const page = await open(t, tracePage('long', ['-', '--max-steps', '20000'], 'main = main'));
  assert.match(await page.textContent('.notice'), /first 10000 steps/);
  await page.keyboard.press('End');
  assert.equal(await page.textContent('.position'), 'Step 10000 of 10000');
  assert.ok((await page.locator('*').count()) < 1000);
});

test('a long run gets a page of effects, with exact numbers and values', async (t) => {
  const source = 'go n a b = if n == 0 then a else go (n - 1) b (a + b)\nmain = do\n  r <- newRef L (go 78 0 1)\n  readRef r >>= output';
  const steps = /"steps": ?(\d+)/.exec(spawnSync(LIOFS, ['-', '--json'], { input: source, encoding: 'utf8' }).stdout)[1];
  assert.ok(BigInt(steps) > 2n ** 53n);
  const page = await open(t, tracePage('effects', ['-'], source));
  assert.match(await page.textContent('.notice'), /too long to show every step.*2 are effects/);
  await page.locator('input[type=range]').fill('1');
  assert.equal(await page.textContent('.position'), `Step ${BigInt(steps) - 1n} of ${steps}`);
  assert.deepEqual(await page.locator('.store td').allTextContents(), ['r#0', 'L', 'L', '8944394323791464']);
  await screenshot(page, 'effects');
});
