// Draws the editor's text, under its transparent text box. Only the lines near the view are drawn.
/* global element, countUpTo */
/* exported createPainter */
'use strict';

/**
 * @typedef {object} Analysis As include/liofs/editing.h describes it.
 * @property {[kind: string, line: number, from: number, to: number][]} tokens
 * @property {AnalysisDiagnostic[]} diagnostics
 * @typedef {object} AnalysisDiagnostic
 * @property {'error' | 'warning'} severity
 * @property {string} message
 * @property {string[]} notes
 * @property {string[]} help
 * @property {{line: number, from: number, end_line: number, to: number} | null} span
 * @typedef {{kind: string, from: number, to: number}} Stretch Of the whole text.
 * @typedef {Stretch & {diagnostic: AnalysisDiagnostic}} Problem
 */

/**
 * Moves stretches along with a change, so that they stay nearly right until the next analysis.
 * What is typed in or just after one becomes part of it.
 * @param {Stretch[]} stretches
 * @param {TextChange} change
 */
function moveStretches(stretches, { at, removed, inserted }) {
  const [end, growth] = [at + removed.length, inserted.length - removed.length];
  const extension = inserted.includes('\n') ? 0 : inserted.length;
  for (const stretch of stretches) {
    if (stretch.to < at) continue;
    if (stretch.from >= at) stretch.from = Math.max(stretch.from, end) + growth;
    stretch.to = Math.max(stretch.from, stretch.to > end ? stretch.to + growth : at + extension);
  }
}

/**
 * Cuts a line wherever a stretch starts or ends.
 * @param {string} line
 * @param {number} start Its offset in the text.
 * @param {Stretch[]} tokens In order.
 * @param {Stretch[]} problems
 * @returns {[classes: string, text: string][]}
 */
function linePieces(line, start, tokens, problems) {
  const ends = [...tokens, ...problems].flatMap(({ from, to }) => [from - start, to - start]);
  const cuts = [...new Set([0, line.length, ...ends.filter((at) => at > 0 && at < line.length)])].sort((a, b) => a - b);
  let next = 0;
  return cuts.slice(1).map((to, i) => {
    const at = start + cuts[i];
    while (tokens[next]?.to <= at) next++;
    const over = [tokens[next], ...problems].filter((stretch) => stretch && stretch.from <= at && at < stretch.to);
    return [over.map(({ kind }) => `is-${kind}`).join(' '), line.slice(cuts[i], to)];
  });
}

/**
 * At least as many columns as a line takes, whatever font its characters come from.
 * @param {string} line
 */
const mostColumns = (line) => line.replace(/[^ -~]/g, (unit) => (unit === '\t' ? '        ' : '  ')).length;

