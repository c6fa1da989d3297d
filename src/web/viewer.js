// The trace viewer, for `liofs --html` and the playground. src/report/page.c writes its data.
// Program text only ever reaches the page as text nodes.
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

/** @param {Step} step */
const isEffect = (step) => !step.step || step.premises.length > 0 || step.changes.length > 0;

/**
 * @param {string} text
 * @param {number} most
 */
const shortened = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/**
 * @param {Trace} trace
 * @returns {Panel}
 */
function sourcePanel(trace) {
  const LINES_AROUND = 100;
  const bytes = new TextEncoder().encode(trace.source.replace(/\n*$/, '\n'));
  const decoder = new TextDecoder();
  const starts = [0];
  bytes.forEach((byte, at) => byte === 10 && starts.push(at + 1));
  let centre = 0;
  const source = panel('source', 'Source', (index) => {
    const { start = -1, end = -1 } = trace.steps[index];
    if (start >= 0) centre = countUpTo(starts, start) - 1;
    const rows = [];
    for (let line = Math.max(0, centre - LINES_AROUND); line < Math.min(starts.length - 1, centre + LINES_AROUND); line++) {
      const cuts = [0, start, end, Infinity].map((at) => Math.min(Math.max(at, starts[line]), starts[line + 1] - 1));
      const [before, inside, after] = [0, 1, 2].map((i) => decoder.decode(bytes.subarray(cuts[i], cuts[i + 1])));
      const indent = /^\s*/.exec(inside)?.[0] ?? '';
      const marked = inside ? [indent, element('mark', '', inside.slice(indent.length))] : [];
      const number = element('span', '', `${start >= 0 && line === centre ? '▶ ' : ''}${line + 1}`);
      rows.push(element('pre', '', number, element('span', '', before, ...marked, after)));
    }
    return rows;
  });
  return {
    node: source.node,
    show(index) {
      source.show(index);
      const [box, mark] = [source.node.querySelector('div'), source.node.querySelector('mark')];
      if (box && mark && (mark.offsetTop < box.scrollTop || mark.offsetTop > box.scrollTop + box.clientHeight - 30)) {
        box.scrollTop = mark.offsetTop - box.clientHeight / 2;
      }
    },
  };
}

/** @param {Trace} trace */
function rulePanel(trace) {
  return panel('rule', 'Rule', (index) => {
    const step = trace.steps[index];
    const name = step.rule ?? step.event ?? '';
    const rule = trace.rules[name];
    const premises = step.premises.map(({ instance, holds }) =>
      element('pre', holds ? 'holds' : 'fails', `${instance} ${holds ? '✓' : '✗'}`));
    if (step.clause) premises.push(element('pre', 'holds', `clause ${step.clause.number} of ${step.clause.of}: ${step.clause.text} ✓`));
    const conclusion = step.step
      ? `⟨${step.labelBefore} ∣ ${step.redex}⟩\n⟶ ⟨${step.label} ∣ ${step.result}⟩`
      : `⟨${step.label} ∣ ${step.redex}⟩\n${step.result}`;
    const drawn = element('div', '', element('div', 'premises', ...premises), element('pre', '', conclusion));
    /** @type {HTMLElement[]} */
    const notes = step.changes.slice(0, 8).map(({ kind, text }) => element('pre', '', `${kind}: ${text}`));
    if (step.privilege) notes.unshift(element('pre', '', `with the privilege ${step.privilege.name}: ↓cur is ${step.privilege.lowered}`));
    if (step.wholeSteps) {
      const count = step.wholeSteps === '1' ? 'one step' : `${step.wholeSteps} steps`;
      notes.push(element('p', 'faint', `A call of the prelude, shown as a whole. It takes ${count}, which --trace prints.`));
    }
    if (rule) {
      const via = step.via.length ? ` By way of ${step.via.join(' and ')}.` : '';
      notes.push(element('p', 'faint', `${rule.purpose} (${rule.source})${via}`));
      notes.push(element('pre', 'faint', rule.conclusion + (rule.premises && `;  if ${rule.premises}`)));
    }
    return [element('div', 'inference', drawn, element('b', '', name)), ...notes];
  });
}

/** @param {Trace} trace */
function termPanel(trace) {
  return panel('term', 'Term, before the step', (index) => {
    const { before, redex, after } = trace.steps[index];
    return [element('pre', '', before, element('mark', '', redex), after)];
  });
}

