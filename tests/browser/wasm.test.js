// Compares the playground's engine with the native command. It needs no browser.
'use strict';

const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const vm = require('node:vm');

const BUILD = path.resolve(process.env.BUILD ?? 'build');

test('the WebAssembly build gives the native results on every example', () => {
  const engine = vm.createContext({ TextDecoder, TextEncoder, WebAssembly, addEventListener() {} });
  vm.runInContext(fs.readFileSync('src/web/engine.js', 'utf8'), engine);
  const wasm = new WebAssembly.Module(fs.readFileSync(path.join(BUILD, 'playground/liofs.wasm')));
  const files = fs.readdirSync('examples', { recursive: true }).filter((name) => /^(?!levels|assignment).*\.(lio|imp)$/.test(name));
  assert.ok(files.length > 30);
  for (const name of files.map((file) => `examples/${file}`)) {
    for (const [command, format, args] of [['run', '', []], ['run', 'json', ['--json']], ['ni', '', ['ni']]]) {
      const job = { name, source: fs.readFileSync(name, 'utf8'), format };
      const streams = ['', ''];
      engine.createInterpreter(wasm, job)(command, job, (text, isError) => { streams[Number(isError)] += text; });
      const native = spawnSync(path.join(BUILD, 'liofs'), [...args, name, '--no-color'], { encoding: 'utf8' });
      assert.deepEqual(streams, [native.stdout, native.stderr], `${args} ${name}`);
    }
  }
});
