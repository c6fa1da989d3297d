// As much Markdown as the manual and the levels use, made into nodes. No text is ever read as HTML.
/* global element */
/* exported renderMarkdown, renderInline */
'use strict';

/** @typedef {(target: string, children: (Node | string)[]) => Node} Linker Makes the node of a link. */

const INLINE_MARKUP = new RegExp([
  /(?<ticks>`+)(?<code>.+?)(?<!`)\k<ticks>(?!`)/,
  /\\(?<escaped>[\\`*_[\]<>|#])/,
  /(?<image>!?)\[(?<label>(?:`[^`]*`|[^\][`])*)\]\((?<target>[^)\s]+)\)/,
  /\*\*(?<strong>\S.*?)\*\*/,
  /\*(?<emphasis>[^\s*](?:[^*]*[^\s*])?)\*/,
].map((part) => part.source).join('|'), 'g');
const LIST_MARK = /^(?:[-*]|\d+\.) +/;
const BLOCK_START = /^(?:$|```|#{1,6} |\||[-*] )/;

/** @type {Linker} */
const withoutLink = (_, children) => element('span', '', ...children);

/**
 * @param {string} text
 * @param {Linker} link
 * @returns {(Node | string)[]}
 */
function renderInline(text, link = withoutLink) {
  const nodes = [];
  let done = 0;
  for (const match of text.matchAll(INLINE_MARKUP)) {
    const { code, escaped, image, label, target, strong, emphasis } = match.groups ?? {};
    nodes.push(text.slice(done, match.index));
    done = match.index + match[0].length;
    if (code) nodes.push(element('code', '', code.replace(/^ (.+) $/, '$1')));
    else if (escaped) nodes.push(escaped);
    else if (target) nodes.push(image ? '' : link(target, renderInline(label)));
    else nodes.push(element(strong ? 'strong' : 'em', '', ...renderInline(strong ?? emphasis, link)));
  }
  return [...nodes, text.slice(done)];
}

/**
 * Takes from the front of `lines` those that belong.
 * @param {string[]} lines
 * @param {(line: string) => boolean} belongs
 */
function takeLines(lines, belongs) {
  const count = lines.findIndex((line) => !belongs(line));
  return lines.splice(0, count < 0 ? lines.length : count);
}

/** A keyboard must be able to reach what scrolls sideways. @param {HTMLElement} node */
const scrollable = (node) => Object.assign(node, { tabIndex: 0 });

/**
 * @param {string[]} lines
 * @param {Linker} link
 */
function markdownTable([headings, , ...rows], link) {
  /** @type {(tag: 'th' | 'td', line: string) => Node} */
  const row = (tag, line) => element('tr', '', ...line.replace(/^\||(?<!\\)\|\s*$/g, '').split(/(?<!\\)\|/)
    .map((cell) => element(tag, '', ...renderInline(cell.trim().replaceAll('\\|', '|'), link))));
  return element('div', 'wide', element('table', '', row('th', headings), ...rows.map((line) => row('td', line))));
}

/**
 * @param {string[]} lines
 * @param {Linker} link
 */
function markdownList(lines, link) {
  const items = lines.join('\n').split(/\n(?=\S)/).map((item) => item.replace(LIST_MARK, '').replace(/\n\s*/g, ' '));
  const nodes = items.map((item) => element('li', '', ...renderInline(item, link)));
  return /^\d/.test(lines[0]) ? Object.assign(element('ol', '', ...nodes), { start: parseInt(lines[0], 10) }) : element('ul', '', ...nodes);
}

/**
 * @param {string} line
 * @param {Linker} link
 */
function markdownHeading(line, link) {
  const depth = line.indexOf(' ');
  const heading = element(/** @type {'h1'} */ (`h${depth}`), '', ...renderInline(line.slice(depth + 1), link));
  heading.dataset.section = (heading.textContent ?? '').toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, '').replaceAll(' ', '-');
  return heading;
}

/**
 * Takes one block from the front of `lines`, whose first is not blank.
 * @param {string[]} lines
 * @param {Linker} link
 */
function takeBlock(lines, link) {
  const first = lines.shift() ?? '';
  if (first.startsWith('```')) {
    const code = takeLines(lines, (line) => !line.startsWith('```'));
    lines.shift();
    return scrollable(element('pre', '', code.join('\n')));
  }
  if (first.startsWith('    ')) {
    const code = [first, ...takeLines(lines, (line) => line.startsWith('    '))];
    return scrollable(element('pre', '', code.map((line) => line.slice(4)).join('\n')));
  }
  if (/^#{1,6} /.test(first)) return markdownHeading(first, link);
  if (first.startsWith('|')) return markdownTable([first, ...takeLines(lines, (line) => line.startsWith('|'))], link);
  if (LIST_MARK.test(first)) return markdownList([first, ...takeLines(lines, (line) => LIST_MARK.test(line) || /^ +\S/.test(line))], link);
  return element('p', '', ...renderInline([first, ...takeLines(lines, (line) => !BLOCK_START.test(line))].join(' '), link));
}

/**
 * @param {string} text
 * @param {Linker} link
 */
function renderMarkdown(text, link = withoutLink) {
  const lines = text.replace(/^<!--.*-->$/gm, '').split('\n').map((line) => line.trimEnd());
  const blocks = [];
  for (takeLines(lines, (line) => !line); lines.length; takeLines(lines, (line) => !line)) blocks.push(takeBlock(lines, link));
  return blocks;
}
