// The viewer's panels of text. What the step changed is in an `ins` element.
/* global element, panel, table, countUpTo, indexSteps, shortened, transition, previousTurns, refusalsAt */
/* exported sourcePanel, rulePanel, termPanel, storePanel, scopePanel, threadPanel, outputPanel, endingPanel */
'use strict';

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
    const { violated, premises: checked, failed } = refusalsAt(trace.steps, index);
    const name = violated ?? step.rule ?? step.event ?? '';
    const rule = trace.rules[name];
    const premises = checked.map(({ instance, holds }) =>
      element('pre', holds ? 'holds' : 'fails', `${instance} ${holds ? '✓' : '✗'}`));
    if (step.clause) premises.push(element('pre', 'holds', `clause ${step.clause.number} of ${step.clause.of}: ${step.clause.text} ✓`));
    const conclusion = step.step
      ? [`⟨${step.labelBefore} ∣ ${step.redex}⟩\n⟶ ⟨`, step.label === step.labelBefore ? step.label : element('ins', '', step.label), ` ∣ ${step.result}⟩`]
      : [`⟨${step.label} ∣ ${step.redex}⟩\n${step.result}`];
    const drawn = element('div', '', element('div', 'premises', ...premises), element('pre', '', ...conclusion));
    /** @type {HTMLElement[]} */
    const notes = step.changes.slice(0, 8).map(({ kind, text }) => element('pre', '', `${kind}: `, element('ins', '', text)));
    notes.unshift(...failed.map(({ premise, instance }) =>
      element('p', 'refusal', 'The premise ', element('code', '', premise), ' fails: ', element('code', '', instance))));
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
  const CONTEXT = 24;
  return panel('term', 'Term', (index) => {
    const { step, before, redex, result, after } = trace.steps[index];
    const old = element('pre', '', before, element('mark', '', redex), after);
    if (!step) return [old];
    const lead = [...before].length > CONTEXT ? `…${[...before].slice(1 - CONTEXT).join('')}` : before;
    return [old, element('pre', 'reduct faint', `⟶ ${lead}`, element('ins', '', result), shortened(after, CONTEXT))];
  });
}

/** @param {Trace} trace */
function storePanel(trace) {
  const MOST_ROWS = 12;
  const history = [...indexSteps(trace.steps, (step) => step.cells.map((cell) => cell.name))];
  const births = history.map(([, changes]) => changes[0]);
  const fieldsOf = (/** @type {Cell | undefined} */ cell) => (cell ? [cell.labelOnLabel ?? '(fixed)', cell.label, cell.content] : []);
  return panel('store', 'Store, after the step', (index) => {
    const cells = history.slice(0, countUpTo(births, index))
      .map(([name, changes], age) => {
        const count = countUpTo(changes, index);
        return { name, age, changed: changes[count - 1], earlier: changes[count - 2] };
      });
    if (!cells.length) return [element('p', 'faint', 'No cells yet.')];
    const recent = [...cells].sort((a, b) => b.changed - a.changed).slice(0, MOST_ROWS).sort((a, b) => a.age - b.age);
    const rows = recent.map(({ name, changed, earlier }) => {
      const [cell, old] = [changed, earlier].map((at) => trace.steps[at]?.cells.find((candidate) => candidate.name === name));
      const title = name + (cell?.mvar ? ' (MVar)' : '');
      if (changed !== index) return element('tr', '', ...[title, ...fieldsOf(cell)].map((text) => element('td', '', text)));
      const fields = fieldsOf(cell).map((text, i) => (old ? transition(fieldsOf(old)[i], text) : [element('ins', '', text)]));
      return element('tr', 'changed', element('td', '', `▶ ${title}`), ...fields.map((field) => element('td', '', ...field)));
    });
    const more = cells.length - recent.length;
    return [table(['Reference', 'Label on label', 'Label', 'Content'], rows),
      element('p', 'faint', more ? `And ${more} more, changed less recently.` : '')];
  });
}