/** @param {Trace} trace */
function storePanel(trace) {
  const MOST_ROWS = 12;
  const history = [...indexSteps(trace.steps, (step) => step.cells.map((cell) => cell.name))];
  const births = history.map(([, changes]) => changes[0]);
  return panel('store', 'Store, after the step', (index) => {
    const cells = history.slice(0, countUpTo(births, index))
      .map(([name, changes], age) => ({ name, age, changed: changes[countUpTo(changes, index) - 1] }));
    if (!cells.length) return [element('p', 'faint', 'No cells yet.')];
    const recent = [...cells].sort((a, b) => b.changed - a.changed).slice(0, MOST_ROWS).sort((a, b) => a.age - b.age);
    const rows = recent.map(({ name, changed }) => {
      const cell = trace.steps[changed].cells.find((candidate) => candidate.name === name);
      const texts = [(changed === index ? '▶ ' : '') + name + (cell?.mvar ? ' (MVar)' : ''), cell?.labelOnLabel ?? '(fixed)', cell?.label, cell?.content];
      return element('tr', changed === index ? 'changed' : '', ...texts.map((text) => element('td', '', text ?? '')));
    });
    const more = cells.length - recent.length;
    return [table(['Reference', 'Label on label', 'Label', 'Content'], rows),
      element('p', 'faint', more ? `And ${more} more, changed less recently.` : '')];
  });
}

/** @param {Trace} trace */
function scopePanel(trace) {
  return panel('scope', 'Scope', (index) => {
    const { scope = '•', confined } = trace.steps[index];
    const meaning = confined ? 'Confined: only these can be used.' : 'Not confined: these are what auto-upgrade reaches.';
    return [element('pre', '', scope), element('p', 'faint', meaning)];
  });
}

/** @param {Trace} trace */
function threadPanel(trace) {
  const [MOST_LANES, TURNS_BEFORE, TURNS] = [8, 4, 6];
  const threads = [...indexSteps(trace.steps, (step) => [step.thread])];
  return panel('lanes', 'Threads', (index) => {
    const first = Math.max(0, index - TURNS_BEFORE);
    const turns = trace.steps.slice(first, first + TURNS);
    const started = threads.filter(([, own]) => own[0] < first + TURNS);
    const shown = started.length <= MOST_LANES ? started : started.filter(([thread]) => turns.some((step) => step.thread === thread));
    const rows = shown.map(([thread, own]) => {
      const latest = trace.steps[own[countUpTo(own, index) - 1]];
      const state = latest ? `${latest.label}${latest.step ? '' : `, ${latest.result.split(/[ :]/)[0]}`}` : 'yet to start';
      const lane = turns.map((step, turn) => {
        const title = step.thread === thread ? step.rule ?? step.event ?? '' : '·';
        return element('td', '', step.thread === thread && first + turn === index ? element('mark', '', title) : title);
      });
      return element('tr', '', element('td', '', `${thread}: ${state}`), ...lane);
    });
    const { queue, waiting = [] } = trace.steps[index];
    return [table(['Thread: label', ...turns.map((step) => step.number ?? (step.waits ? 'wait' : 'end'))], rows),
      element('p', 'faint', queue === undefined ? '' : `Queue, after the step: ${queue || 'empty'}`),
      ...waiting.map((waiter) => element('pre', '', `Thread ${waiter.thread} waits for ${waiter.for}.`))];
  });
}

/** @param {Trace} trace */
function latticePanel(trace) {
  const [ROW, LETTER, GAP] = [46, 8, 36];
  const { whole, labels, covers } = trace.lattice;
  const levels = labels.map(() => 0);
  for (const [lower, upper] of covers) levels[upper] = Math.max(levels[upper], levels[lower] + 1);
  const texts = labels.map((label) => shortened(label, 30));
  const top = Math.max(0, ...levels);
  const peersOf = (/** @type {number} */ i) => levels.flatMap((level, j) => (level === levels[i] ? [j] : []));
  const column = Math.max(1, ...texts.map((text) => text.length)) * LETTER + GAP + 8;
  const width = column * Math.max(1, ...labels.map((_, i) => peersOf(i).length));
  const centres = labels.map((_, i) => ({
    x: (width * (peersOf(i).indexOf(i) + 0.5)) / peersOf(i).length,
    y: (top - levels[i] + 0.5) * ROW,
  }));
  return panel('lattice', whole ? 'Lattice' : 'The labels of this run', (index) => {
    const { label: current, clearance } = trace.steps[index];
    const bound = clearance === undefined ? '' : `\nClearance: ${clearance ?? 'none'}`;
    const caption = element('pre', '', `Current label: ${current}${bound}`);
    if (!labels.length) return [caption, element('p', 'faint', 'There are too many labels to draw.')];
    const edges = covers.map(([lower, upper]) =>
      shape('line', { x1: centres[lower].x, y1: centres[lower].y, x2: centres[upper].x, y2: centres[upper].y }));
    const nodes = centres.map(({ x, y }, i) => {
      const size = texts[i].length * LETTER + GAP;
      return shape('g', { class: [labels[i] === current && 'current', labels[i] === clearance && 'clearance'].filter(Boolean).join(' ') },
        shape('rect', { x: x - size / 2, y: y - 13, width: size, height: 26, rx: 13 }),
        shape('text', { x, y: y + 4.5, 'text-anchor': 'middle' }, (labels[i] === current ? '▶ ' : '') + texts[i]));
    });
    const height = (top + 1) * ROW;
    const attributes = { viewBox: `0 0 ${width} ${height}`, style: `max-height: ${height / 15}rem`, role: 'img', 'aria-label': 'Hasse diagram' };
    return [shape('svg', attributes, ...edges, ...nodes), caption];
  });
}

