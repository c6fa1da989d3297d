// The editor's work on plain text: differences, columns and indentation. Nothing here touches the page.
/* exported changeBetween, withChange, offsetOfColumn, lineStart, indentOfOpenBrace, newLineEdit, tabEdit, shiftEdit */
'use strict';

/**
 * @typedef {{at: number, removed: string, inserted: string}} TextChange
 * @typedef {[start: number, end: number]} TextRange
 * @typedef {{from: number, to: number, inserted: string, selection?: TextRange}} TextEdit The caret
 *     goes after what is inserted, unless a selection is given.
 */

const INDENT = 2;

/**
 * The one replacement that makes `after` of `before`.
 * @param {string} before
 * @param {string} after
 * @param {number} caret Where the new text ends, which settles a change among equal characters.
 * @returns {TextChange}
 */
function changeBetween(before, after, caret) {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (tail < Math.min(shortest, after.length - caret) && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  while (head < shortest - tail && before[head] === after[head]) head++;
  // A character of two code units changes as a whole.
  if (/[\uD800-\uDBFF]/.test(before[head - 1] ?? '')) head--;
  if (tail && /[\uDC00-\uDFFF]/.test(before[before.length - tail])) tail--;
  return { at: head, removed: before.slice(head, before.length - tail), inserted: after.slice(head, after.length - tail) };
}

/**
 * @param {string} text
 * @param {TextChange} change
 */
const withChange = (text, { at, removed, inserted }) => text.slice(0, at) + inserted + text.slice(at + removed.length);

/**
 * The column, from 0, that follows the start of a line. As for the lexer, tabs stop every 8.
 * @param {string} text
 */
const columnAfter = (text) => [...text].reduce((column, character) => column + (character === '\t' ? 8 - (column % 8) : 1), 0);

/**
 * @param {string} line
 * @param {number} column From 0.
 */
function offsetOfColumn(line, column) {
  let [offset, reached] = [0, 0];
  for (const character of line) {
    if (reached >= column) break;
    reached += character === '\t' ? 8 - (reached % 8) : 1;
    offset += character.length;
  }
  return offset;
}

/**
 * @param {string} text
 * @param {number} offset
 */
const lineStart = (text, offset) => (offset ? text.lastIndexOf('\n', offset - 1) + 1 : 0);

/** @param {string} text */
const leadingBlanks = (text) => /^[ \t]*/.exec(text)?.[0] ?? '';

/**
 * The column in which to go on after `line`. It is read here, and not taken from an analysis,
 * because Enter cannot wait for one.
 * @param {string} line
 */
function nextIndent(line) {
  const WORD = /--.*|\{-.*?(?:-\}|$)|"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])'|[\w']+|[-!#$%&*+./<=>?@^|~:]+|\S/gu;
  const words = [...line.matchAll(WORD)].filter(([word]) => !/^(--|\{-)/.test(word));
  /** @type {{opener: string, item?: number}[]} The blocks and brackets that the line leaves open. */
  const open = [];
  const closeUpTo = (/** @type {RegExp} */ opener) => {
    while (open.length && !opener.test(open.pop()?.opener ?? ''));
  };
  for (const { 0: word, index } of words) {
    const innermost = open.at(-1);
    if (innermost) innermost.item ??= index;
    if (/^(do|let|where|of|[([{])$/.test(word)) open.push({ opener: word });
    else if (/^[)\]}]$/.test(word)) closeUpTo(/[([{]/);
    else if (word === 'in') closeUpTo(/let/);
  }
  const goesOn = /^(do|let|in|where|of|then|else|=|->|<-|:=|\$|>>=?|[→←([{])$/.test(words.at(-1)?.[0] ?? '');
  // What follows a whole `let` is more often the next statement than another binding.
  const blocks = open.filter(({ opener, item }) => item !== undefined && (goesOn ? /\w/ : /do|where|of/).test(opener));
  const item = blocks.at(-1)?.item;
  return columnAfter(item === undefined ? leadingBlanks(line) : line.slice(0, item)) + (goesOn ? INDENT : 0);
}

/**
 * The indentation of the line that a `}` at `offset` would close, if that line ends in its `{`.
 * @param {string} text
 * @param {number} offset
 */
function indentOfOpenBrace(text, offset) {
  for (let at = offset - 1, depth = 1; at >= 0; at--) {
    depth += Number(text[at] === '}') - Number(text[at] === '{');
    if (!depth) return text[at + 1] === '\n' ? leadingBlanks(text.slice(lineStart(text, at))) : undefined;
  }
  return undefined;
}

/**
 * What Enter does.
 * @param {string} text
 * @param {TextRange} selection
 * @returns {TextEdit}
 */
function newLineEdit(text, [start, end]) {
  const line = text.slice(lineStart(text, start), start);
  const blanks = leadingBlanks(text.slice(end));
  // Within its indentation, the line just moves down.
  if (!line.trim()) return { from: start - line.length, to: end, inserted: `\n${line}` };
  const [from, to] = [start - (line.length - line.trimEnd().length), end + blanks.length];
  const inserted = `\n${' '.repeat(nextIndent(line))}`;
  if (text[from - 1] !== '{' || text[to] !== '}') return { from, to, inserted };
  return { from, to, inserted: `${inserted}\n${leadingBlanks(line)}`, selection: [from + inserted.length, from + inserted.length] };
}

/**
 * Moves the selected lines one level right or left.
 * @param {string} text
 * @param {TextRange} selection
 * @param {1 | -1} direction
 * @returns {TextEdit}
 */
function shiftEdit(text, [start, end], direction) {
  const from = lineStart(text, start);
  const to = `${text}\n`.indexOf('\n', end > start ? end - 1 : end);
  const lines = text.slice(from, to).split('\n');
  const shifted = lines.map((line) => {
    const blanks = leadingBlanks(line);
    return line && ' '.repeat(Math.max(0, columnAfter(blanks) + direction * INDENT)) + line.slice(blanks.length);
  });
  const inserted = shifted.join('\n');
  const newStart = start === from ? from : Math.max(from, start + shifted[0].length - lines[0].length);
  const newEnd = start === end ? newStart : Math.max(newStart, end + inserted.length - (to - from));
  return { from, to, inserted, selection: [newStart, newEnd] };
}

/**
 * What Tab does. It types spaces, since the layout rule makes tabs treacherous.
 * @param {string} text
 * @param {TextRange} selection
 * @returns {TextEdit}
 */
function tabEdit(text, [start, end]) {
  if (start < end) return shiftEdit(text, [start, end], 1);
  return { from: start, to: end, inserted: ' '.repeat(INDENT - (columnAfter(text.slice(lineStart(text, start), start)) % INDENT)) };
}
