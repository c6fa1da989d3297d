// The editor and the fields beside it: what they hold, and its draft.
/* global askEngine, byId, chosenOptions, cleanOptions, cleanProgram, clearResult, createEditor, draftOf, element, isProgram */
/* global levelJob, perform, recall, remember, runsOf, sameProgram, saveDraft, showInputs, showLevelBrief, showOptions, showPicker */
/* exported showSheet, openProgram */
'use strict';

const ANALYSIS_DELAY_MS = 120;

const programEditor = createEditor(byId('editor', HTMLElement), { label: 'Program', onChange: noteEdit, onRun: () => perform('run') });
const languageField = byId('language', HTMLSelectElement);
const resetButton = byId('reset', HTMLButtonElement);
/** @type {Sheet | undefined} */
let openSheet;
/** While a program is put in place, the editor and the fields do not yet agree. */
let isFilling = false;
let analysisTimer = 0;
/** What was typed for each input, so that it outlasts a declaration that is half edited. */
let typedInputs = /** @type {Record<string, string>} */ ({});

/** @param {Sheet} sheet */
function editedProgram(sheet) {
  const name = sheet.level ? sheet.original.name : sheet.original.name.replace(/\w+$/, languageField.value);
  return { name, source: programEditor.getText(), ...chosenOptions() };
}

/** @type {(sheet: Sheet) => Job} */
const jobOf = (sheet) => (sheet.level ? levelJob(sheet.level, editedProgram(sheet)) : editedProgram(sheet));

/** What the REPL loads. */
const openProgram = () => openSheet && jobOf(openSheet);

// --- Editing ---

/** @param {Sheet} sheet */
async function analyse(sheet) {
  const { name, source, lattice, start, clearance, paper } = jobOf(sheet);
  const text = programEditor.getText();
  const isStale = () => sheet !== openSheet || text !== programEditor.getText();
  const runs = sheet.level ? [] : await runsOf(source, sheet.folder ?? '');
  if (isStale()) return;
  showRuns(sheet, runs);
  if (sheet.level?.kind === 'mend-rule') return;
  const { answer } = await askEngine('analyse', { name, source, lattice, start, clearance, paper });
  if (answer && !isStale()) programEditor.setAnalysis(text, JSON.parse(answer));
}

/** @type {(sheet: Sheet) => Program | undefined} What Reset took away, until there is a new draft. */
const undoneDraft = (sheet) => (sameProgram(editedProgram(sheet), sheet.original) ? recall(`reset:${sheet.place}`, isProgram) : undefined);

/** @param {Sheet} sheet */
function showEditState(sheet) {
  const isEdited = !sameProgram(editedProgram(sheet), sheet.original);
  resetButton.textContent = undoneDraft(sheet) ? 'Undo reset' : 'Reset';
  resetButton.disabled = !isEdited && !undoneDraft(sheet);
  byId('workbench', HTMLElement).dataset.language = sheet.level ? 'lio' : languageField.value;
  const picked = byId('examples', HTMLSelectElement).selectedOptions[0];
  if (picked) picked.text = picked.text.replace(/( \(edited\))?$/, isEdited ? ' (edited)' : '');
  clearTimeout(analysisTimer);
  analysisTimer = setTimeout(() => analyse(sheet), ANALYSIS_DELAY_MS);
}

function noteChange() {
  if (!openSheet || isFilling) return;
  saveDraft(openSheet, editedProgram(openSheet));
  showEditState(openSheet);
}

function noteEdit() {
  if (!openSheet || isFilling) return;
  showInputs(jobOf(openSheet).source, typedInputs);
  document.getElementById('mend')?.remove(); // It would undo this edit.
  noteChange();
}

/**
 * @param {Sheet} sheet
 * @param {Program} program
 * @param {(text: string) => void} putText
 */
function fillWorkbench(sheet, program, putText) {
  isFilling = true;
  putText(program.source);
  languageField.value = program.name.endsWith('.imp') ? 'imp' : 'lio';
  showOptions(program);
  typedInputs = { ...program.inputs };
  showInputs(jobOf(sheet).source, typedInputs);
  isFilling = false;
}