/**
 * @param {Trace} trace
 * @param {(index: number) => void} goTo
 */
function timelinePanel(trace, goTo) {
  const [WIDTH, ROW, MOST_ROWS] = [Math.min(560, Math.max(innerWidth - 50, 300)), 20, 16];
  const threads = indexSteps(trace.steps, (step) => [step.thread]);
  const met = [...new Set(trace.steps.flatMap((step) => [step.labelBefore, step.label]))].slice(0, MOST_ROWS);
  const rows = met.sort((a, b) => trace.lattice.labels.indexOf(a) - trace.lattice.labels.indexOf(b));
  const left = Math.min(22, Math.max(...rows.map((label) => label.length))) * 8 + 10;
  const xOf = (/** @type {number} */ index) => left + ((WIDTH - left - 2) * (index + 1)) / trace.steps.length;
  const yOf = (/** @type {string} */ label) => (rows.includes(label) ? rows.length - rows.indexOf(label) - 0.5 : 0) * ROW;
  const grid = rows.flatMap((label) => [
    shape('text', { x: 0, y: yOf(label) + 4.5 }, shortened(label, 22)),
    shape('line', { x1: left, x2: WIDTH, y1: yOf(label), y2: yOf(label) })]);
  const title = `${trace.concurrent ? "This thread's" : 'The'} current label, ${trace.effectsOnly ? 'effect by effect' : 'over time'}`;
  return panel('timeline', title, (index) => {
    const own = threads.get(trace.steps[index].thread) ?? [];
    const turns = own.filter((at) => trace.steps[at].label !== trace.steps[at].labelBefore)
      .map((at) => `H${xOf(at)}V${yOf(trace.steps[at].label)}`);
    const d = `M${xOf(own[0] - 1)} ${yOf(trace.steps[own[0]].labelBefore)}${turns.join('')}H${xOf(own[own.length - 1])}`;
    const cursor = shape('line', { class: 'cursor', x1: xOf(index), x2: xOf(index), y1: 0, y2: rows.length * ROW });
    const attributes = { viewBox: `0 0 ${WIDTH} ${rows.length * ROW}`, role: 'img', 'aria-label': title };
    const picture = shape('svg', attributes, ...grid, shape('path', { d }), cursor);
    picture.addEventListener('click', (event) => {
      const box = picture.getBoundingClientRect();
      const x = ((event.clientX - box.left) / box.width) * WIDTH;
      goTo(Math.round(((x - left) / (WIDTH - left - 2)) * trace.steps.length - 1));
    });
    return [picture];
  });
}

/** @param {Trace} trace */
function outputPanel(trace) {
  const MOST_LINES = 6;
  const outputs = indexSteps(trace.steps, (step) => step.changes.map((change) => change.kind)).get('output') ?? [];
  return panel('output', 'Output so far', (index) => {
    const count = countUpTo(outputs, index);
    const lines = outputs.slice(Math.max(0, count - MOST_LINES), count)
      .map((at) => element('pre', '', trace.steps[at].changes.find((change) => change.kind === 'output')?.text ?? ''));
    if (count > MOST_LINES) lines.unshift(element('pre', 'faint', `(${count - MOST_LINES} earlier)`));
    if (index === trace.steps.length - 1) lines.push(element('pre', 'ending', trace.ending));
    return lines.length ? lines : [element('p', 'faint', 'None.')];
  });
}

/**
 * Says what the page leaves out, if anything.
 * @param {Trace} trace
 * @param {number} shown The steps that it has.
 */
