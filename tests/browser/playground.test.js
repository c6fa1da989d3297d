// Drives the playground in headless Chromium. Loading the page is the slow part, so tests share one where they can.
'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const { test } = require('node:test');
const { HOSTILE, fitsWidth, openPlayground, press, screenshot, settled, visit } = require('./support');

const TEXT = '#editor textarea';
const read = (file) => fs.readFileSync(file, 'utf8');
const option = (name) => `#options [name="${name}"]`;
const isInView = (page, selector) => page.locator(selector).first().evaluate((node) => {
  const { left, top, bottom } = node.getBoundingClientRect();
  return top >= 0 && bottom <= innerHeight && node.contains(document.elementFromPoint(left + 4, top + 4));
});

async function reload(page) {
  await page.reload();
  await settled(page);
}

async function enter(page, line) {
  const before = (await page.textContent('#transcript')).length;
  await page.fill('#entry', line);
  await page.keyboard.press('Enter');
  await page.waitForSelector('#repl[aria-busy="false"]');
  return (await page.textContent('#transcript')).slice(before);
}

test('levels', async (t) => {
  const page = await openPlayground(t, '');
  const stems = fs.readdirSync('examples/levels').filter((name) => name.endsWith('.lio')).map((name) => name.slice(0, -'.lio'.length));

  await t.test('the first is played by keyboard alone, with hints one at a time', async () => {
    const tabTo = async (selector) => {
      for (let presses = 0; !await page.locator(selector).evaluate((node) => node === document.activeElement); presses++) {
        assert.ok(presses < 30, `Tab does not reach ${selector}`);
        await page.keyboard.press('Tab');
      }
    };
    assert.equal(await page.locator('#level-list li').count(), stems.length);
    await tabTo('#continue');
    await page.keyboard.press('Enter');
    await page.waitForSelector('#hint');
    assert.equal(await page.locator('#hints li').count(), 0);
    await tabTo('#hint');
    await page.keyboard.press('Enter');
    assert.equal(await page.locator('#hints li').count(), 1);
    await tabTo(TEXT);
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.insertText(read(`examples/levels/solutions/${stems[0]}.lio`));
    await page.keyboard.press('Control+Shift+Enter');
    await page.waitForSelector('#result[data-tone="good"]');
    await page.keyboard.press('Escape');
    await tabTo('#offers a');
    await page.keyboard.press('Enter');
    await page.getByText('Level 2 of').waitFor();
  });

  await t.test('each runs, is lost by a wrong answer, and is won by its solution', async () => {
    assert.ok(stems.length >= 12);
    for (const stem of stems) {
      const ending = fs.existsSync(`examples/levels/solutions/${stem}.rules`) ? 'rules' : 'lio';
      await visit(page, `level/${stem}`);
      for (const [folder, verdict] of [['tests/levels', /^Not yet: \S/], ['examples/levels/solutions', /^Solved/]]) {
        await page.fill(TEXT, read(`${folder}/${stem}.${ending}`));
        await press(page, '#answer');
        assert.match(await page.textContent('#outcome'), verdict, `${folder}/${stem}`);
      }
      assert.match(await press(page, '#run'), /output at/, `a run of ${stem} has the level's rules`);
    }
  });

  await t.test('progress, answers and hints survive a reload', async () => {
    await visit(page, `level/${stems[0]}`);
    await reload(page);
    assert.equal(await page.inputValue(TEXT), read(`examples/levels/solutions/${stems[0]}.lio`));
    assert.equal(await page.locator('#hints li').count(), 1);
    assert.equal(await page.locator('.rule-pair figure').count(), 2);
    await screenshot(page, 'level');
    await visit(page, 'levels');
    assert.equal(await page.textContent('#progress-text'), `${stems.length} of ${stems.length} solved`);
  });
});

