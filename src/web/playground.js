// The playground's page: which view each address shows.
/* global byId, exampleSheet, isText, keptLinkSheet, levelSheet, linkedSheet, recall, remember, scratchSheet */
/* global showLevelList, showManual, showRepl, showSheet, showVariants */
'use strict';

/**
 * @typedef {object} Shown
 * @property {string} view The id of its element.
 * @property {string} title
 * @property {string} [section] Of the page's header, if that is not named as the view is.
 * @property {HTMLElement} [start] Where the focus goes.
 */

/** @param {string} encoded One that is malformed is left as it is, and so names nothing. */
function decodedName(encoded) {
  try {
    return decodeURIComponent(encoded);
  } catch {
    return encoded;
  }
}

/**
 * Finds what an address names, which may take the engine a moment. The result shows it.
 * @param {string} place
 * @returns {Promise<() => Shown | undefined>}
 */
async function findPlace(place) {
  const [kind, encoded = ''] = place.split(/\/(.*)/);
  const rest = decodedName(encoded);
  if (kind === 'repl') return showRepl;
  if (/^manual(:|$)/.test(kind)) return () => showManual(place.replace(/^manual\/?/, ''));
  if (kind === 'levels' || !place) {
    const shown = await showLevelList();
    return () => shown;
  }
  const sheet = kind === 'scratch' ? scratchSheet()
    : kind === 'example' ? await exampleSheet(rest)
      : kind === 'level' ? await levelSheet(rest)
        : kind === 'link' ? keptLinkSheet(rest) : linkedSheet(place);
  return () => showSheet(sheet);
}

/** @param {Shown} shown */
function showView({ view, title, section = view, start }) {
  const isPicking = document.activeElement?.id === 'examples' && section === 'programs';
  for (const node of document.querySelectorAll('main > section')) node.toggleAttribute('hidden', node.id !== view);
  for (const link of document.querySelectorAll('#sections a')) link.ariaCurrent = link.id === `to-${section}` ? 'page' : null;
  document.title = `${title} · liofs playground`;
  scrollTo(0, 0);
  if (isPicking) return;
  const target = start ?? byId(view, HTMLElement);
  if (target.tabIndex < 0) target.tabIndex = -1;
  if (start || document.body.dataset.place !== undefined) target.focus({ preventScroll: true });
  start?.scrollIntoView();
}

async function followAddress() {
  const place = location.hash.slice(1);
  const notice = byId('address-notice', HTMLElement);
  const show = await findPlace(place);
  const shown = place === location.hash.slice(1) ? show() : undefined;
  const view = shown ?? await showLevelList();
  if (place !== location.hash.slice(1)) return;
  notice.hidden = Boolean(shown);
  notice.textContent = /^(%7B|\{)/i.test(place) ? 'This link is damaged or cut short, so its program cannot be read.' : 'This page has nothing at that address.';
  showView(view);
  if (view.section === 'programs') {
    byId('to-programs', HTMLAnchorElement).href = `#${place}`;
    if (/^(scratch|example)/.test(place)) remember('program', place);
  }
  document.body.dataset.place = place;
}

/** @param {unknown} error */
function showFailure(error) {
  const textContent = `The playground failed: ${error instanceof Error ? error.message : error}`;
  Object.assign(byId('address-notice', HTMLElement), { hidden: false, textContent });
}

async function openPlayground() {
  const picker = byId('examples', HTMLSelectElement);
  picker.addEventListener('change', () => { location.hash = picker.value; });
  byId('to-programs', HTMLAnchorElement).href = `#${recall('program', isText) ?? 'example/log.lio'}`;
  await showVariants();
  addEventListener('hashchange', () => followAddress().catch(showFailure));
  await followAddress();
}

openPlayground().catch(showFailure);
