// The playground's worker. It runs liofs away from the page, so an endless program freezes nothing
// and can be stopped. wasm.c is the other side.
'use strict';

/**
 * @typedef {object} Job
 * @property {string} name
 * @property {string} source
 * @property {string} lattice Empty for the program's own, like the next three.
 * @property {string} variant
 * @property {string} observer
 * @property {string} autoUpgrade "on" or "off".
 * @property {Record<string, string>} inputs
 * @typedef {{trace: string} | {text: string} | {finished: true}} Message
 */

/**
 * Performs one command in a fresh instance. Returns its liofs_status.
 * @param {WebAssembly.Module} module
 * @param {string} command
 * @param {Job} job
 * @param {(text: string, isError: boolean) => void} write
 */
function performCommand(module, command, job, write) {
  const decoder = new TextDecoder();
  /** @type {(isError: number, at: number, length: number) => void} */
  const hostWrite = (isError, at, length) =>
    write(decoder.decode(new Uint8Array(liofs.memory.buffer, at, length), { stream: true }), isError !== 0);
  // The C library asks for a few system calls, which liofs never makes.
  const NOT_SUPPORTED = 58;
  const system = new Proxy({}, { get: () => () => NOT_SUPPORTED });
  const instance = new WebAssembly.Instance(module, { host: { write: hostWrite }, wasi_snapshot_preview1: system });
  const liofs = /** @type {{memory: WebAssembly.Memory} & Record<'_initialize' | 'allocate' | 'perform', Function>} */ (instance.exports);
  liofs._initialize();
  const fields = [command, job.name, job.source, job.lattice, job.variant, job.observer, job.autoUpgrade,
    ...Object.entries(job.inputs).flat(), ''];
  if (fields.some((field) => field.includes('\0'))) throw new Error('the text holds a zero byte');
  const request = new TextEncoder().encode(`${fields.join('\0')}\0`);
  const at = liofs.allocate(request.length);
  new Uint8Array(liofs.memory.buffer, at, request.length).set(request);
  return Number(liofs.perform(at));
}

/** @param {Message} message */
const tell = (message) => postMessage(message);

/**
 * @param {WebAssembly.Module} module
 * @param {string} command
 * @param {Job} job
 */
function performForPage(module, command, job) {
  // An endless stream of messages would freeze the page as surely as an endless loop.
  let room = 50000;
  if (command === 'run') {
    let trace = '';
    if (performCommand(module, 'trace', job, (text, isError) => { trace += isError ? '' : text; }) === 0) tell({ trace });
  }
  performCommand(module, command, job, (text, isError) => {
    if (room > 0 || (room > -5000 && (isError || !text.startsWith('output at ')))) {
      tell({ text: text.length > 50000 ? `${text.slice(0, 50000)}…\n` : text });
      if (room > 0 && room <= text.length) tell({ text: '(further output is not shown)\n' });
      room = room > 0 ? Math.max(room - text.length, 0) : room - text.length;
    }
  });
}

addEventListener('message', (event) => {
  const { module, command, job } = event.data;
  try {
    performForPage(module, command, job);
  } catch (error) {
    tell({ text: `liofs: error: ${error instanceof Error ? error.message : error}\n` });
  }
  tell({ finished: true });
});
