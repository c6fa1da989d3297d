// The REPL: its transcript, its history, and a worker that keeps its session.
/* global byId, carriedText, createEngine, element, isTexts, openProgram, printedNodes, recall, remember, showElapsed */
/* exported showRepl */
'use strict';

/** @typedef {{command: string, job: Partial<Job>}} ReplEntry */

const MOST_HISTORY = 200;
const MOST_ENTRIES_SHOWN = 500;

const replEngine = createEngine();
const transcript = byId('transcript', HTMLElement);
const entryField = byId('entry', HTMLTextAreaElement);
const promptLabel = byId('prompt', HTMLElement);
const replStop = byId('repl-stop', HTMLButtonElement);
/** @type {ReplEntry[]} Stopping an entry ends the worker, so these are played again to get the session back. */
let sessionEntries = [];
/** @type {Record<string, string>} The files that were loaded, as they were last read. */
let sessionFiles = {};
/** Entries wait their turn here. */
let replQueue = Promise.resolve();
/** It counts stops, so that what waited behind a stopped entry is dropped. */
let replStops = 0;
/** How far back the history is shown, and what had been typed before that. */
let [historyDepth, unsentEntry] = [0, ''];

const replHistory = () => recall('history', isTexts) ?? [];

/** Adds to the last entry. @param {(Node | string)[]} nodes */
const transcribe = (...nodes) => (transcript.lastElementChild ?? transcript.appendChild(element('span', ''))).append(...nodes);

/**
 * @param {ReplEntry} entry
 * @param {boolean} isShown
 */
const sendEntry = ({ command, job }, isShown) => replEngine.perform(command, job, (message) => {
  if ('prompt' in message) promptLabel.textContent = message.prompt;
  else if ('text' in message && isShown) transcribe(...message.isError ? printedNodes(message.text) : [message.text]);
});

/** @param {Partial<Job>} options */
async function startSession({ lattice = '', variant = '', rules = '', autoUpgrade = '', start = '', clearance = '', paper = '' }) {
  const options = { lattice, variant, rules, autoUpgrade, start, clearance, paper };
  const named = Object.entries(options).filter(([, value]) => value).map(([name, value]) => `${name} ${value.trim()}`);
  transcribe(element('span', 'faint', `A new session${named.length ? `, with ${named.join('; ')}` : ''}.\n`));
  [sessionEntries, sessionFiles] = [[{ command: 'repl-start', job: options }], {}];
  if (await sendEntry(sessionEntries[0], true) === 'rejected' && named.length) await startSession({});
}

async function restoreSession() {
  transcribe(element('span', 'faint', 'Stopped. The session is as it was before that entry.\n'));
  for (const entry of sessionEntries) if (await sendEntry(entry, false) === 'stopped') return startSession({});
}

/** The program in the editor, or else an example. @param {string} name */
function replFile(name) {
  const open = openProgram();
  return open?.name === name ? open.source : sessionFiles[name] ?? carriedText(name) ?? carriedText(`examples/${name}`);
}

/**
 * The library reads no files, so :load and :reload are done here.
 * @param {string} line
 * @returns {ReplEntry | undefined}
 */
function entryOf(line) {
  const [, word = '', name = ''] = /^\s*(:\w+)\s*(.*?)\s*$/.exec(line) ?? [];
  if (word && ':reload'.startsWith(word) && !name) {
    sessionFiles = Object.fromEntries(Object.keys(sessionFiles).map((file) => [file, replFile(file) ?? '']));
    return { command: 'repl-reload', job: { files: { ...sessionFiles } } };
  }
  if (!word || !':load'.startsWith(word) || !name) return { command: 'repl-line', job: { source: line } };
  const source = /\.(lio|imp)$/.test(name) ? replFile(name) : undefined;
  if (source === undefined) {
    transcribe(...printedNodes(`liofs: error: \`${name}\` is neither the program in the editor nor an example, such as log.lio\n`));
    return undefined;
  }
  sessionFiles[name] = source;
  return { command: 'repl-load', job: { name, source } };
}

/** @param {string} line */
async function enterLine(line) {
  transcript.append(element('span', '', element('span', 'echo', `${promptLabel.textContent} ${line}\n`)));
  if (transcript.childElementCount > MOST_ENTRIES_SHOWN) transcript.firstElementChild?.remove();
  const entry = entryOf(line);
  const status = entry && await sendEntry(entry, true);
  if (status === 'stopped' || status === 'crashed') await restoreSession();
  else if (status === 'done') await startSession({});
  else if (entry) sessionEntries.push(entry);
}

/** @param {() => Promise<void>} work */
function queueInRepl(work) {
  const [stops, view] = [replStops, byId('repl', HTMLElement)];
  view.ariaBusy = 'true';
  const queued = (replQueue = replQueue.then(async () => {
    replStop.disabled = false;
    if (stops === replStops) await showElapsed(byId('repl-elapsed', HTMLElement), work());
    if (document.activeElement === replStop) entryField.focus();
    replStop.disabled = true;
    view.ariaBusy = String(queued !== replQueue);
    entryField.scrollIntoView({ block: 'nearest' });
  }));
}

function stopEntry() {
  if (!replEngine.isBusy()) return;
  replStops++;
  replEngine.stop();
}

/** @param {string} text */
function setEntry(text) {
  entryField.value = text;
  entryField.rows = text.split('\n').length;
}

function submitEntry() {
  const [text, earlier] = [entryField.value, replHistory()];
  if (text.trim() && text !== earlier.at(-1)) remember('history', [...earlier, text].slice(-MOST_HISTORY));
  historyDepth = 0;
  setEntry('');
  for (const line of text.split('\n')) queueInRepl(() => enterLine(line));
}

/** @param {number} steps Back in time. */
function browseHistory(steps) {
  const earlier = replHistory();
  if (!historyDepth) unsentEntry = entryField.value;
  historyDepth = Math.min(Math.max(historyDepth + steps, 0), earlier.length);
  setEntry(historyDepth ? earlier[earlier.length - historyDepth] : unsentEntry);
}

/** @returns {Shown} */
function showRepl() {
  const open = openProgram();
  Object.assign(byId('repl-load', HTMLButtonElement), { hidden: !open?.name.endsWith('.lio'), textContent: `Load ${open?.name}` });
  if (!sessionEntries.length) queueInRepl(() => startSession({}));
  return { view: 'repl', title: 'REPL', start: entryField };
}

entryField.addEventListener('keydown', (event) => {
  const { value, selectionStart, selectionEnd } = entryField;
  if (event.isComposing || event.shiftKey || event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key === 'Enter') submitEntry();
  else if (event.key === 'Escape') stopEntry();
  else if (event.key === 'ArrowUp' && !value.slice(0, selectionStart).includes('\n')) browseHistory(1);
  else if (event.key === 'ArrowDown' && !value.slice(selectionEnd).includes('\n')) browseHistory(-1);
  else return;
  event.preventDefault();
});
entryField.addEventListener('input', () => { entryField.rows = entryField.value.split('\n').length; });
transcript.parentElement?.addEventListener('click', () => getSelection()?.type !== 'Range' && entryField.focus());
replStop.addEventListener('click', stopEntry);
byId('repl-earlier', HTMLButtonElement).addEventListener('click', () => browseHistory(1));
byId('repl-load', HTMLButtonElement).addEventListener('click', () => {
  const open = openProgram();
  if (!open) return;
  queueInRepl(() => startSession(open));
  queueInRepl(() => enterLine(`:load ${open.name}`));
  entryField.focus();
});
