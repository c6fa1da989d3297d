// The playground's editor. It is a real text box, so selection, input methods, screen readers and
// phone keyboards are the browser's own; editor-paint.js draws the colours under it.
/* global element, createEditHistory, createPainter */
/* global changeBetween, withChange, offsetOfColumn, lineStart, indentOfOpenBrace, newLineEdit, tabEdit, shiftEdit */
/* exported createEditor */
'use strict';

/**
 * @typedef {object} Editor
 * @property {() => string} getText
 * @property {(text: string) => void} setText A new document, with no history. onChange is not called.
 * @property {(text: string) => void} replaceText One edit, which can be undone.
 * @property {(text: string, analysis: Analysis | null) => void} setAnalysis Ignored unless the editor holds `text`.
 * @property {() => void} focus
 * @property {(line: number, column?: number) => void} goTo From 1, as in liofs's messages.
 */

/** @param {string} text */
const withPlainLineEnds = (text) => text.replace(/\r*\n|\r/g, '\n');

/** @param {AnalysisDiagnostic} diagnostic */
const remarksOf = ({ notes, help }) => [...help.map((text) => `help: ${text}`), ...notes.map((text) => `note: ${text}`)];

/**
 * The messages under the text.
 * @param {(diagnostic: AnalysisDiagnostic) => void} choose
 */
function createProblemList(choose) {
  const node = Object.assign(element('div', 'editor-problems'), { ariaLive: 'polite' });
  /** @type {AnalysisDiagnostic[]} */
  let current = [];
  let shown = '[]';

  /**
   * @param {AnalysisDiagnostic} diagnostic
   * @param {number} index
   */
  function entry(diagnostic, index) {
    const { severity, span, message } = diagnostic;
    const heading = element('b', `editor-${severity}`, `${severity === 'error' ? 'Error' : 'Warning'}${span ? `, line ${span.line}` : ''}: `);
    const parts = [heading, message, ...remarksOf(diagnostic).map((remark) => element('span', 'faint', remark))];
    const item = element(span ? 'button' : 'div', '', ...parts);
    if (span) item.addEventListener('click', () => choose(current[index]));
    return item;
  }

  return {
    node,
    /** @param {AnalysisDiagnostic[]} diagnostics */
    show(diagnostics) {
      // The same words are left alone, or a screen reader would say them at every key.
      const words = JSON.stringify(diagnostics.map((diagnostic) => ({ ...diagnostic, span: diagnostic.span?.line })));
      current = diagnostics;
      if (words !== shown) node.replaceChildren(...diagnostics.map(entry));
      shown = words;
    },
    /** @param {AnalysisDiagnostic} diagnostic */
    reveal(diagnostic) {
      const item = node.children[current.indexOf(diagnostic)];
      if (item instanceof HTMLElement) node.scrollTop = item.offsetTop;
    },
  };
}

/**
 * @param {HTMLElement} parent The editor fills it.
 * @param {{label: string, onChange?: (text: string) => void, onRun?: () => void}} settings
 * @returns {Editor}
 */