/** @param {HTMLElement} scroller */
function createPainter(scroller) {
  const [LINES_AROUND, MOST_TOKENS_IN_LINE] = [40, 2000];
  const [rows, numbers, signs] = [element('div', 'editor-rows'), element('div', ''), element('div', '')];
  const node = Object.assign(element('div', 'editor-lines', rows), { ariaHidden: 'true' });
  const gutter = Object.assign(element('div', 'editor-gutter', numbers, signs), { ariaHidden: 'true' });
  let [lines, starts] = [[''], [0]];
  /** @type {Stretch[]} */
  let tokens = [];
  /** @type {Problem[]} */
  let problems = [];
  /** @type {WeakMap<Element, string>} What each line was last drawn from. */
  const drawn = new WeakMap();

  const lineOf = (/** @type {number} */ offset) => countUpTo(starts, offset) - 1;
  const lineHeight = () => parseFloat(getComputedStyle(node).lineHeight) || 1;
  const offsetOf = (/** @type {number} */ line, /** @type {number} */ index) => starts[Math.min(line, starts.length) - 1] + index;
  const problemsOn = (/** @type {number} */ line) =>
    problems.filter(({ from, to }) => from <= starts[line] + lines[line].length && (to > starts[line] || from >= starts[line]));

  function paint() {
    const height = lineHeight();
    const first = Math.max(0, (Math.floor(scroller.scrollTop / height / LINES_AROUND) - 1) * LINES_AROUND);
    const last = Math.min(lines.length, Math.ceil((scroller.scrollTop + scroller.clientHeight) / height) + LINES_AROUND);
    let next = 0;
    for (let line = first; line < last; line++) {
      const [start, end] = [starts[line], starts[line] + lines[line].length];
      while (tokens[next]?.to <= start) next++;
      let after = next;
      while (tokens[after]?.from < end && after - next < MOST_TOKENS_IN_LINE) after++;
      const pieces = linePieces(lines[line], start, tokens.slice(next, after), problemsOn(line));
      const [row, key] = [rows.children[line - first] ?? rows.appendChild(element('div', '')), JSON.stringify(pieces)];
      if (drawn.get(row) === key) continue;
      drawn.set(row, key);
      row.replaceChildren(...pieces.map(([classes, text]) => (classes ? element('span', classes, text) : text)));
    }
    while (rows.children.length > Math.max(0, last - first)) rows.lastChild?.remove();
    numbers.textContent = Array.from(rows.children, (_, i) => first + i + 1).join('\n');
    rows.style.paddingTop = numbers.style.paddingTop = `${first * height}px`;
    signs.replaceChildren(...problems.map(({ kind, from }) => {
      const sign = element('span', `editor-${kind}`, kind === 'error' ? '✗' : '!');
      sign.style.top = `${lineOf(from) * height}px`;
      return sign;
    }));
  }

  /**
   * @param {string} text
   * @param {TextChange} change What made it of the text before.
   */
  function update(text, change) {
    lines = text.split('\n');
    starts = [0];
    for (const line of lines.slice(0, -1)) starts.push(starts[starts.length - 1] + line.length + 1);
    // Each new width lays the text box out afresh, so it grows in jumps.
    const columns = lines.reduce((most, line) => Math.max(most, mostColumns(line)), 0);
    Object.assign(node.style, { width: `${Math.ceil(columns / 4) * 4}ch`, height: `calc(${lines.length} * var(--line))` });
    gutter.style.width = `${Math.max(3, String(lines.length).length)}ch`;
    moveStretches(tokens, change);
    moveStretches(problems, change);
  }

  /**
   * A mark needs a character to be under, so one for a gap or for the end takes the nearest.
   * @param {string} text
   * @param {AnalysisDiagnostic} diagnostic
   * @returns {Problem[]}
   */
  function problemOf(text, diagnostic) {
    const { span, severity } = diagnostic;
    if (!span) return [];
    let [from, to] = [offsetOf(span.line, span.from), offsetOf(span.end_line, span.to)];
    if (!text.slice(from, to).replaceAll('\n', '')) {
      const ahead = /^\S/u.exec(text.slice(from, from + 2))?.[0];
      to = ahead ? from + ahead.length : text.slice(0, from).trimEnd().length;
      from = ahead ? from : to - ([...text.slice(Math.max(0, to - 2), to)].pop()?.length ?? 0);
    }
    return [{ kind: severity, from, to, diagnostic }];
  }

  /**
   * @param {string} text
   * @param {Analysis | null} analysis
   */
  function setAnalysis(text, analysis) {
    // An analysis does not count a byte order mark.
    starts[0] = Number(text.startsWith('\uFEFF'));
    tokens = analysis?.tokens.map(([kind, line, from, to]) => ({ kind, from: offsetOf(line, from), to: offsetOf(line, to) })) ?? [];
    problems = analysis?.diagnostics.flatMap((diagnostic) => problemOf(text, diagnostic)) ?? [];
    starts[0] = 0;
  }

  /**
   * Scrolls no more than it takes to show a place.
   * @param {number} offset
   */
  function reveal(offset) {
    const [line, height] = [lineOf(offset), lineHeight()];
    const ruler = element('span', 'editor-ruler', lines[line].slice(0, offset - starts[line]));
    node.append(ruler);
    const [x, y] = [ruler.offsetWidth, line * height];
    ruler.remove();
    const width = scroller.clientWidth - gutter.offsetWidth;
    scroller.scrollLeft = Math.min(Math.max(scroller.scrollLeft, x + 2 * height - width), x < width / 2 ? 0 : x - height);
    scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, y + 1.5 * height - scroller.clientHeight), y);
  }

  return {
    node, gutter, paint, update, setAnalysis, reveal, lineOf,
    problems: () => problems,
    /** @param {number} y In the window. */
    problemsAtHeight(y) {
      const line = Math.floor((y - rows.getBoundingClientRect().top) / lineHeight());
      return line >= 0 && line < lines.length ? problemsOn(line) : [];
    },
    /** @param {number} line From 1; the nearest is taken if there is no such line. */
    lineAt(line) {
      const index = Math.min(Math.max(line, 1), lines.length) - 1;
      return { start: starts[index], text: lines[index] };
    },
  };
}