/** @param {Sheet} sheet */
function resetOrUndo(sheet) {
  const undone = undoneDraft(sheet);
  remember(`reset:${sheet.place}`, undone ? undefined : editedProgram(sheet));
  fillWorkbench(sheet, cleanProgram(undone ?? sheet.original), (text) => programEditor.replaceText(text));
  clearResult();
  noteChange();
}

/**
 * @param {Sheet | undefined} sheet
 * @returns {Shown | undefined}
 */
function showSheet(sheet) {
  if (!sheet) return undefined;
  const draft = draftOf(sheet);
  // Coming back from the manual keeps the result and what can be undone.
  if (sheet.place !== openSheet?.place || !sameProgram(draft, editedProgram(openSheet))) {
    openSheet = sheet;
    clearResult();
    showRuns(sheet, []);
    fillWorkbench(sheet, draft, (text) => programEditor.setText(text));
    byId('workbench', HTMLElement).dataset.kind = sheet.level?.kind ?? 'program';
    if (sheet.level) showLevelBrief(sheet.level);
  }
  showPicker(sheet);
  showEditState(openSheet);
  return { view: 'workbench', section: sheet.level ? 'levels' : 'programs', title: sheet.title };
}

/** Another tab may have saved a newer draft, which the next key here would overwrite. */
function followOtherTab() {
  const draft = openSheet && draftOf(openSheet);
  if (!openSheet || !draft || sameProgram(draft, editedProgram(openSheet))) return;
  fillWorkbench(openSheet, draft, (text) => programEditor.replaceText(text));
  clearResult();
  showEditState(openSheet);
}

// --- The runs that its comments ask for ---

/**
 * Options that the user chose are set aside, so that trying a run loses nothing.
 * @param {Sheet} sheet
 * @param {Run} run
 * @param {Run[]} runs
 */
function chooseRun(sheet, run, runs) {
  const edited = editedProgram(sheet);
  const areOwn = ![cleanOptions({}), ...runs.map((known) => known.options)].some((options) => sameProgram(edited, { ...edited, ...options }));
  if (areOwn) remember(`options:${sheet.place}`, { ...edited, source: '' });
  fillWorkbench(sheet, { ...edited, ...run.options }, () => {});
  noteChange();
  perform(run.command, run.leftOut);
}

/**
 * @param {Sheet} sheet
 * @param {Run[]} declared
 */
function showRuns(sheet, declared) {
  const holder = byId('runs', HTMLElement);
  const own = declared.length ? recall(`options:${sheet.place}`, isProgram) : undefined;
  const runs = own ? [...declared, { text: 'your options', command: 'run', options: cleanOptions(own), leftOut: [] }] : declared;
  // Buttons are reused, so that the one that was pressed keeps the focus.
  const buttons = [...holder.querySelectorAll('button')];
  for (const unused of buttons.slice(runs.length)) unused.remove();
  runs.forEach((run, index) => Object.assign(buttons[index] ?? holder.appendChild(element('button', 'chip')), {
    textContent: run.text || 'no options', onclick: () => chooseRun(sheet, run, runs),
  }));
  holder.hidden = !runs.length;
}

addEventListener('storage', ({ key, newValue }) => newValue && key?.endsWith(`draft:${openSheet?.place}`) && followOtherTab());
resetButton.addEventListener('click', () => openSheet && resetOrUndo(openSheet));
byId('options', HTMLFormElement).addEventListener('input', noteChange);
byId('options', HTMLFormElement).addEventListener('submit', (event) => event.preventDefault());
byId('inputs', HTMLElement).addEventListener('input', ({ target }) => {
  if (target instanceof HTMLInputElement) typedInputs[target.dataset.input ?? ''] = target.value;
});
byId('result', HTMLElement).addEventListener('place', (event) => {
  const [name, line, column] = /** @type {CustomEvent<string[]>} */ (event).detail;
  const isRules = openSheet?.level?.kind === 'mend-rule';
  if (isRules === name.endsWith('.rules')) programEditor.goTo(Number(line), Number(column));
  else if (!isRules) byId('rules', HTMLTextAreaElement).focus();
});