function noticeOf(trace, shown) {
  const sentences = [];
  if (trace.tooLong) sentences.push('This run is too long to show every step.');
  if (trace.effectsOnly) {
    const share = trace.stepCount ? ` Of its ${trace.stepCount} steps, ${shown} ${shown === 1 ? 'is an effect' : 'are effects'}.` : '';
    sentences.push(`This page shows only the run's effects: the steps that check or change something.${share}`);
  }
  if (trace.cut) sentences.push(`This trace is cut: it shows only the first ${shown} ${trace.effectsOnly ? 'effects' : 'steps'} of the run.`);
  return sentences.length ? element('p', 'notice', sentences.join(' ')) : '';
}

/** Removes the key handler of the trace that was shown before. */
let previousTrace = new AbortController();

/**
 * Fills `root` with a viewer. Arrow keys move through the trace unless they are needed for typing.
 * @param {HTMLElement} root
 * @param {Trace} trace
 */
// eslint-disable-next-line no-unused-vars -- each page calls it
function showTrace(root, trace) {
  previousTrace.abort();
  previousTrace = new AbortController();
  const title = element('h1', '', trace.name);
  if (!trace.steps.length) {
    root.replaceChildren(element('div', 'controls', title), noticeOf(trace, 0), element('pre', 'panel ending', trace.ending));
    return;
  }
  const everyStep = trace.steps.map((_, index) => index);
  const total = trace.steps.filter((step) => step.step).length;
  const lastNumber = trace.stepCount ?? (trace.effectsOnly ? '' : trace.steps.filter((step) => step.step).pop()?.number);
  const outOf = lastNumber ? ` of ${lastNumber}` : '';
  let [visible, place] = [everyStep, 0];

  const [back, forward] = [element('button', '', '← Back'), element('button', '', 'Next →')];
  const slider = Object.assign(element('input', ''), { type: 'range', min: '0', ariaLabel: 'Step' });
  const hidePure = Object.assign(element('input', ''), { type: 'checkbox' });
  const position = Object.assign(element('span', 'position'), { ariaLive: 'polite' });
  const goToIndex = (/** @type {number} */ index) => goToPlace(countUpTo(visible, index) - 1);
  const [source, term, timeline, lanes, rule, store, scope, lattice, output] = [
    sourcePanel(trace), termPanel(trace), timelinePanel(trace, goToIndex), threadPanel(trace), rulePanel(trace),
    storePanel(trace), scopePanel(trace), latticePanel(trace), outputPanel(trace)];

  /** @param {number} wanted Among the visible steps. */
  function goToPlace(wanted) {
    place = Math.min(Math.max(wanted, 0), visible.length - 1);
    const { number, thread, waits } = trace.steps[visible[place]];
    slider.max = String(visible.length - 1);
    slider.value = String(place);
    back.disabled = place === 0;
    forward.disabled = place === visible.length - 1;
    const ending = trace.concurrent ? `End of thread ${thread}` : 'The end';
    position.textContent = number ? `Step ${number}${outOf}` : waits ? `Thread ${thread} waits` : ending;
    for (const part of [source, term, timeline, lanes, rule, store, scope, lattice, output]) part.show(visible[place]);
  }

  back.addEventListener('click', () => goToPlace(place - 1));
  forward.addEventListener('click', () => goToPlace(place + 1));
  slider.addEventListener('input', () => goToPlace(slider.valueAsNumber));
  hidePure.addEventListener('change', () => {
    const index = visible[place];
    visible = everyStep.filter((at) => !hidePure.checked || isEffect(trace.steps[at]) || at === everyStep.length - 1);
    goToIndex(index);
  });
  document.addEventListener('keydown', (event) => {
    const typing = event.target instanceof Element && event.target.matches('textarea, select, input[type="text"]');
    const wanted = { ArrowLeft: place - 1, ArrowRight: place + 1, Home: 0, End: Infinity }[event.key];
    if (typing || wanted === undefined || event.altKey || event.metaKey || event.ctrlKey) return;
    event.preventDefault();
    goToPlace(wanted);
  }, { signal: previousTrace.signal });

  root.replaceChildren(
    element('div', 'controls', title, back, forward, slider, position, trace.effectsOnly ? '' : element('label', '', hidePure, ' Hide pure steps')),
    noticeOf(trace, total),
    element('div', 'columns',
      element('div', '', source.node, term.node, timeline.node, lanes.node),
      element('div', '', rule.node, store.node, element('div', 'side-by-side', lattice.node, scope.node), output.node)));
  goToPlace(0);
}
