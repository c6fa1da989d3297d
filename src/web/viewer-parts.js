// The data of a trace, which src/report/page.c writes, and what the viewer's panels share.
// Program text only ever reaches the page as text nodes.
/* exported element, shape, panel, table, countUpTo, indexSteps, shortened, transition, previousTurns, refusalsAt */
'use strict';

/**
 * @typedef {{name: string, label: string, labelOnLabel?: string, mvar?: boolean, content: string}} Cell
 * @typedef {object} Step A step, the start of a wait, or the end of a thread.
 * @property {number} [step]
 * @property {string} [number] The same as `step`, but exact beyond 2^53.
 * @property {string} [rule]
 * @property {string} [event]
 * @property {number} thread
 * @property {string[]} via
 * @property {number} [start] Of the redex in the source, in bytes of UTF-8.
 * @property {number} [end]
 * @property {string} labelBefore
 * @property {string} label
 * @property {string} before
 * @property {string} redex
 * @property {string} after
 * @property {string} result
 * @property {{number: number, of: number, text: string}} [clause] The one that matched.
 * @property {string} [wholeSteps] How many steps it stands for, if it is a call of the prelude.
 * @property {{premise: string, instance: string, holds: boolean}[]} premises
 * @property {{kind: string, text: string}[]} changes
 * @property {Cell[]} cells Those that changed.
 * @property {string} [scope]
 * @property {boolean} confined
 * @property {string} [queue]
 * @property {string | null} [clearance] After the step; null if there is no bound.
 * @property {{name: string, lowered: string}} [privilege] The one in use, and ↓cur under it.
 * @property {boolean} [waits] The thread begins to wait.
 * @property {{thread: number, for: string}[]} [waiting] Among the first of the queue.
 * @typedef {{whole: boolean, labels: string[], covers: number[][]}} Lattice
 * @typedef {object} Trace
 * @property {string} name
 * @property {string} source
 * @property {boolean} concurrent
 * @property {Record<string, {source: string, premises: string, conclusion: string, purpose: string}>} rules
 * @property {Step[]} steps
 * @property {Lattice} lattice
 * @property {boolean} effectsOnly
 * @property {boolean} tooLong For a page of every step, which is why it has effects only.
 * @property {boolean} cut
 * @property {string} [stepCount] Of the whole run, unless the trace is cut.
 * @property {string} ending
 * @typedef {{node: HTMLElement, show: (index: number) => void}} Panel
 */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function shape(tag, attributes, ...children) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  node.append(...children);
  return node;
}

/**
 * A panel whose body is made anew for each step.
 * @param {string} name
 * @param {string} title
 * @param {(index: number) => (Node | string)[]} render
 * @returns {Panel}
 */
function panel(name, title, render) {
  const body = element('div', name);
  const node = element('section', 'panel', element('h2', '', title), body);
  return { node, show: (index) => body.replaceChildren(...render(index)) };
}

/**
 * @param {string[]} headings
 * @param {HTMLElement[]} rows
 */
function table(headings, rows) {
  return element('table', '', element('tr', '', ...headings.map((text) => element('th', '', text))), ...rows);
}

/**
 * How many items of a sorted array are at most `limit`.
 * @param {number[]} sorted
 * @param {number} limit
 */
function countUpTo(sorted, limit) {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * For each key, in order of first appearance, the steps that have it.
 * @template Key
 * @param {Step[]} steps
 * @param {(step: Step) => Key[]} keysOf
 */
function indexSteps(steps, keysOf) {
  /** @type {Map<Key, number[]>} */
  const found = new Map();
  steps.forEach((step, index) => {
    for (const key of keysOf(step)) {
      if (!found.has(key)) found.set(key, []);
      found.get(key)?.push(index);
    }
  });
  return found;
}

/**
 * @param {string} text
 * @param {number} most
 */
const shortened = (text, most) => ([...text].length > most ? `${[...text].slice(0, most - 1).join('')}…` : text);

/**
 * A value, marked and with what it was if the step changed it.
 * @param {string | undefined} before
 * @param {string} after
 * @returns {(Node | string)[]}
 */
function transition(before, after) {
  if (before === undefined || before === after) return [after];
  return [element('span', 'faint', `${before} → `), element('ins', '', after)];
}

/**
 * For each step, the one before it in the same thread.
 * @param {Step[]} steps
 * @returns {(Step | undefined)[]}
 */
function previousTurns(steps) {
  /** @type {Map<number, Step>} */
  const latest = new Map();
  return steps.map((step) => {
    const previous = latest.get(step.thread);
    latest.set(step.thread, step);
    return previous;
  });
}

/**
 * The rule that a frame is about, and its premises. A rule such as writeRef-fs-fail takes a step
 * to `stop`, so the frame in which its thread ends has the premises of that step.
 * @param {Step[]} steps
 * @param {number} index
 */
function refusalsAt(steps, index) {
  const step = steps[index];
  const rule = step.step ? undefined : /^violation of (\S+)/.exec(step.result)?.[1];
  let cause = index;
  if (rule && !step.premises.length) {
    do cause--;
    while (cause >= 0 && steps[cause].thread !== step.thread);
  }
  const { premises } = rule && steps[cause]?.rule === rule ? steps[cause] : step;
  return { violated: rule, premises, failed: premises.filter(({ holds }) => !holds) };
}
