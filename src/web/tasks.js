// The page's side of the workers. engine.js is the other side.
/* global byId, bytesOf */
/* exported createEngine, askEngine */
'use strict';

const compiledLibrary = WebAssembly.compile(bytesOf(byId('wasm', HTMLScriptElement)));
const engineAddress = URL.createObjectURL(new Blob([byId('engine', HTMLScriptElement).text], { type: 'text/javascript' }));

/** A worker that is started when needed, and performs commands in the order given. */
function createEngine() {
  /** @type {Worker | undefined} */
  let worker;
  /** @type {{listen: (message: Message) => void, finish: (status: Status) => void}[]} */
  let waiting = [];

  /** Ends whatever is under way, and with it a REPL's session. @param {Status} status */
  function stop(status = 'stopped') {
    const dropped = waiting;
    worker?.terminate();
    [worker, waiting] = [undefined, []];
    for (const task of dropped) task.finish(status);
  }

  /** @param {string} reason */
  function fail(reason) {
    waiting[0]?.listen({ text: `liofs: error: ${reason}\n`, isError: true });
    stop('crashed');
  }

  function start() {
    const started = new Worker(engineAddress);
    started.addEventListener('error', (event) => started === worker && fail(event.message || 'this browser could not start a worker'));
    started.addEventListener('message', ({ data }) => {
      if (started !== worker) return;
      if ('status' in data) waiting.shift()?.finish(data.status);
      else waiting[0]?.listen(data);
    });
    return started;
  }

  /**
   * @param {string} command
   * @param {Partial<Job>} job
   * @param {(message: Message) => void} listen
   * @returns {Promise<Status>}
   */
  const perform = (command, job, listen) => new Promise((finish) => {
    const target = (worker ??= start());
    waiting.push({ listen, finish });
    compiledLibrary.then((module) => target.postMessage({ module, command, job }), (error) => fail(String(error)));
  });

  return { perform, stop, isBusy: () => waiting.length > 0 };
}

/** For the short questions that must not wait for a run. */
const quickEngine = createEngine();

/**
 * @param {string} command
 * @param {Partial<Job>} job
 */
async function askEngine(command, job) {
  let [answer, errors] = ['', ''];
  await quickEngine.perform(command, job, (message) => {
    if ('answer' in message) answer = message.answer;
    if ('text' in message) errors += message.text;
  });
  return { answer, errors };
}
