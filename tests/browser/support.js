// What the browser tests share: one headless Chromium for each file, and pages that report faults.
'use strict';

const assert = require('node:assert/strict');
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { after } = require('node:test');
const { pathToFileURL } = require('node:url');
const { chromium } = require('playwright-core');

const BUILD = path.resolve(process.env.BUILD ?? 'build');
const LIOFS = path.join(BUILD, 'liofs');
const PAGES = path.join(BUILD, 'pages');
const PLAYGROUND = pathToFileURL(path.join(BUILD, 'playground/index.html')).href;
const HOSTILE = '</script><img src=x onerror=alert(1)><!--';
let launched;

fs.mkdirSync(PAGES, { recursive: true });
after(async () => (await launched)?.close());

function browser() {
  const executablePath = process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
  return (launched ??= chromium.launch({ executablePath }));
}

/** Fails the test on a script error, a dialog, or any request that leaves the machine. */
async function open(t, address, options = {}) {
  const context = await (await browser()).newContext({ viewport: { width: 1280, height: 800 }, ...options });
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(30000);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('dialog', (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on('request', (request) => /^(file|blob|data):/.test(request.url()) || faults.push(request.url()));
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(address);
  return page;
}

function tracePage(name, args, input) {
  const file = path.join(PAGES, `${name}.html`);
  fs.rmSync(file, { force: true });
  spawnSync(LIOFS, [...args, '--html', file], { input, stdio: ['pipe', 'ignore', 'ignore'] });
  return pathToFileURL(file).href;
}

/** Waits until the playground shows what its address names. */
const settled = (page) => page.waitForFunction(() => document.body.dataset.place === location.hash.slice(1));

/** `place` is what follows the # of the address. */
async function openPlayground(t, place = 'example/log.lio', options = {}) {
  const page = await open(t, `${PLAYGROUND}#${place}`, options);
  await settled(page);
  return page;
}

async function visit(page, place) {
  await page.evaluate((hash) => { location.hash = hash; }, place);
  await settled(page);
}

/** Presses a button of the playground, and gives what liofs printed. */
async function press(page, button) {
  await page.locator(button).dispatchEvent('click');
  await page.waitForFunction(() => document.getElementById('result').dataset.tone !== 'busy');
  return page.textContent('#printed');
}

const screenshot = (page, name) => page.screenshot({ path: path.join(PAGES, `${name}.png`), fullPage: true });
const fitsWidth = (page) => page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth);

module.exports = { BUILD, HOSTILE, LIOFS, fitsWidth, open, openPlayground, press, screenshot, settled, tracePage, visit };