test('programs', async (t) => {
  const page = await openPlayground(t);

  await t.test('a stop is traced, and one click mends it', async () => {
    assert.match(await press(page, '#run'), /^log.lio:9:3: error: this write would leak/);
    await page.keyboard.press('ArrowRight');
    assert.equal(await page.textContent('.position'), 'Step 2 of 13');
    await page.waitForSelector('#mend');
    await screenshot(page, 'playground');
    assert.match(await press(page, '#mend'), /^result: /);
    assert.notEqual(await page.inputValue(TEXT), read('examples/log.lio'));
    await page.keyboard.press('ControlOrMeta+z');
    assert.equal(await page.inputValue(TEXT), read('examples/log.lio'));
  });

  await t.test('the longer search offers a mend too, and the text can be downloaded', async () => {
    assert.match(await press(page, '#fix'), /^ +\d+ \| /m);
    assert.ok(await page.isVisible('#mend'));
    const [saved] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
    assert.deepEqual([saved.suggestedFilename(), read(await saved.path())], ['log.lio', read('examples/log.lio')]);
  });

  await t.test('options, inputs and rule edits reach the run and the search for a leak', async () => {
    await page.selectOption(option('autoUpgrade'), 'on');
    assert.match(await press(page, '#run'), /^result: \(\)/);
    await visit(page, 'example/attack-label.lio');
    assert.match(await press(page, '#ni'), /^No leak found/);
    await page.fill(option('rules'), 'writeRef-fs: require True; l := l ⊔ cur');
    assert.match(await press(page, '#ni'), /^Leak/);
    await page.getByLabel('secret at H').fill('False');
    assert.match(await press(page, '#run'), /^result: False/m);
    await page.fill(option('rules'), 'writeRef-fs: require nothing');
    assert.match(await press(page, '#run'), /^edits.rules:1:\d+: error/);
    await page.fill(option('rules'), '');
    await page.fill(option('lattice'), 'A < B');
    assert.match(await press(page, '#run'), /has no label `H`/);
  });

  await t.test('verify passes the standard rules, and finds a leak in edited ones', async () => {
    await visit(page, 'scratch');
    await page.click('#verifying summary');
    await page.selectOption(option('cells'), '1');
    assert.match(await press(page, '#verify'), /No leak|No program/i);
    assert.equal(await page.getAttribute('#result', 'data-tone'), 'good');
    await page.fill(option('rules'), 'writeRef-fs: require True');
    assert.match(await press(page, '#verify'), /main =/);
    assert.equal(await page.textContent('#outcome'), 'These rules leak');
    await page.getByText('Open this program').click();
    await settled(page);
    assert.match(await press(page, '#ni'), /^Leak/);
    await visit(page, 'scratch');
    await page.click('#reset');
  });

  await t.test('an example has its own options, and offers each of its runs', async () => {
    await visit(page, 'example/variants/check-once.lio');
    assert.equal(await page.inputValue(option('variant')), 'check-once');
    await page.waitForSelector('#runs button');
    assert.deepEqual(await page.locator('#runs button').allTextContents(), ['ni --variant check-once', 'ni']);
    assert.match(await press(page, '#runs button >> nth=0'), /^Leak/);
    assert.match(await press(page, '#runs button >> nth=1'), /^No leak/);
    await page.fill(option('rules'), 'output: require True');
    await press(page, '#runs button >> nth=0');
    assert.equal(await page.inputValue(option('rules')), '');
    await press(page, '#runs button:has-text("your options")');
    assert.equal(await page.inputValue(option('rules')), 'output: require True');
    await visit(page, 'example/extensions/password.lio');
    await press(page, '#runs button:has-text("swordfish")');
    assert.equal(await page.inputValue('#inputs [data-input="guess"]'), '"swordfish"');
    await visit(page, 'example/imp/loop.imp');
    assert.match(await press(page, '#run'), /round 2/);
    assert.match(await press(page, '#runs button:has-text("compare")'), /^[[{]/);
  });

  await t.test('an input can be set whatever its name and its layout', async () => {
    const source = ['input rules at H = 1; input elements at H = 2', 'input depth {- of what? -} at H -- secret', '  = 3',
      'main = mapM unlabel [rules, elements, depth] >>= output'].map((line) => `  ${line}\n`).join('');
    const program = { source, rules: 'output: require True', inputs: { rules: '4', elements: '5', depth: '6' } };
    await visit(page, encodeURIComponent(JSON.stringify(program)));
    assert.match(await press(page, '#run'), /^output at L: \[4,5,6\]/);
    await page.fill('#inputs [data-input="depth"]', '7');
    await reload(page);
    assert.match(await press(page, '#run'), /^output at L: \[4,5,7\]/);
  });

  await t.test('no example has a run with an option that the page leaves out', async () => {
    const leftOut = await page.evaluate(`Promise.all(carriedPaths(EXAMPLE_FILE).map((path) => runsOf(carriedText(path), path.replace(/[^/]*$/, ''))))
      .then((runs) => runs.flat().map((run) => run.leftOut))`);
    assert.ok(leftOut.length > 50);
    assert.deepEqual(leftOut.flat(), []);
  });

  await t.test('a mistake is marked while typing, and reported by a run', async () => {
    await visit(page, 'scratch');
    await page.fill(TEXT, 'main = outptu 1');
    await page.locator('#editor').getByText('did you mean').waitFor();
    assert.match(await press(page, '#run'), /did you mean `output`/);
  });

  await t.test('an endless program shows that it runs, does not hold up the editor, and can be stopped', async () => {
    for (const source of ['main = main', 'main = output 1 >> main']) {
      await page.fill(TEXT, source);
      await page.click('#run');
      await page.waitForSelector('#viewer .notice');
      await page.fill(TEXT, 'main = outptu 1');
      await page.locator('#editor').getByText('did you mean').waitFor();
      assert.equal(await page.textContent('#outcome'), 'Running…');
      await press(page, '#stop');
      assert.equal(await page.textContent('#outcome'), 'You stopped it');
    }
    await page.fill(TEXT, 'main = return 7');
    assert.match(await press(page, '#run'), /result: 7/);
  });

  await t.test('a draft survives another example, a reload, and a reset that is undone', async () => {
    await visit(page, 'example/threads.lio');
    await page.fill(TEXT, 'main = return "mine"');
    await page.fill(option('observer'), 'H');
    await page.selectOption('#examples', 'scratch');
    await settled(page);
    assert.equal(await page.inputValue(TEXT), 'main = return 7');
    await page.selectOption('#examples', { label: 'threads.lio (edited)' });
    await settled(page);
    await page.click('#reset');
    assert.equal(await page.inputValue(TEXT), read('examples/threads.lio'));
    await reload(page);
    await page.getByText('Undo reset').click();
    assert.deepEqual([await page.inputValue(TEXT), await page.inputValue(option('observer'))], ['main = return "mine"', 'H']);
  });

  await t.test('an edit in another tab shows in this one, and can be undone', async () => {
    const other = await page.context().newPage();
    await other.goto(page.url());
    await settled(other);
    await other.fill(TEXT, 'main = return "theirs"');
    await page.waitForFunction((box) => document.querySelector(box).value === 'main = return "theirs"', TEXT);
    await other.close();
    await page.press(TEXT, 'ControlOrMeta+z');
    assert.equal(await page.inputValue(TEXT), 'main = return "mine"');
  });

  await t.test('a link carries text as text, and overwrites no draft', async () => {
    const source = `input s at L = "é"\nmain = unlabel s >>= output . (\\x -> x ++ "${HOSTILE}")`;
    await page.fill(TEXT, source);
    await page.getByLabel('s at L').fill('"#%"');
    await page.click('#share');
    const { hash } = new URL(await page.inputValue('#link'));
    await page.fill(TEXT, 'main = return "later"');
    await visit(page, hash);
    assert.equal(await page.inputValue(TEXT), source);
    assert.ok((await press(page, '#run')).includes(`"#%${HOSTILE}"`));
    await page.fill(option('lattice'), HOSTILE);
    assert.match(await press(page, '#run'), /error/);
    assert.equal(await page.locator('img').count(), 0);
    await visit(page, 'example/threads.lio');
    assert.equal(await page.inputValue(TEXT), 'main = return "later"');
    await page.selectOption('#examples', { label: 'threads.lio, from a link (edited)' });
    await settled(page);
    assert.equal(await page.inputValue(option('lattice')), HOSTILE);
  });

  await t.test('a link of version 0.2.0 opens, and a damaged one is reported', async () => {
    const job = { name: 'old.lio', source: 'input n at L = 1\nmain = unlabel n', lattice: '', variant: 'naive', observer: '', autoUpgrade: 'on', inputs: { n: '5' } };
    const place = encodeURIComponent(JSON.stringify(job));
    await visit(page, place);
    assert.equal(await page.inputValue(option('variant')), 'naive');
    assert.match(await press(page, '#run'), /^result: 5/m);
    await visit(page, place.slice(0, -9));
    assert.match(await page.textContent('#address-notice'), /damaged or cut short/);
  });

  await t.test('the REPL keeps its label, its history, and its session through a stop', async () => {
    await visit(page, 'repl');
    await enter(page, 'input h at H = 20\nx <- unlabel h');
    assert.equal(await page.textContent('#prompt'), 'H>');
    await page.fill('#entry', 'outputAt H 1 >> forever (outputAt H 2)');
    await page.keyboard.press('Enter');
    await page.getByText('output at H: 2').first().waitFor();
    await page.keyboard.press('Escape');
    await page.waitForSelector('#repl[aria-busy="false"]');
    assert.match(await page.textContent('#transcript'), /Stopped\. The session is as it was/);
    assert.match(await enter(page, 'x + 1'), /\n21\n$/);
    assert.ok((await enter(page, `"${HOSTILE}"`)).endsWith(`\n"${HOSTILE}"\n`));
    assert.equal(await page.locator('img').count(), 0);
    await page.keyboard.press('ArrowUp');
    await page.keyboard.press('ArrowUp');
    assert.equal(await page.inputValue('#entry'), 'x + 1');
  });

  await t.test('the REPL loads and reloads the program in the editor', async () => {
    await visit(page, 'scratch');
    await visit(page, 'repl');
    await page.click('#repl-load');
    assert.match(await enter(page, 'main'), /\n7\n$/);
    await visit(page, 'scratch');
    await page.fill(TEXT, 'main = return 8');
    await visit(page, 'repl');
    assert.match(await enter(page, ':r\nmain'), /\n8\n$/);
  });

  await t.test('each link of the manual leads to a page and a section that exist', async () => {
    const [links, sections] = [new Set(), new Set(['manual'])];
    for (const name of fs.readdirSync('docs').filter((file) => file.endsWith('.md'))) {
      const place = `manual/${name.slice(0, -'.md'.length)}`;
      await visit(page, place);
      const found = await page.evaluate(() => ({
        links: [...document.querySelectorAll('#manual a[href^="#manual"]')].map((link) => link.hash.slice(1)),
        sections: [...document.querySelectorAll('#article [data-section]')].map((heading) => heading.dataset.section),
        prose: [...document.querySelectorAll('#article :is(p, li, td)')].flatMap((node) => [...node.childNodes]).map((node) => node.nodeValue).join(' '),
      }));
      assert.doesNotMatch(found.prose, /`|\]\(|\*\*/, `${name} has markup that is not rendered`);
      for (const link of found.links) links.add(link);
      for (const section of ['', ...found.sections]) sections.add(section ? `${place}:${section}` : place);
    }
    assert.ok(links.size > 30);
    assert.deepEqual([...links].filter((link) => !sections.has(link)), []);
    await visit(page, 'manual/commands:json');
    assert.ok(await isInView(page, '[data-section="json"]'));
  });
});

test('on a phone, each view fits, and a stop shows its help and its mend', async (t) => {
  const page = await openPlayground(t, 'example/log.lio', { viewport: { width: 375, height: 667 }, colorScheme: 'dark' });
  await page.click('#run');
  await page.waitForSelector('#mend');
  for (const part of ['#outcome', '.said-help', '#mend']) assert.ok(await isInView(page, part), part);
  await screenshot(page, 'playground-phone');
  for (const place of ['example/log.lio', 'levels', 'level/02-write-down', 'repl', 'manual/commands']) {
    await visit(page, place);
    assert.ok(await fitsWidth(page), place);
  }
});

test('storage that is damaged, full or missing is reported, and does no harm', async (t) => {
  const page = await openPlayground(t, 'scratch');
  const keepsDraft = async (source, notice) => {
    await page.fill(TEXT, source);
    assert.match(await page.textContent('#storage-notice:visible'), notice);
    await visit(page, 'example/log.lio');
    await visit(page, 'scratch');
    assert.equal(await page.inputValue(TEXT), source);
  };
  await page.evaluate(() => localStorage.setItem('liofs:draft:example/log.lio', '{"source": "main = re'));
  await visit(page, 'example/log.lio');
  assert.equal(await page.inputValue(TEXT), read('examples/log.lio'));
  assert.equal(await page.evaluate(() => localStorage.getItem('liofs:damaged:draft:example/log.lio')), '{"source": "main = re');
  await visit(page, 'scratch');
  await keepsDraft('main = return 1', /could not be read/);

  await page.evaluate(() => {
    for (let size = 2 ** 22; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler ${size}`, 'x'.repeat(size));
      } catch {
        // A smaller one may fit.
      }
    }
  });
  await keepsDraft(`main = return 2 -- ${'longer '.repeat(30)}`, /storage is full/);

  await page.addInitScript(() => Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('', 'SecurityError'); } }));
  await reload(page);
  await keepsDraft('main = return 3', /no storage/);
  assert.match(await press(page, '#run'), /result: 3/);
});