/** @param {Trace} trace */
function scopePanel(trace) {
  const previous = previousTurns(trace.steps);
  return panel('scope', 'Scope', (index) => {
    const { scope = '•', confined, changes, cells } = trace.steps[index];
    const meaning = confined ? 'Confined: only these can be used.' : 'Not confined: these are what auto-upgrade reaches.';
    const earlier = previous[index];
    const addsCell = changes.some(({ kind, text }) => kind === 'store' && text.startsWith('new ')) && cells.some(({ name }) => scope.includes(name));
    const changed = earlier ? scope !== (earlier.scope ?? '•') : addsCell || changes.some(({ kind }) => kind === 'scope');
    return [element('pre', '', changed ? element('ins', '', scope) : scope), element('p', 'faint', meaning)];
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
    const step = trace.steps[index];
    const shown = started.length <= MOST_LANES ? started : started.filter(([thread]) => turns.some((turn) => turn.thread === thread));
    const rows = shown.map(([thread, own]) => {
      const latest = trace.steps[own[countUpTo(own, index) - 1]];
      const state = latest ? `${latest.label}${latest.step ? '' : `, ${latest.result.split(/[ :]/)[0]}`}` : 'yet to start';
      const changed = latest === step && (!step.step || step.label !== step.labelBefore);
      const lane = turns.map((turn) => {
        const title = turn.thread === thread ? turn.rule ?? turn.event ?? '' : '·';
        return element('td', '', turn.thread === thread && turn === step ? element('mark', '', title) : title);
      });
      return element('tr', '', element('td', '', `${thread}: `, changed ? element('ins', step.step || !step.result.startsWith('violation') ? '' : 'fails', state) : state), ...lane);
    });
    const { queue, waiting = [] } = step;
    const forks = step.changes.filter(({ kind }) => kind === 'thread');
    return [table(['Thread: label', ...turns.map((turn) => turn.number ?? (turn.waits ? 'wait' : 'end'))], rows),
      ...forks.map(({ text }) => element('pre', '', '▶ ', element('ins', '', text))),
      element('p', 'faint', queue === undefined ? '' : `Queue, after the step: ${queue || 'empty'}`),
      ...waiting.map((waiter) => element('pre', '', `Thread ${waiter.thread} waits for ${waiter.for}.`))];
  });
}

/** @param {Trace} trace */
function outputPanel(trace) {
  const MOST_LINES = 6;
  const outputs = indexSteps(trace.steps, (step) => step.changes.map((change) => change.kind)).get('output') ?? [];
  return panel('output', 'Output so far', (index) => {
    const count = countUpTo(outputs, index);
    const lines = outputs.slice(Math.max(0, count - MOST_LINES), count).map((at) => {
      const text = trace.steps[at].changes.find((change) => change.kind === 'output')?.text ?? '';
      return at === index ? element('pre', '', '▶ ', element('ins', '', text)) : element('pre', '', text);
    });
    if (count > MOST_LINES) lines.unshift(element('pre', 'faint', `(${count - MOST_LINES} earlier)`));
    return lines.length ? lines : [element('p', 'faint', 'None.')];
  });
}

/**
 * The messages and the result of the run, as the command line prints them.
 * @param {string} ending
 */
function endingLines(ending) {
  return ending.trimEnd().split(/\n(?! +\d* *\|)/).flatMap((part) => {
    // A quoted line must not wrap, or its carets would point at something else.
    const [line, ...quoted] = part.split('\n');
    const kind = /^ *(help:|\d+ [-+] )/.test(line) ? 'help' : /^ *note:/.test(line) ? 'faint' : /^\S.*?: error: /.test(line) ? 'fails' : '';
    return [element('pre', kind, `${line.trimStart()}\n`), ...(quoted.length ? [element('pre', 'quoted', `${quoted.join('\n')}\n`)] : [])];
  });
}

/**
 * Shown with the last frame. Threads that were stopped earlier are a click away.
 * @param {Trace} trace
 * @param {(index: number) => void} goTo
 * @returns {Panel}
 */
function endingPanel(trace, goTo) {
  const MOST_STOPS = 8;
  const last = trace.steps.length - 1;
  const stops = trace.steps.flatMap((step, index) => (index < last && !step.step && step.result.startsWith('violation') ? [index] : []));
  const links = stops.slice(0, MOST_STOPS).map((index) => {
    const { failed } = refusalsAt(trace.steps, index);
    const button = element('button', '', `Show the stop of thread ${trace.steps[index].thread}`, ...failed.map(({ instance }) => `: ${instance}`));
    button.addEventListener('click', () => goTo(index));
    return button;
  });
  const node = element('section', 'panel run-ending', element('h2', '', 'How the run ends'), element('div', 'ending', ...endingLines(trace.ending)), ...links);
  return { node, show: (index) => (node.hidden = index < last || !trace.ending) };
}
