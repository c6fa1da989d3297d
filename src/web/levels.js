// The levels: their list, a level's task and hints, and progress. The library reads and checks them.
/* global LEVEL_FILE, askEngine, byId, carriedPaths, carriedText, cleanProgram, element, isCount, isTrue, manualLinker */
/* global offerInResult, pageLink, recall, remember, rememberedKeys, renderInline, renderMarkdown, showOutcome, showPrinted */
/* exported showLevelList, levelSheet, levelJob, showLevelBrief, showVerdict */
'use strict';

/**
 * @typedef {object} Level As liofs_write_level describes it, with its file.
 * @property {string} name Of the file.
 * @property {string} text
 * @property {string} place
 * @property {number} number From 1.
 * @property {string} title
 * @property {keyof typeof LEVEL_KINDS} kind
 * @property {string} task
 * @property {string} goal
 * @property {string[]} hints
 * @property {string} lattice
 * @property {string | null} variant
 * @property {string} edits
 * @property {{name: string, standard: string, here: string}[]} rules
 * @property {{inputs: string, expect: string[]}[]} cases
 * @property {string} starter
 * @property {string} program
 */

const LEVEL_KINDS = { attack: 'Attack', 'mend-program': 'Mend the program', 'mend-rule': 'Mend the rule' };
const levelFiles = carriedPaths(LEVEL_FILE);

/** @type {(index: number) => string} */
const levelPlace = (index) => levelFiles[index].replace(LEVEL_FILE, 'level/$1');
/** @type {(place: string) => boolean} */
const isSolved = (place) => recall(`solved:${place}`, isTrue) ?? false;

/**
 * @param {number} index
 * @returns {Promise<Level>}
 */
async function readLevel(index) {
  const [name, text = ''] = [levelFiles[index].replace(LEVEL_FILE, '$1.lio'), carriedText(levelFiles[index])];
  const { answer, errors } = await askEngine('level', { levelName: name, level: text });
  if (!answer) throw new Error(errors);
  return { ...JSON.parse(answer), name, text, place: levelPlace(index), number: index + 1 };
}

/** @type {Promise<Level[]> | undefined} */
let allLevels;

/** @returns {Promise<Shown>} */
async function showLevelList() {
  const levels = await (allLevels ??= Promise.all(levelFiles.map((_, index) => readLevel(index))));
  const begun = rememberedKeys('draft:');
  const solved = levels.filter((level) => isSolved(level.place));
  const next = levels.find((level) => !solved.includes(level));
  byId('level-list', HTMLElement).replaceChildren(...levels.map((level) => {
    const state = solved.includes(level) ? '✓ Solved' : begun.includes(level.place) ? 'Begun' : '';
    return element('li', solved.includes(level) ? 'solved' : '', pageLink(level.place,
      element('span', 'level-number', String(level.number)),
      element('b', '', ...renderInline(level.title)),
      element('span', 'faint', LEVEL_KINDS[level.kind], state && ' · ', element('span', 'level-state', state))));
  }));
  Object.assign(byId('progress', HTMLProgressElement), { max: levels.length, value: solved.length });
  byId('progress-text', HTMLElement).textContent = `${solved.length} of ${levels.length} solved`;
  Object.assign(byId('continue', HTMLAnchorElement), {
    hidden: !next, href: `#${next?.place}`, textContent: `${solved.length ? 'Continue' : 'Start'} with level ${next?.number}`,
  });
  return { view: 'levels', title: 'Levels' };
}

/**
 * @param {string} stem
 * @returns {Promise<Sheet | undefined>}
 */
async function levelSheet(stem) {
  const index = levelFiles.indexOf(`examples/levels/${stem}.lio`);
  if (index < 0) return undefined;
  const level = await readLevel(index);
  const original = cleanProgram({ name: `answer.${level.kind === 'mend-rule' ? 'rules' : 'lio'}`, source: level.starter });
  return { place: level.place, title: level.title, original, level };
}

/**
 * How to run an answer: under the level's rules, or as the rules of the level's program.
 * @param {Level} level
 * @param {Program} answer
 * @returns {Job}
 */
function levelJob(level, answer) {
  const job = { ...answer, variant: level.variant ?? '' };
  if (level.kind === 'mend-rule') return { ...job, name: level.name, source: level.program, rules: answer.source, lattice: level.lattice };
  return { ...job, rules: level.edits, levelName: level.name, level: level.text };
}

