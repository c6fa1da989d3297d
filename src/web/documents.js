// What can be edited: the scratch program, the examples, programs from links, and their drafts.
/* global byId, carriedPaths, carriedText, cleanOptions, element, recall, remember, rememberedKeys, runsOf */
/* exported cleanProgram, isProgram, sameProgram, draftOf, saveDraft, linkPlace, placeOfFile, showPicker, LEVEL_FILE */
/* exported scratchSheet, exampleSheet, linkedSheet, keptLinkSheet */
'use strict';

/**
 * @typedef {object} Sheet Something to edit.
 * @property {string} place Its address, and the key of its draft.
 * @property {string} title
 * @property {Program} original
 * @property {string} [folder] Of an example.
 * @property {Level} [level]
 */

const LEVEL_FILE = /^examples\/levels\/([^/]+)\.lio$/;
const EXAMPLE_FILE = /^examples\/(?!levels\/)(.*\.(?:lio|imp))$/;
const SCRATCH = `-- Your own program. It is kept in this browser as you type.
input secret at H = 42

main = do
  output "hello"
  s <- unlabel secret
  outputAt H (s + 1)
`;

/**
 * @param {any} given It may come from a link or from storage, so nothing in it is trusted.
 * @returns {Program}
 */
function cleanProgram(given) {
  const name = (typeof given.name === 'string' && /[\w-]+\.(lio|imp|rules)$/.exec(given.name)?.[0]) || 'program.lio';
  return { name, source: given.source.replace(/\r\n?/g, '\n'), ...cleanOptions(given) };
}

/** @type {(value: any) => value is Program} */
const isProgram = (value) => typeof value?.source === 'string';

/** @type {(one: Program, other: Program) => boolean} */
const sameProgram = (one, other) => JSON.stringify(cleanProgram(one)) === JSON.stringify(cleanProgram(other));

/** Without the options that are not set. @param {Partial<Program>} program */
const briefly = (program) => Object.fromEntries(Object.entries(program).filter(([key, value]) => value || key === 'source'));

/** @param {Sheet} sheet */
const draftOf = (sheet) => cleanProgram(recall(`draft:${sheet.place}`, isProgram) ?? sheet.original);

/**
 * @param {Sheet} sheet
 * @param {Program} program
 */
function saveDraft(sheet, program) {
  // Only its link has the original, and the draft must open without that.
  if (sheet.place.startsWith('link/')) remember(`original:${sheet.place}`, briefly(sheet.original));
  remember(`draft:${sheet.place}`, sameProgram(program, sheet.original) ? undefined : briefly(program));
}

/** @param {Partial<Program>} program */
const linkPlace = (program) => encodeURIComponent(JSON.stringify(briefly(program)));

/** @param {string} path */
function placeOfFile(path) {
  if (carriedText(path) === undefined) return undefined;
  const [level, example] = [LEVEL_FILE.exec(path), EXAMPLE_FILE.exec(path)];
  return level ? `level/${level[1]}` : example ? `example/${example[1]}` : undefined;
}

/** @returns {Sheet} */
const scratchSheet = () => ({ place: 'scratch', title: 'Scratch', original: cleanProgram({ name: 'scratch.lio', source: SCRATCH }) });

/**
 * It has the options of its first `-- liofs:` line.
 * @param {string} name
 * @returns {Promise<Sheet | undefined>}
 */
async function exampleSheet(name) {
  const path = `examples/${name}`;
  const [source, folder] = [carriedText(path), path.slice(0, path.lastIndexOf('/') + 1)];
  if (source === undefined || !EXAMPLE_FILE.test(path)) return undefined;
  const [first] = await runsOf(source, folder);
  return { place: `example/${name}`, title: name, folder, original: cleanProgram({ ...first?.options, name, source }) };
}

/** FNV-1a, to give each link a short name of its own. @param {string} text */
function fingerprint(text) {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(36);
}

/**
 * @param {string} encoded As linkPlace gives it.
 * @returns {Sheet | undefined}
 */
function linkedSheet(encoded) {
  try {
    const original = cleanProgram(JSON.parse(decodeURIComponent(encoded)));
    return { place: `link/${fingerprint(JSON.stringify(briefly(original)))}`, title: original.name, original };
  } catch {
    return undefined;
  }
}

/**
 * @param {string} key
 * @returns {Sheet | undefined}
 */
function keptLinkSheet(key) {
  const kept = recall(`original:link/${key}`, isProgram) ?? recall(`draft:link/${key}`, isProgram);
  const original = kept && cleanProgram(kept);
  return original && { place: `link/${key}`, title: original.name, original };
}

/** @param {Sheet} current */
function showPicker(current) {
  const edited = new Set(rememberedKeys('draft:'));
  /** @type {Map<string, HTMLOptionElement[]>} */
  const groups = new Map([['Yours', []], ['Examples', []]]);
  /** @type {(group: string, place: string, title: string) => unknown} */
  const offer = (group, place, title) =>
    groups.set(group, [...groups.get(group) ?? [], new Option(edited.has(place) ? `${title} (edited)` : title, place)]);
  offer('Yours', 'scratch', 'Scratch');
  for (const key of rememberedKeys('original:link/')) {
    const sheet = keptLinkSheet(key);
    if (sheet && sheet.place !== current.place) offer('Yours', sheet.place, `${sheet.title}, from a link`);
  }
  if (current.place.startsWith('link/')) offer('Yours', current.place, `${current.title}, from a link`);
  for (const path of carriedPaths(EXAMPLE_FILE)) {
    const parts = path.split('/').slice(1);
    offer(parts.length > 1 ? `Examples: ${parts[0]}` : 'Examples', `example/${parts.join('/')}`, parts[parts.length - 1]);
  }
  const picker = byId('examples', HTMLSelectElement);
  picker.replaceChildren(...[...groups].map(([label, choices]) => Object.assign(element('optgroup', '', ...choices), { label })));
  picker.value = current.place;
}
