// The manual: README.md and docs/, with links that lead to its pages, the examples and the levels.
/* global byId, carriedPaths, carriedText, element, linkPlace, pageLink, placeOfFile, renderMarkdown */
/* exported showManual, manualLinker */
'use strict';

const FRONT_PAGE = 'README.md';

/** @param {string} path */
const manualPlace = (path) => (path === FRONT_PAGE ? 'manual' : `manual/${path.slice('docs/'.length, -'.md'.length)}`);

/** In the order in which the front page's table lists them. */
function manualPages() {
  const front = carriedText(FRONT_PAGE) ?? '';
  const rank = (/** @type {string} */ path) => (front.includes(`(${path}) |`) ? front.indexOf(`(${path}) |`) : front.length);
  return [FRONT_PAGE, ...carriedPaths(/^docs\/.*\.md$/).sort((one, other) => rank(one) - rank(other))];
}

/**
 * A link to a file that the page does not carry is left as text.
 * @param {string} from The path of the file that has the links.
 * @returns {Linker}
 */
const manualLinker = (from) => (target, children) => {
  const { protocol, pathname, hash, href } = new URL(target, `file:///${from}`);
  if (protocol === 'https:') return Object.assign(element('a', '', ...children), { href, rel: 'noreferrer' });
  const path = pathname.slice(1);
  const place = manualPages().includes(path) ? manualPlace(path) + hash.replace('#', ':') : placeOfFile(path);
  return place ? pageLink(place, ...children) : Object.assign(element('span', '', ...children), { title: `${path} in the source of liofs` });
};

/** A block that starts by naming its file is a whole program. @param {HTMLElement} block */
function withTryLink(block) {
  const source = `${block.textContent}\n`;
  const name = block.matches('pre') && /^-- ([\w-]+\.(?:lio|imp))\n/.exec(source)?.[1];
  return name ? element('div', 'program', block, pageLink(linkPlace({ name, source }), `Open ${name}`)) : block;
}

/**
 * @param {string} rest Of the address: the page's name, then perhaps a colon and a section.
 * @returns {Shown | undefined}
 */
function showManual(rest) {
  const [page, section] = rest.split(':');
  const path = page ? `docs/${page}.md` : FRONT_PAGE;
  const text = carriedText(path);
  if (text === undefined) return undefined;
  const titleOf = (/** @type {string} */ file) => (file === FRONT_PAGE ? 'Overview' : /^# (.*)/.exec(carriedText(file) ?? '')?.[1] ?? file);
  byId('contents', HTMLElement).replaceChildren(...manualPages().map((file) =>
    Object.assign(pageLink(manualPlace(file), titleOf(file)), { ariaCurrent: file === path ? 'page' : null })));
  const blocks = renderMarkdown(text, manualLinker(path));
  byId('article', HTMLElement).replaceChildren(...blocks.map(withTryLink));
  return { view: 'manual', title: titleOf(path), start: blocks.find((block) => section && block.dataset.section === section) };
}