/** @type {(level: Level, text: string) => HTMLElement[]} */
const levelProse = (level, text) => renderMarkdown(text, manualLinker(levelFiles[level.number - 1]));

/**
 * A rule with a line for each of its parts. Those that the other rule lacks are marked.
 * @param {string} caption
 * @param {string} text
 * @param {string} other
 */
function ruleFigure(caption, text, other) {
  const [parts, otherParts] = [text, other].map((rule) => rule.trim().split(/; {2}|\n/));
  const lines = parts.flatMap((part) => [otherParts.includes(part) ? part : element('mark', '', part), '\n']);
  return element('figure', '', element('figcaption', '', caption), element('pre', '', ...lines));
}

/** @param {Level} level */
function levelRules({ rules, kind }) {
  const pairs = rules.map(({ name, standard, here }) => element('div', 'rule-pair',
    ruleFigure(`${name}, standard`, standard, here), ruleFigure(`${name}, ${kind === 'mend-rule' ? 'to mend' : 'here'}`, here, standard)));
  return pairs.length ? pairs : [element('p', '', 'The standard ones.')];
}

/** @param {Level} level */
function levelCases({ cases, kind }) {
  const rows = cases.map(({ inputs, expect }) =>
    element('tr', '', element('td', '', inputs || 'as declared'), element('td', '', expect.join('\n') || 'none')));
  const headings = element('tr', '', element('th', '', 'Inputs'), element('th', '', 'Outputs wanted'));
  const details = element('details', '', element('summary', '', 'What Check tries'), element('table', 'cases', headings, ...rows));
  return cases.length ? Object.assign(details, { open: kind !== 'attack' }) : '';
}

/** @param {Level} level */
function showHints(level) {
  const seen = Math.min(recall(`hints:${level.place}`, isCount) ?? 0, level.hints.length);
  const [list, button] = [byId('hints', HTMLElement), byId('hint', HTMLButtonElement)];
  list.replaceChildren(...level.hints.slice(0, seen).map((hint) => Object.assign(element('li', '', ...levelProse(level, hint)), { tabIndex: -1 })));
  button.hidden = seen === level.hints.length;
  button.textContent = `Show hint ${seen + 1} of ${level.hints.length}`;
  button.onclick = () => {
    remember(`hints:${level.place}`, seen + 1);
    showHints(level);
    if (list.lastElementChild instanceof HTMLElement) list.lastElementChild.focus();
  };
}

/** @param {Level} level */
function showLevelHeading({ number, kind, place }) {
  const neighbour = (/** @type {number} */ index, /** @type {string} */ text) => (levelFiles[index] ? pageLink(levelPlace(index), text) : '');
  byId('level-heading', HTMLElement).replaceChildren(
    element('span', 'faint', `Level ${number} of ${levelFiles.length} · ${LEVEL_KINDS[kind]}`, isSolved(place) ? element('b', 'holds', ' · ✓ Solved') : ''),
    neighbour(number - 2, '← Previous'), neighbour(number, 'Next →'));
}

/** @param {Level} level */
function showLevelBrief(level) {
  const honest = level.kind === 'mend-rule' ? [element('h2', '', 'The program that must still run'), element('pre', '', level.program.trim())] : [];
  showLevelHeading(level);
  byId('task', HTMLElement).replaceChildren(
    element('h1', '', ...renderInline(level.title)), ...levelProse(level, level.task),
    element('p', 'goal', ...renderInline(level.goal)), levelCases(level),
    element('h2', '', `Rules, on the lattice ${level.lattice}`), ...levelRules(level), ...honest);
  showHints(level);
}

/**
 * @param {Level} level
 * @param {{won: boolean, reason: string, details: string}} verdict
 */
function showVerdict(level, { won, reason, details }) {
  showOutcome(won ? 'good' : 'bad', won ? 'Solved: ' : 'Not yet: ', element('span', 'reason', ...renderInline(reason)));
  showPrinted(details, true);
  if (!won) return;
  remember(`solved:${level.place}`, true);
  showLevelHeading(level);
  const onward = levelFiles[level.number] ? pageLink(levelPlace(level.number), 'Next level →') : pageLink('levels', 'All levels');
  offerInResult(Object.assign(onward, { className: 'button primary' }));
}
