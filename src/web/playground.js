// The playground's page: the editor, the settings, and the worker's comings and goings.
/* global element, showTrace */
'use strict';

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
function byId(id, kind) {
  const node = document.getElementById(id);
  if (!(node instanceof kind)) throw new Error(`the page has no #${id}`);
  return node;
}

/** @param {Element} holder A script element whose text is base64. */
const bytesOf = (holder) => Uint8Array.from(atob(holder.textContent ?? ''), (letter) => letter.charCodeAt(0));

const editor = byId('editor', HTMLTextAreaElement);
const lineNumbers = byId('line-numbers', HTMLPreElement);
const examples = byId('examples', HTMLSelectElement);
const language = byId('language', HTMLSelectElement);
const inputFields = byId('inputs', HTMLDivElement);
const printed = byId('printed', HTMLPreElement);
const viewer = byId('viewer', HTMLDivElement);
const stopButton = byId('stop', HTMLButtonElement);
const settings = {
  lattice: byId('lattice', HTMLInputElement),
  variant: byId('variant', HTMLSelectElement),
  observer: byId('observer', HTMLInputElement),
  autoUpgrade: byId('auto-upgrade', HTMLSelectElement),
};
const compiled = WebAssembly.compile(bytesOf(byId('wasm', HTMLScriptElement)));
const engineAddress = URL.createObjectURL(new Blob([byId('engine', HTMLScriptElement).text], { type: 'text/javascript' }));
const exampleHolders = [...document.querySelectorAll('script.example')];

/** @type {Worker | undefined} */
let running;
let stem = 'program';

/** @returns {Record<string, string>} */
function chosenInputs() {
  const fields = [...inputFields.querySelectorAll('input')].filter((field) => field.value.trim());
  return Object.fromEntries(fields.map((field) => [field.name, field.value]));
}

/**
 * A field for each input that the program seems to declare. An empty one keeps the declared value.
 * @param {Record<string, string>} values
 */
function showInputs(values) {
  const declarations = editor.value.matchAll(/^input\s+([a-z_][\w']*)\s+at\s+(@\[.*?\]|\w+)\s*=\s*("(?:\\.|[^"\\\n])*"|\S+)/gm);
  inputFields.replaceChildren(...[...declarations].map(([, name, label, declared]) => {
    const value = Object.hasOwn(values, name) ? String(values[name]) : '';
    const field = Object.assign(element('input', ''), { type: 'text', name, placeholder: declared, value });
    return element('label', '', `${name} at ${label}`, field);
  }));
}

function showLineNumbers() {
  lineNumbers.textContent = editor.value.split('\n').map((_, index) => index + 1).join('\n');
  lineNumbers.scrollTop = editor.scrollTop;
}

/** @returns {Job} */
function currentJob() {
  return {
    name: `${stem}.${language.value}`,
    source: editor.value,
    lattice: settings.lattice.value.trim(),
    variant: settings.variant.value,
    observer: settings.observer.value.trim(),
    autoUpgrade: settings.autoUpgrade.value,
    inputs: chosenInputs(),
  };
}

function stopRunning() {
  running?.terminate();
  running = undefined;
  stopButton.disabled = true;
}

/** @param {Partial<Job>} job It may come from a link, so nothing in it is trusted. */
function showJob(job) {
  stopRunning();
  const [, base = 'program', ending = 'lio'] = /([\w-]+)\.(lio|imp)$/.exec(String(job.name)) ?? [];
  [stem, language.value, editor.value] = [base, ending, String(job.source ?? '')];
  for (const [key, field] of Object.entries(settings)) field.value = String(job[/** @type {keyof Job} */ (key)] ?? '');
  showInputs(Object(job.inputs));
  showLineNumbers();
  printed.textContent = '';
  viewer.replaceChildren();
}

/**
 * @param {string} command
 * @param {(message: Message) => void} listen
 */
function startWorker(command, listen) {
  const [worker, job] = [new Worker(engineAddress), currentJob()];
  worker.addEventListener('message', (event) => listen(event.data));
  compiled.then((module) => worker.postMessage({ module, command, job }));
  return worker;
}

/** @param {string} command */
function perform(command) {
  stopRunning();
  printed.textContent = '';
  viewer.replaceChildren();
  stopButton.disabled = false;
  const worker = startWorker(command, (message) => {
    if (worker !== running) return;
    if ('text' in message) printed.append(message.text);
    else if ('trace' in message) showTrace(viewer, JSON.parse(message.trace));
    else stopRunning();
  });
  running = worker;
}

/** The variants are those that this build of liofs lists. */
function listVariants() {
  let listing = '';
  return new Promise((resolve) => {
    const worker = startWorker('rules', (message) => {
      listing += 'text' in message ? message.text : '';
      if (!('finished' in message)) return;
      worker.terminate();
      for (const [, name, title] of listing.slice(listing.indexOf('\nVariants')).matchAll(/^ {2}(\S+) +(.*)$/gm)) {
        settings.variant.append(Object.assign(new Option(name), { title }));
      }
      resolve(undefined);
    });
  });
}

function showExample() {
  const holder = exampleHolders.find((candidate) => candidate.getAttribute('data-name') === examples.value);
  // Lines for `liofs test` mean nothing here.
  if (holder) showJob({ name: examples.value, source: new TextDecoder().decode(bytesOf(holder)).replace(/^-- liofs:.*\n/gm, '') });
}

function showLinkedJob() {
  try {
    showJob(JSON.parse(decodeURIComponent(location.hash.slice(1))));
    examples.value = '';
  } catch {
    printed.textContent = 'This link is damaged or cut short, so its program cannot be read.';
  }
}

async function share() {
  history.replaceState(null, '', `#${encodeURIComponent(JSON.stringify(currentJob()))}`);
  const copied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
  printed.textContent = `The address of this page now holds the program and its settings${copied ? ', and is copied' : ''}.`;
}

async function openPlayground() {
  examples.append(...exampleHolders.map((holder) => new Option(holder.getAttribute('data-name') ?? '')));
  await listVariants();
  examples.addEventListener('change', showExample);
  editor.addEventListener('input', () => showInputs(chosenInputs()));
  for (const event of ['input', 'scroll']) editor.addEventListener(event, showLineNumbers);
  editor.addEventListener('keydown', (event) => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) perform('run');
  });
  byId('run', HTMLButtonElement).addEventListener('click', () => perform('run'));
  byId('check', HTMLButtonElement).addEventListener('click', () => perform('ni'));
  byId('share', HTMLButtonElement).addEventListener('click', share);
  stopButton.addEventListener('click', () => {
    stopRunning();
    printed.append('Stopped.\n');
  });
  addEventListener('hashchange', showLinkedJob);
  examples.value = 'log.lio';
  showExample();
  if (location.hash) showLinkedJob();
  document.body.dataset.ready = 'true';
}

openPlayground();
