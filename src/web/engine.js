// The playground's worker. It runs liofs away from the page, so an endless program freezes nothing
// and can be stopped. wasm.c is the other side.
'use strict';

/**
 * @typedef {'lattice' | 'variant' | 'rules' | 'observer' | 'autoUpgrade' | 'start' | 'clearance' | 'paper' | 'maxSteps'
 *   | 'trace' | 'format' | 'cells' | 'depth' | 'threads' | 'with'} OptionName
 * @typedef {Record<OptionName, string> & {inputs: Record<string, string>}} Options Each is empty for its default.
 * @typedef {Options & {name: string, source: string}} Program
 * @typedef {Program & {levelName?: string, level?: string, files?: Record<string, string>}} Job
 * @typedef {typeof STATUSES[number] | 'stopped' | 'crashed'} Status
 * @typedef {{text: string, isError: boolean} | {answer: string} | {trace: string} | {prompt: string}} Message
 * @typedef {(text: string, isError: boolean) => void} Writer
 * @typedef {(command: string, job: Partial<Job>, write: Writer) => Status} Interpreter
 */

/** In the order of liofs_status. */
const STATUSES = /** @type {const} */ (['ok', 'done', 'violation', 'undefined', 'limit', 'rejected', 'leak', 'write-failed', 'impossible', 'thrown', 'blocked']);
/** Their output is data for the page, and is sent whole. */
const QUESTIONS = ['analyse', 'directives', 'rules', 'level', 'answer', 'mend', 'fix'];
const MOST_SHOWN = 50000;

/**
 * @param {string} command
 * @param {Partial<Job>} job
 */
function encodeRequest(command, { inputs = {}, files = {}, ...rest }) {
  const settings = Object.entries(inputs).map(([name, literal]) => [`input ${name}`, literal]);
  const fields = [...Object.entries({ command, ...rest, ...files }), ...settings].flat();
  if (fields.some((field) => field.includes('\0'))) throw new Error('the text holds a zero byte');
  return new TextEncoder().encode(`${fields.join('\0')}\0\0`);
}

/**
 * An interpreter in an instance of its own, whose memory goes when it does.
 * @param {WebAssembly.Module} module
 * @param {Partial<Job>} options
 * @returns {Interpreter}
 */
function createInterpreter(module, options) {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  /** @type {Writer} */
  let currentWriter = () => {};
  /** @type {(isError: number, at: number, length: number) => void} */
  const write = (isError, at, length) =>
    currentWriter(decoder.decode(new Uint8Array(liofs.memory.buffer, at, length), { stream: true }), isError !== 0);
  // The C library asks for a few system calls, which liofs never makes.
  const NOT_SUPPORTED = 58;
  const system = new Proxy({}, { get: () => () => NOT_SUPPORTED });
  const instance = new WebAssembly.Instance(module, { host: { write }, wasi_snapshot_preview1: system });
  const liofs = /** @type {{memory: WebAssembly.Memory} & Record<'_initialize' | 'allocate' | 'release' | 'create' | 'perform', Function>} */ (instance.exports);

  /** @param {Uint8Array} request */
  function copyIn(request) {
    const at = liofs.allocate(request.length);
    if (!at) throw new Error('out of memory');
    new Uint8Array(liofs.memory.buffer, at, request.length).set(request);
    return at;
  }

  liofs._initialize();
  const lio = liofs.create(copyIn(encodeRequest('create', options)));
  if (!lio) throw new Error('out of memory');
  return (command, job, writer) => {
    const request = copyIn(encodeRequest(command, job));
    currentWriter = writer;
    const status = liofs.perform(lio, request);
    liofs.release(request);
    return STATUSES[status];
  };
}

/** @param {Message | {status: Status}} message */
const tell = (message) => postMessage(message);

/**
 * An endless stream of messages would freeze the page as surely as an endless loop. So outputs are
 * cut, and a little room is kept for how the run ends.
 * @returns {Writer}
 */
function pageWriter() {
  let room = MOST_SHOWN;
  return (text, isError) => {
    if (room <= 0 && (room <= -MOST_SHOWN / 10 || (!isError && text.startsWith('output at ')))) return;
    tell({ text: text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}…\n` : text, isError });
    if (room > 0 && room <= text.length) tell({ text: '(further output is not shown)\n', isError: true });
    room = room > 0 ? Math.max(room - text.length, 0) : room - text.length;
  };
}

/**
 * @param {Interpreter} interpreter
 * @param {string} command
 * @param {Partial<Job>} job
 * @param {Writer} writeError
 */
function gatherOutput(interpreter, command, job, writeError = () => {}) {
  let output = '';
  const status = interpreter(command, job, (text, isError) => {
    if (isError) writeError(text, true);
    else output += text;
  });
  return { output, status };
}

/** @type {Interpreter | undefined} */
let replInterpreter;

/**
 * @param {WebAssembly.Module} module
 * @param {string} command
 * @param {Partial<Job>} job
 */
function performInRepl(module, command, job) {
  if (command === 'repl-start' || !replInterpreter) replInterpreter = createInterpreter(module, job);
  const status = replInterpreter(command, job, pageWriter());
  tell({ prompt: gatherOutput(replInterpreter, 'repl-prompt', {}).output });
  return status;
}

/**
 * @param {WebAssembly.Module} module
 * @param {string} command
 * @param {Partial<Job>} job
 */
function performForPage(module, command, job) {
  if (command.startsWith('repl-')) return performInRepl(module, command, job);
  if (QUESTIONS.includes(command)) {
    const { output, status } = gatherOutput(createInterpreter(module, job), command, job, pageWriter());
    if (output) tell({ answer: output });
    return status;
  }
  // The trace comes first because it is bounded, and the run may not be.
  if (command === 'run') {
    const { output, status } = gatherOutput(createInterpreter(module, job), 'trace', job);
    if (status === 'ok') tell({ trace: output });
  }
  return createInterpreter(module, job)(command, job, pageWriter());
}

addEventListener('message', ({ data: { module, command, job } }) => {
  try {
    tell({ status: performForPage(module, command, job) });
  } catch (error) {
    tell({ text: `liofs: error: ${error instanceof Error ? error.message : error}\n`, isError: true });
    tell({ status: 'crashed' });
  }
});
