// The options of a run: their fields, and the `-- liofs:` comments that set them.
/* global askEngine, byId, carriedText, element */
/* exported cleanOptions, chosenOptions, showOptions, showInputs, showVariants, optionFault, runsOf */
'use strict';

/** @typedef {{text: string, command: string, options: Options, leftOut: string[]}} Run What one comment asks for. */

/** @type {OptionName[]} */
const OPTION_NAMES = ['lattice', 'variant', 'rules', 'observer', 'autoUpgrade', 'start', 'clearance', 'paper', 'maxSteps',
  'trace', 'format', 'cells', 'depth', 'threads', 'with'];
/** @type {Map<string, [OptionName, string?]>} The option that a flag sets; and to what, if it takes no value. */
const FLAGS = new Map([
  ['--lattice', ['lattice']], ['--variant', ['variant']], ['--rule', ['rules']], ['--rules', ['rules']],
  ['--observer', ['observer']], ['--start', ['start']], ['--clearance', ['clearance']], ['--max-steps', ['maxSteps']],
  ['--auto-upgrade', ['autoUpgrade', 'on']], ['--no-auto-upgrade', ['autoUpgrade', 'off']], ['--paper', ['paper', 'on']],
  ['--trace', ['trace', 'all']], ['--json', ['format', 'json']],
]);
const RUN_COMMANDS = ['run', 'check', 'embed', 'compare', 'ni', 'fix'];
/** Each space in it stands for blanks and comments. */
const INPUT_DECLARATION = new RegExp(
  /(?:^|;)[\t\x20]*input\b ([a-z_][\w']*) \bat\b (@\[.*?\]|\w+) = ((?:"(?:\\.|[^"\\\n])*"|(?!\x20--|;).)*)/.source
    .replaceAll(' ', /(?:\s|--.*$|\{-(?:(?!-\})[^])*-\})*/.source), 'gm');

const optionForm = byId('options', HTMLFormElement);
const inputFields = byId('inputs', HTMLElement);

/** @param {OptionName} name */
const optionField = (name) => /** @type {HTMLInputElement | HTMLSelectElement} */ (optionForm.elements.namedItem(name));

/**
 * @param {any} given It may come from a link or from storage, so nothing in it is trusted.
 * @returns {Options}
 */
function cleanOptions(given) {
  const texts = OPTION_NAMES.map((name) => [name, typeof given[name] === 'string' ? given[name] : '']);
  const inputs = Object.entries(Object(given.inputs)).filter(([, literal]) => typeof literal === 'string' && literal.trim());
  return { ...Object.fromEntries(texts), inputs: Object.fromEntries(inputs.sort()) };
}

function chosenOptions() {
  const texts = OPTION_NAMES.map((name) => [name, name === 'rules' ? optionField(name).value : optionField(name).value.trim()]);
  const inputs = [...inputFields.querySelectorAll('input')].map((field) => [field.dataset.input, field.value]);
  return cleanOptions({ ...Object.fromEntries(texts), inputs: Object.fromEntries(inputs) });
}

/**
 * A field for each input that the program seems to declare. An empty one keeps the declared value.
 * @param {string} source
 * @param {Record<string, string>} values
 */
function showInputs(source, values) {
  inputFields.replaceChildren(...[...source.matchAll(INPUT_DECLARATION)].map(([, name, label, placeholder]) => {
    const value = Object.hasOwn(values, name) ? values[name] : '';
    const field = Object.assign(element('input', ''), { type: 'text', placeholder, value, spellcheck: false, autocapitalize: 'off' });
    // With a `name`, it would hide the form's option or property of that name.
    field.dataset.input = name;
    return element('label', '', `${name} at ${label}`, field);
  }));
}

/**
 * The group of an option that is set is opened, so that none acts unseen.
 * @param {Options} options
 */
function showOptions(options) {
  for (const name of OPTION_NAMES) {
    const [field, value] = [optionField(name), options[name]];
    field.value = value;
    if (field.value !== value && field instanceof HTMLSelectElement) field.append(new Option(value, value, false, true));
    if (value) field.closest('details')?.setAttribute('open', '');
  }
}

/** @param {Options} options */
function optionFault(options) {
  const name = /** @type {OptionName[]} */ (['maxSteps', 'cells', 'depth', 'threads']).find((count) => !/^\d{0,19}$/.test(options[count]));
  return name && `“${optionField(name).labels?.[0].firstChild?.textContent?.trim()}” takes a whole number, not \`${options[name]}\``;
}

/** The variants are those that this build of liofs lists. */
async function showVariants() {
  const { answer } = await askEngine('rules', {});
  for (const [, label, rows] of answer.matchAll(/^((?:Variants|Mutants)[^,\n]*).*\n((?: .*\n)+)/gm)) {
    const choices = [...rows.matchAll(/^ {2}(\S+) +(.*)$/gm)].map(([, name, title]) => Object.assign(new Option(name), { title }));
    optionField('variant').append(Object.assign(element('optgroup', '', ...choices), { label }));
  }
}

/**
 * Takes one flag and its value from the front of `words`.
 * @param {Run} run
 * @param {string[]} words
 * @param {string} folder Where the files that it names are.
 */
function takeFlag(run, words, folder) {
  const word = words.shift() ?? '';
  const [flag, joined] = word.split(/=(.*)/);
  const [name, fixed] = FLAGS.get(flag) ?? [];
  if (flag === '--core') {
    run.command = 'core';
  } else if (flag === '--set') {
    const [input, literal = ''] = (joined ?? words.shift() ?? '').split(/=(.*)/);
    run.options.inputs[input] = literal;
  } else if (name) {
    const follows = !fixed || (name === 'trace' && ['all', 'effects'].includes(words[0]));
    const given = joined ?? (follows ? words.shift() : fixed) ?? '';
    const value = flag === '--rules' ? carriedText(new URL(given, `file:///${folder}`).pathname.slice(1)) : given;
    const separator = name === 'variant' ? ',' : name === 'rules' ? '\n' : '';
    if (value === undefined) run.leftOut.push(flag, given);
    else run.options[name] = separator && run.options[name] ? run.options[name] + separator + value : value;
  } else {
    run.leftOut.push(word);
  }
}

/**
 * @param {string} source
 * @param {string} folder
 */
async function runsOf(source, folder) {
  const { answer } = await askEngine('directives', { source });
  return answer.split('\n').slice(0, -1).map((line) => {
    const [text, ...words] = line.split('\0');
    /** @type {Run} */
    const run = { text: text.trim(), command: 'run', options: cleanOptions({}), leftOut: [] };
    if (RUN_COMMANDS.includes(words[0])) run.command = words.shift() ?? '';
    while (words.length) takeFlag(run, words, folder);
    return run;
  });
}
