// Undo and redo. A text box's own history forgets everything once a script changes its text.
/* exported createEditHistory */
'use strict';

/**
 * @typedef {object} HistoryEntry Changes that are undone together.
 * @property {TextChange[]} changes
 * @property {TextRange} before The selection.
 * @property {TextRange} after
 * @property {string} kind The browser's name for the input, or '' for an edit that stands alone.
 */

function createEditHistory() {
  const MOST_ENTRIES = 2000;
  /** @type {HistoryEntry[][]} */
  const [done, undone] = [[], []];

  /**
   * Typing is undone a word at a time, and a run of deletions or a composition as a whole.
   * @param {HistoryEntry} last
   * @param {HistoryEntry} next
   */
  function continues(last, next) {
    if (last.kind !== next.kind || undone.length) return false;
    if (next.kind.startsWith('composition')) return true;
    const startsWord = /\s$/.test(last.changes[last.changes.length - 1].inserted) && /^\S/.test(next.changes[0].inserted);
    return /^(insertText|deleteContent)/.test(next.kind) && !startsWord && next.before.every((at) => at === last.after[1]);
  }

  return {
    /** @param {HistoryEntry} entry */
    record(entry) {
      const last = done.at(-1);
      if (last && continues(last, entry)) {
        last.changes.push(...entry.changes);
        last.after = entry.after;
      } else if (done.push(entry) > MOST_ENTRIES) {
        done.shift();
      }
      undone.length = 0;
    },
    /** The changes to make, in order, and the selection after them. */
    undo() {
      const entry = done.pop();
      if (!entry) return undefined;
      undone.push(entry);
      const changes = entry.changes.map(({ at, removed, inserted }) => ({ at, removed: inserted, inserted: removed }));
      return { changes: changes.reverse(), selection: entry.before };
    },
    redo() {
      const entry = undone.pop();
      if (!entry) return undefined;
      done.push(entry);
      return { changes: entry.changes, selection: entry.after };
    },
    canUndo: () => done.length > 0,
    canRedo: () => undone.length > 0,
  };
}
