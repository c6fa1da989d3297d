// The viewer's pictures: the lattice, and the current label over time.
/* global element, shape, panel, indexSteps, shortened, transition, previousTurns, refusalsAt */
/* exported latticePanel, timelinePanel */
'use strict';

/** In the units of a picture, whose letters are 13 high. */
const HASSE = { letter: 8, line: 16, padding: 30, gap: 10, rise: 22, lettersInRow: 46, unitsInRem: 15 };

/**
 * Breaks a label at its spaces.
 * @param {string} label
 * @param {number} width In letters.
 */
function labelLines(label, width) {
  const MOST_LINES = 5;
  /** @type {string[]} */
  const lines = [];
  for (const word of label.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  if (lines.length > MOST_LINES) lines.splice(MOST_LINES - 1, Infinity, '…');
  return lines.map((line) => shortened(line, HASSE.lettersInRow));
}

/**
 * @typedef {object} HasseNode A label, or a gap through which an edge passes a row.
 * @property {string[]} lines
 * @property {HasseNode[]} below
 * @property {number} level
 * @property {number} x Of its centre.
 * @property {number} y
 * @property {number} width
 * @property {number} height
 */

/**
 * The labels in their order, and then the gaps. An edge that ran behind a label would seem to end there.
 * @param {Lattice} lattice
 */
function hasseNodes({ labels, covers }) {
  /** @type {(lines: string[], level: number, below: HasseNode[]) => HasseNode} */
  const make = (lines, level, below) => ({ lines, level, below, x: 0, y: 0, width: 0, height: 0 });
  const nodes = labels.map((label) => make([label], 0, []));
  for (const [lower, upper] of covers) nodes[upper].level = Math.max(nodes[upper].level, nodes[lower].level + 1);
  for (const [lower, upper] of covers) {
    let from = nodes[lower];
    while (from.level + 1 < nodes[upper].level) nodes.push((from = make([], from.level + 1, [from])));
    nodes[upper].below.push(from);
  }
  return nodes;
}

/**
 * Places the nodes in rows, each above what it covers, and as wide as its own label needs.
 * @param {Lattice} lattice
 */
function layOutLattice(lattice) {
  const nodes = hasseNodes(lattice);
  const top = Math.max(0, ...nodes.map((node) => node.level));
  const rows = Array.from({ length: top + 1 }, (_, level) => nodes.filter((node) => node.level === level));
  let height = 0;
  for (const row of [...rows].reverse()) {
    const labelled = row.filter((node) => node.lines.length);
    for (const node of labelled) {
      node.lines = labelLines(node.lines[0], HASSE.lettersInRow / labelled.length - 4);
      node.width = Math.max(...node.lines.map((line) => line.length)) * HASSE.letter + HASSE.padding;
      node.height = node.lines.length * HASSE.line + 10;
    }
    const tallest = Math.max(0, ...row.map((node) => node.height));
    for (const node of row) Object.assign(node, { y: height + (tallest + HASSE.rise) / 2, height: node.height || tallest });
    height += tallest + HASSE.rise;
  }
  const needs = rows.map((row) => row.reduce((sum, node) => sum + node.width + HASSE.gap, 0));
  const width = Math.max(...needs);
  const pull = (/** @type {HasseNode} */ { below }) => below.reduce((sum, { x }) => sum + x / below.length, 0);
  rows.forEach((row, level) => {
    const margin = HASSE.gap + (width - needs[level]) / row.length;
    let left = 0;
    for (const node of row.sort((a, b) => pull(a) - pull(b))) {
      node.x = left + (node.width + margin) / 2;
      left += node.width + margin;
    }
  });
  return { nodes, width, height };
}

/**
 * The edges from a node downwards. They keep to the space between rows.
 * @param {HasseNode} node
 */
function hasseEdges({ x, y, height, below }) {
  return [shape('line', { x1: x, y1: y - height / 2, x2: x, y2: y + height / 2 }),
    ...below.map((lower) => shape('line', { x1: x, y1: y + height / 2, x2: lower.x, y2: lower.y - lower.height / 2 }))];
}

/**
 * The labels to which a flow is refused, in premises such as `H ⋢ L ⊔ L`.
 * @param {Step['premises']} failed
 */
const refusedTargets = (failed) => failed.flatMap(({ instance }) => instance.split(' ⋢ ')[1]?.split(' ⊔ ') ?? []);

/** @param {Trace} trace */
function latticePanel(trace) {
  const { whole, labels } = trace.lattice;
  const { nodes, width, height } = layOutLattice(trace.lattice);
  const previous = previousTurns(trace.steps);
  const size = width / HASSE.unitsInRem;
  const lattice = panel('lattice', whole ? 'Lattice' : 'The labels of this run', (index) => {
    const { label: current, labelBefore, clearance } = trace.steps[index];
    const { failed } = refusalsAt(trace.steps, index);
    const caption = element('pre', '', 'Current label: ', ...transition(labelBefore, current));
    if (clearance !== undefined) {
      caption.append('\nClearance: ', ...transition(previous[index] && (previous[index].clearance ?? 'none'), clearance ?? 'none'));
    }
    if (!nodes.length) return [caption, element('p', 'faint', 'There are too many labels to draw.')];
    const refused = refusedTargets(failed);
    const boxes = labels.map((label, number) => {
      const { lines, x, y, width, height } = nodes[number];
      const roles = { current: label === current, former: label === labelBefore && label !== current, clearance: label === clearance, refused: refused.includes(label) };
      const sign = roles.current ? '▶ ' : roles.refused ? '✗ ' : '';
      const firstLine = y + 4.5 - ((lines.length - 1) * HASSE.line) / 2;
      return shape('g', { class: Object.entries(roles).flatMap(([role, has]) => (has ? [role] : [])).join(' ') },
        shape('rect', { x: x - width / 2, y: y - height / 2, width, height, rx: 13 }),
        ...lines.map((line, i) => shape('text', { x, y: firstLine + i * HASSE.line, 'text-anchor': 'middle' }, (i ? '' : sign) + line)));
    });
    // It scrolls rather than shrink until it cannot be read.
    const style = `width: clamp(${size * 0.85}rem, 100%, ${size}rem)`;
    const picture = shape('svg', { viewBox: `0 0 ${width} ${height}`, style, role: 'img', 'aria-label': 'Hasse diagram' }, ...nodes.flatMap(hasseEdges), ...boxes);
    return [element('div', 'picture', picture), caption];
  });
  lattice.node.style.flexBasis = `${Math.max(11, size + 2)}rem`;
  return lattice;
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
