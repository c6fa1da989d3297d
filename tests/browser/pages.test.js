// Drives the trace page and the playground in headless Chromium. `make test-browser` runs it.
'use strict';

const assert = require('node:assert/strict');
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { after, before, test } = require('node:test');
const { pathToFileURL } = require('node:url');
const vm = require('node:vm');
const { chromium } = require('playwright-core');

const BUILD = path.resolve(process.env.BUILD ?? 'build');
const LIOFS = path.join(BUILD, 'liofs');
const PAGES = path.join(BUILD, 'pages');
const HOSTILE = '</script><img src=x onerror=alert(1)><!--';
let browser;

before(async () => {
  fs.mkdirSync(PAGES, { recursive: true });
  const executablePath = process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
  browser = await chromium.launch({ executablePath });
});
after(() => browser.close());

/** Fails the test on a script error, a dialog, or any request that leaves the machine. */
async function open(t, address, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
  const faults = [];
  page.setDefaultTimeout(30000);
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('dialog', (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on('request', (request) => /^(file|blob):/.test(request.url()) || faults.push(request.url()));
  t.after(async () => {
    await page.close();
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

async function openPlayground(t, address = pathToFileURL(path.join(BUILD, 'playground/index.html')).href, options = {}) {
  const page = await open(t, address, options);
  await page.waitForSelector('body[data-ready]');
  return page;
}

async function press(page, button) {
  await page.click(button);
  await page.waitForSelector('#stop:disabled');
  return page.textContent('#printed');
}

const screenshot = (page, name) => page.screenshot({ path: path.join(PAGES, `${name}.png`), fullPage: true });
const fitsWidth = (page) => page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth);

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

test('the playground runs, steps, takes inputs and finds a leak', async (t) => {
  const page = await openPlayground(t);
  assert.match(await press(page, '#run'), /^log.lio:9:3: error: this write would leak/);
  await page.keyboard.press('ArrowRight');
  assert.equal(await page.textContent('.position'), 'Step 2 of 13');
  await screenshot(page, 'playground');
  await page.selectOption('#auto-upgrade', 'on');
  assert.match(await press(page, '#run'), /^result: \(\)/);

  await page.selectOption('#examples', 'attack-label.lio');
  assert.match(await press(page, '#check'), /^No leak found/);
  await page.selectOption('#variant', 'naive');
  assert.match(await press(page, '#check'), /^Leak/);
  await page.getByLabel('secret at H').fill('False');
  assert.match(await press(page, '#run'), /^result: False/);
  await page.fill('#lattice', 'A < B');
  assert.match(await press(page, '#run'), /has no label `H`/);

  await page.selectOption('#examples', 'imp/loop.imp');
  assert.match(await press(page, '#run'), /round 2/);
  await page.setViewportSize({ width: 375, height: 700 });
  assert.ok(await fitsWidth(page));
});

test('the playground reports a mistake, and a link carries hostile text as text', async (t) => {
  const page = await openPlayground(t);
  await page.fill('#editor', 'main = outptu 1');
  assert.match(await press(page, '#run'), /did you mean `output`/);
  const source = `input s at L = "é"\nmain = unlabel s >>= output . (\\x -> x ++ "${HOSTILE}")`;
  await page.fill('#editor', source);
  await page.getByLabel('s at L').fill('"#%"');
  await page.click('#share');
  const linked = await openPlayground(t, await page.evaluate(() => location.href));
  assert.equal(await linked.inputValue('#editor'), source);
  assert.ok((await press(linked, '#run')).includes(`"#%${HOSTILE}"`));
  assert.equal(await linked.locator('img').count(), 0);
});

test('an endless program can be stopped', async (t) => {
  const page = await openPlayground(t);
  for (const source of ['main = main', 'main = output 1 >> main']) {
    await page.fill('#editor', source);
    await page.click('#run');
    await page.waitForSelector('.notice');
    assert.match(await press(page, '#stop'), /Stopped/);
  }
  await page.fill('#editor', 'main = return 7');
  assert.match(await press(page, '#run'), /result: 7/);
});

test('the WebAssembly build gives the native results on every example', () => {
  const engine = vm.createContext({ TextDecoder, TextEncoder, WebAssembly, addEventListener() {} });
  vm.runInContext(fs.readFileSync('src/web/engine.js', 'utf8'), engine);
  const wasm = new WebAssembly.Module(fs.readFileSync(path.join(BUILD, 'playground/liofs.wasm')));
  const files = fs.readdirSync('examples', { recursive: true }).filter((name) => /\.(lio|imp)$/.test(name));
  assert.ok(files.length > 30);
  for (const name of files.map((file) => `examples/${file}`)) {
    const job = { name, source: fs.readFileSync(name, 'utf8'), lattice: '', variant: '', observer: '', autoUpgrade: '', inputs: {} };
    for (const [command, args] of [['run', []], ['json', ['--json']], ['ni', ['ni']]]) {
      const streams = ['', ''];
      engine.performCommand(wasm, command, job, (text, isError) => { streams[Number(isError)] += text; });
      const native = spawnSync(LIOFS, [...args, name, '--no-color'], { encoding: 'utf8' });
      assert.deepEqual(streams, [native.stdout, native.stderr], `${command} ${name}`);
    }
  }
});