function createEditor(parent, { label, onChange, onRun }) {
  const box = Object.assign(element('textarea', ''), { ariaLabel: label, wrap: 'off', spellcheck: false, rows: 1, cols: 1 });
  for (const aid of ['autocapitalize', 'autocomplete', 'autocorrect']) box.setAttribute(aid, 'off');
  const scroller = Object.assign(element('div', 'editor-scroller'), { tabIndex: -1 });
  const painter = createPainter(scroller);
  const problemList = createProblemList((diagnostic) => goToProblem(painter.problems().find((problem) => problem.diagnostic === diagnostic)));
  const hint = element('span', 'editor-hint faint', 'Tab indents. Esc, then Tab, leaves. F8 finds an error.');
  box.setAttribute('aria-description', hint.textContent ?? '');
  const outdent = () => edit(shiftEdit(text, selection(), -1));
  const indent = () => edit(tabEdit(text, selection()));
  const tools = {
    outdent: toolButton('⇤', 'Indent less', outdent),
    indent: toolButton('⇥', 'Indent more', indent),
    undo: toolButton('Undo', 'Undo', () => travel(history.undo())),
    redo: toolButton('Redo', 'Redo', () => travel(history.redo())),
  };
  let text = '';
  let history = createEditHistory();
  /** @type {TextRange} */
  let selectionBefore = [0, 0];
  let [tabLeaves, applying, compositions] = [false, false, 0];

  /** @returns {TextRange} */
  const selection = () => [box.selectionStart, box.selectionEnd];

  /**
   * For fingers and mice: each has a key, so it is not in the way of Tab, and leaves the focus be.
   * @param {string} face
   * @param {string} name
   * @param {() => void} act
   */
  function toolButton(face, name, act) {
    const button = Object.assign(element('button', '', face), { type: 'button', title: name, ariaLabel: name, tabIndex: -1 });
    button.addEventListener('mousedown', (event) => event.preventDefault());
    button.addEventListener('click', act);
    return button;
  }

  /** @param {TextChange} change */
  function follow(change) {
    text = withChange(text, change);
    painter.update(text, change);
  }

  /** @param {TextChange} change */
  function apply(change) {
    const SMALL = 200;
    const { at, removed, inserted } = change;
    follow(change);
    // Setting the text lays all of it out again, where typing it does not.
    if (document.activeElement === box && removed.length + inserted.length < SMALL) {
      box.setSelectionRange(at, at + removed.length);
      applying = true;
      document.execCommand(inserted ? 'insertText' : 'delete', false, inserted);
      applying = false;
    }
    if (box.value !== text) box.value = text;
  }

  function refresh() {
    // The box scrolls by itself in the moment before it grows to fit new text.
    box.scrollTo(0, 0);
    painter.reveal(box.selectionDirection === 'backward' ? box.selectionStart : box.selectionEnd);
    painter.paint();
    tools.undo.disabled = !history.canUndo();
    tools.redo.disabled = !history.canRedo();
  }

  function changed() {
    refresh();
    onChange?.(text);
  }

  /** @param {TextEdit} wanted */
  function edit({ from, to, inserted, selection: after = [from + inserted.length, from + inserted.length] }) {
    const [before, removed] = [selection(), text.slice(from, to)];
    if (removed === inserted) return;
    const change = changeBetween(removed, inserted, 0);
    change.at += from;
    apply(change);
    box.setSelectionRange(...after);
    history.record({ changes: [change], before, after, kind: '' });
    changed();
  }

  /** @param {{changes: TextChange[], selection: TextRange} | undefined} move Through the history. */
  function travel(move) {
    if (!move) return;
    const after = move.changes.reduce(withChange, text);
    if (after !== text) apply(changeBetween(text, after, 0));
    box.setSelectionRange(...move.selection);
    changed();
  }

  /** @param {number} offset */
  function placeCaret(offset) {
    box.setSelectionRange(offset, offset);
    box.focus({ preventScroll: true });
    scroller.scrollIntoView({ block: 'nearest' });
    refresh();
  }

  /** @param {Problem | undefined} problem */
  function goToProblem(problem) {
    if (!problem) return;
    placeCaret(problem.from);
    problemList.reveal(problem.diagnostic);
  }

  function goToNextProblem() {
    const inOrder = [...painter.problems()].sort((a, b) => a.from - b.from);
    goToProblem(inOrder.find(({ from }) => from > box.selectionStart) ?? inOrder[0]);
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {(() => void) | undefined}
   */
  function commandFor({ key, code, ctrlKey, metaKey, altKey, shiftKey }) {
    if (altKey) return undefined;
    if (key === 'F8') return goToNextProblem;
    if (!ctrlKey && !metaKey) return key === 'Tab' && !tabLeaves ? (shiftKey ? outdent : indent) : undefined;
    // On a keyboard of another alphabet, shortcuts go by the place of the key.
    const letter = /^[ -~]+$/.test(key) ? key.toLowerCase() : code.replace('Key', '').toLowerCase();
    if (letter === 'z') return () => travel(shiftKey ? history.redo() : history.undo());
    if (letter === 'y' && ctrlKey) return () => travel(history.redo());
    return key === 'Enter' ? onRun : undefined;
  }

  /**
   * Enter is met here, and not as a key, because phones and input methods send no true keys.
   * @param {InputEvent} event
   * @returns {(() => void) | undefined}
   */
  function replacementFor({ inputType, data }) {
    const [start, end] = selection();
    const from = lineStart(text, start);
    if (inputType === 'historyUndo') return () => travel(history.undo());
    if (inputType === 'historyRedo') return () => travel(history.redo());
    if (inputType === 'insertLineBreak' || inputType === 'insertParagraph') return () => edit(newLineEdit(text, [start, end]));
    if (inputType === 'insertText' && data === '}' && /^ +$/.test(text.slice(from, start))) {
      const indentation = indentOfOpenBrace(text, from);
      if (indentation !== undefined) return () => edit({ from, to: end, inserted: `${indentation}}` });
    }
    return undefined;
  }

  box.addEventListener('keydown', (event) => {
    if (event.isComposing) return;
    const command = commandFor(event);
    if (event.key !== 'Shift') tabLeaves = event.key === 'Escape';
    if (!command) return;
    event.preventDefault();
    command();
  });
  box.addEventListener('beforeinput', (event) => {
    selectionBefore = selection();
    const replacement = event.cancelable && !applying && !event.isComposing && replacementFor(event);
    if (!replacement) return;
    event.preventDefault();
    replacement();
  });
  box.addEventListener('input', (event) => {
    if (applying || box.value === text) return;
    const change = changeBetween(text, box.value, box.selectionEnd);
    const type = event instanceof InputEvent ? event.inputType : '';
    follow(change);
    history.record({ changes: [change], before: selectionBefore, after: selection(), kind: /Composition/.test(type) ? `composition ${compositions}` : type });
    changed();
  });
  box.addEventListener('compositionstart', () => compositions++);
  box.addEventListener('blur', () => (tabLeaves = false));
  box.addEventListener('pointerdown', () => (tabLeaves = false));
  box.addEventListener('scroll', () => box.scrollTo(0, 0));
  box.addEventListener('click', ({ clientY }) => painter.problemsAtHeight(clientY).slice(0, 1).forEach(({ diagnostic }) => problemList.reveal(diagnostic)));
  scroller.addEventListener('mousemove', ({ clientY }) => {
    scroller.title = painter.problemsAtHeight(clientY).flatMap(({ diagnostic }) => [diagnostic.message, ...remarksOf(diagnostic)]).join('\n');
  });
  scroller.addEventListener('scroll', painter.paint);
  new ResizeObserver(() => (document.activeElement === box ? refresh() : painter.paint())).observe(scroller);

  scroller.append(element('div', 'editor-sheet', painter.gutter, element('div', 'editor-text', painter.node, box)));
  parent.replaceChildren(element('div', 'editor', scroller, problemList.node, element('div', 'editor-bar', hint, ...Object.values(tools))));
  refresh();

  /** @param {Analysis | null} analysis */
  function showAnalysis(analysis) {
    painter.setAnalysis(text, analysis);
    problemList.show(analysis?.diagnostics ?? []);
    painter.paint();
  }

  return {
    getText: () => text,
    setText(fresh) {
      history = createEditHistory();
      box.value = withPlainLineEnds(fresh);
      follow({ at: 0, removed: text, inserted: box.value });
      box.setSelectionRange(0, 0);
      showAnalysis(null);
      refresh();
    },
    replaceText(fresh) {
      const { at, removed, inserted } = changeBetween(text, withPlainLineEnds(fresh), 0);
      edit({ from: at, to: at + removed.length, inserted, selection: [at, at] });
    },
    setAnalysis(analysed, analysis) {
      if (withPlainLineEnds(analysed) === text) showAnalysis(analysis);
    },
    focus: () => box.focus(),
    goTo(line, column = 1) {
      const found = painter.lineAt(line);
      placeCaret(found.start + offsetOfColumn(found.text, column - 1));
    },
  };
}
