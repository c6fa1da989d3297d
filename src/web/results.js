// The panel of results: what liofs prints, that it is still running, and how it ended.
/* global actionButton, byId, createEngine, element, showTrace */
/* exported clearResult, performShown, showOutcome, showPrinted, printedNodes, offerInResult, revealResult, stopRunning, showElapsed */
'use strict';

/** @typedef {'good' | 'bad' | 'plain' | 'busy'} Tone */

/** @type {Partial<Record<Status, [Tone, string]>>} */
const ENDINGS = {
  ok: ['good', 'Finished'], done: ['good', 'Finished'], violation: ['bad', 'The monitor stopped it'], leak: ['bad', 'It leaks'],
  undefined: ['bad', 'It reached undefined'], thrown: ['bad', 'Nothing caught an exception'], blocked: ['bad', 'Every thread waits'],
  limit: ['plain', 'It met a limit'], rejected: ['bad', 'There is a mistake'], stopped: ['plain', 'You stopped it'],
};
/** @type {Record<string, string>} */
const ACTIVITIES = { ni: 'Looking for a leak', verify: 'Verifying the rules', answer: 'Checking', fix: 'Looking for a mend' };
/** @type {Record<string, [Tone, string]>} */
const ENDINGS_OF_COMMANDS = {
  'verify ok': ['good', 'No program within the bound leaks'], 'verify leak': ['bad', 'These rules leak'], 'ni ok': ['plain', 'The search is over'],
};
const MESSAGE_MARK = /^(\S+:\d+:\d+)(?=: )|\b(error|warning|note|help):(?= )/gm;

const runEngine = createEngine();
const resultPanel = byId('result', HTMLElement);
const printedPanel = byId('printed', HTMLElement);
const outcomeLine = byId('outcome', HTMLElement);
const stopButton = byId('stop', HTMLButtonElement);
/** Each clearing starts a new turn, and what belongs to an earlier one is dropped. */
let resultTurn = 0;

/**
 * @param {Tone} tone
 * @param {(Node | string)[]} words
 */
function showOutcome(tone, ...words) {
  resultPanel.dataset.tone = tone;
  resultPanel.dataset.empty = 'false';
  outcomeLine.replaceChildren(...words);
}

const stopRunning = () => runEngine.isBusy() && runEngine.stop();

function clearResult() {
  resultTurn++;
  stopRunning();
  showOutcome('plain', 'Nothing has run yet');
  resultPanel.dataset.empty = 'true';
  stopButton.hidden = true;
  for (const id of ['printed', 'offers', 'viewer']) byId(id, HTMLElement).replaceChildren();
}

/**
 * A message of liofs, with its kinds marked.
 * @param {string} text
 * @param {(place: string) => Node | string} placeNode
 */
function printedNodes(text, placeNode = (place) => place) {
  const nodes = [];
  let done = 0;
  for (const { 0: whole, 1: place, 2: kind, index } of text.matchAll(MESSAGE_MARK)) {
    nodes.push(text.slice(done, index), place ? placeNode(place) : element('b', `said-${kind}`, whole));
    done = index + whole.length;
  }
  return [...nodes, text.slice(done)];
}

/** The rows of a table scroll sideways, where other lines wrap. @param {string} text */
const withColumnsKept = (text) =>
  text.split(/(?<=\n)/).map((line) => (/\S {2,}\S/.test(line) && !/^(output at|result:|[[{])/.test(line) ? element('span', 'columns-kept', line) : line));

/**
 * @param {string} text
 * @param {boolean} isError A program's own output is never marked.
 */
function showPrinted(text, isError) {
  const placeButton = (/** @type {string} */ place) => actionButton('place', place, () =>
    resultPanel.dispatchEvent(new CustomEvent('place', { detail: place.split(':') })));
  printedPanel.append(...isError ? printedNodes(text, placeButton) : withColumnsKept(text));
}

/** @param {Node[]} nodes What the user may do next. */
const offerInResult = (...nodes) => byId('offers', HTMLElement).replaceChildren(...nodes);

/** Scrolls as little as shows the result, and within it the help. */
function revealResult() {
  resultPanel.scrollIntoView({ block: 'nearest' });
  printedPanel.querySelector('.said-help')?.scrollIntoView({ block: 'nearest' });
}

/**
 * Counts seconds in `node` until `task` ends.
 * @template Value
 * @param {HTMLElement} node
 * @param {Promise<Value>} task
 */
async function showElapsed(node, task) {
  const started = Date.now();
  const timer = setInterval(() => { node.textContent = `${Math.round((Date.now() - started) / 1000)} s`; }, 1000);
  const value = await task;
  clearInterval(timer);
  node.textContent = '';
  return value;
}

/**
 * @param {string} command
 * @param {Partial<Job>} job
 * @returns {Promise<{status: Status, output: string, answer: any, isCurrent: () => boolean} | undefined>} Undefined if something else took its place.
 */
async function performShown(command, job) {
  clearResult();
  const turn = resultTurn;
  const isCurrent = () => turn === resultTurn;
  let answer;
  let output = '';
  showOutcome('busy', `${ACTIVITIES[command] ?? 'Running'}…`);
  stopButton.hidden = false;
  revealResult();
  const status = await showElapsed(byId('elapsed', HTMLElement), runEngine.perform(command, job, (message) => {
    if ('text' in message && !message.isError) output += message.text;
    if ('text' in message) showPrinted(message.text, message.isError);
    else if ('trace' in message) showTrace(byId('viewer', HTMLElement), JSON.parse(message.trace));
    else if ('answer' in message) answer = JSON.parse(message.answer);
  }));
  if (!isCurrent()) return undefined;
  if (document.activeElement === stopButton) resultPanel.focus();
  stopButton.hidden = true;
  showOutcome(...ENDINGS_OF_COMMANDS[`${command} ${status}`] ?? ENDINGS[status] ?? ['bad', 'liofs failed']);
  // A run's ending is last; every other command starts with its verdict.
  printedPanel.scrollTop = command === 'run' ? printedPanel.scrollHeight : 0;
  return { status, output, answer, isCurrent };
}

stopButton.addEventListener('click', stopRunning);
