// The commands that act on what is being edited, and what each offers when it ends.
/* global actionButton, askEngine, byId, cleanProgram, clearResult, editedProgram, element, jobOf, linkPlace, offerInResult */
/* global openSheet, optionFault, pageLink, performShown, programEditor, revealResult, showOutcome, showPrinted, showVerdict, stopRunning */
/* exported perform */
'use strict';

/** @typedef {{mended: boolean, runs: boolean, reason: string | null, source: string, changed_lines: number[]}} Mend */

/** @param {Mend} mend */
function offerMend({ source, changed_lines: [line = 1] }) {
  const apply = () => {
    programEditor.replaceText(source);
    programEditor.goTo(line, 1);
    perform('run');
  };
  offerInResult(Object.assign(actionButton('primary', 'Apply the mend', apply), { id: 'mend' }));
}

/** @param {Mend} mend */
function showMend(mend) {
  if (!mend.mended) {
    showOutcome(mend.runs ? 'good' : 'bad', mend.runs ? 'It runs as it is' : 'No mend was found');
    if (!mend.runs && !byId('printed', HTMLElement).textContent) showPrinted(mend.reason ?? '', true);
    return;
  }
  const lines = mend.source.split('\n');
  showOutcome('good', 'These lines mend it');
  showPrinted(mend.changed_lines.map((line) => `${String(line).padStart(4)} | ${lines[line - 1]}\n`).join(''), false);
}

/** @param {Partial<Program>} program */
const offerProgram = (program) => offerInResult(Object.assign(pageLink(linkPlace(program), 'Open this program'), { className: 'button' }));

/** @param {string} fault */
function showOptionFault(fault) {
  clearResult();
  showOutcome('bad', 'There is a mistake');
  showPrinted(`liofs: error: ${fault}\n`, true);
  revealResult();
}

/**
 * The part of `job` that a command may see.
 * @param {string} command
 * @param {Sheet} sheet
 * @param {Job} job
 * @returns {Partial<Job>}
 */
function jobFor(command, sheet, job) {
  const { lattice, variant, rules, autoUpgrade, format, cells, depth, threads } = job;
  if (command === 'verify') return { lattice, variant, rules, autoUpgrade, format, cells, depth, threads, with: job.with };
  if (command !== 'answer') return job;
  return { name: sheet.original.name, source: programEditor.getText(), levelName: sheet.level?.name, level: sheet.level?.text };
}

/**
 * @param {string} command
 * @param {string[]} leftOut Words of a comment that mean nothing here.
 */
async function perform(command, leftOut = []) {
  const sheet = openSheet;
  if (!sheet) return;
  const [job, text] = [jobOf(sheet), programEditor.getText()];
  const fault = optionFault(job);
  if (fault) return showOptionFault(fault);
  const result = await performShown(command, jobFor(command, sheet, job));
  if (!result) return;
  const { status, output, answer } = result;
  if (leftOut.length) showPrinted(`liofs: warning: the playground left out ${leftOut.join(' ')}\n`, true);
  if (sheet.level && command === 'answer' && answer) showVerdict(sheet.level, answer);
  if (command === 'fix' && answer) showMend(answer);
  // A program that shows a leak starts with the comment that repeats it.
  const leaking = command === 'verify' ? output : answer?.details ?? '';
  if (/^-- liofs: ni/m.test(leaking)) offerProgram({ name: 'leak.lio', source: leaking, variant: job.variant, rules: job.rules });
  revealResult();

  // In a level, finding the mend is the task; and an observer may not learn of one.
  const wantsMend = command === 'run' && status === 'violation' && !sheet.level && !job.observer;
  const mend = wantsMend ? JSON.parse((await askEngine('mend', job)).answer || 'null') : answer;
  if (mend?.mended && result.isCurrent() && text === programEditor.getText()) {
    offerMend(mend);
    revealResult();
  }
}

/** @param {Sheet} sheet */
async function share(sheet) {
  const address = new URL(`#${linkPlace(cleanProgram(jobOf(sheet)))}`, location.href).href;
  const field = Object.assign(element('input', ''), { id: 'link', type: 'text', readOnly: true, value: address, ariaLabel: 'Link' });
  const copied = await navigator.clipboard?.writeText(address).then(() => true, () => false);
  clearResult();
  showOutcome('plain', `This link holds the program and its options${copied ? ', and is copied' : ''}`);
  offerInResult(field);
  field.select();
  revealResult();
}

/** @param {Sheet} sheet */
function download(sheet) {
  const { name, source } = editedProgram(sheet);
  const href = URL.createObjectURL(new Blob([source]));
  Object.assign(element('a', ''), { href, download: name }).click();
}

/** @param {KeyboardEvent} event */
function obeyKey(event) {
  const isCommand = event.ctrlKey || event.metaKey;
  const inField = event.target instanceof HTMLInputElement && event.target.form;
  const inEditor = event.target instanceof Node && byId('editor', HTMLElement).contains(event.target);
  if (event.key === 'Escape' && !inEditor) stopRunning();
  if (event.key !== 'Enter' || event.isComposing) return;
  const checks = isCommand && event.shiftKey && openSheet?.level;
  // The editor has Ctrl+Enter itself.
  if (!checks && (inEditor || !(isCommand || inField))) return;
  event.preventDefault();
  event.stopPropagation();
  perform(checks ? 'answer' : 'run');
}

for (const button of document.querySelectorAll('button[data-command]')) {
  button.addEventListener('click', () => perform(button.getAttribute('data-command') ?? ''));
}
byId('share', HTMLButtonElement).addEventListener('click', () => openSheet && share(openSheet));
byId('download', HTMLButtonElement).addEventListener('click', () => openSheet && download(openSheet));
byId('workbench', HTMLElement).addEventListener('keydown', obeyKey, { capture: true });
