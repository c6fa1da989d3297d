// What the playground remembers. Each thing has a key of its own, so two tabs or one damaged entry
// cannot spoil the rest. What the browser will not keep lasts as long as the page, with a notice.
/* global byId */
/* exported recall, remember, rememberedKeys, isText, isTexts, isTrue, isCount */
'use strict';

const STORAGE_PREFIX = 'liofs:';
/** @type {Map<string, string | null>} What could not be stored; null if it could not be removed. */
const unsaved = new Map();
let hasDamagedEntry = false;
let storageFault = '';

function showStorageNotice() {
  const notice = byId('storage-notice', HTMLElement);
  const lines = [
    storageFault && `${storageFault}, so changes last only until this page is closed or reloaded. Use Download or Link to keep a program.`,
    hasDamagedEntry && 'Something that was saved could not be read. It is set aside, and the original is shown in its place.',
  ];
  const text = lines.filter(Boolean).join(' ');
  if (notice.textContent !== text) notice.textContent = text;
  notice.hidden = !text;
}

/** @param {unknown} error */
function noteStorageFault(error) {
  const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
  storageFault = isFull ? 'This browser’s storage is full' : 'This browser gives the page no storage';
}

/**
 * @param {string} key
 * @param {string | null} text
 */
function storeText(key, text) {
  try {
    if (text === null) localStorage.removeItem(STORAGE_PREFIX + key);
    else localStorage.setItem(STORAGE_PREFIX + key, text);
    unsaved.delete(key);
    if (!unsaved.size) storageFault = '';
  } catch (error) {
    unsaved.set(key, text);
    noteStorageFault(error);
  }
  showStorageNotice();
}

/** @param {string} key */
function storedText(key) {
  try {
    return unsaved.has(key) ? unsaved.get(key) ?? null : localStorage.getItem(STORAGE_PREFIX + key);
  } catch {
    return null; // The first attempt to store something reports it.
  }
}

/**
 * @param {string} key
 * @param {unknown} value Undefined forgets the key.
 */
const remember = (key, value) => storeText(key, value === undefined ? null : JSON.stringify(value));

/**
 * @template Value
 * @param {string} key
 * @param {(value: any) => value is Value} isSound
 * @returns {Value | undefined}
 */
function recall(key, isSound) {
  const text = storedText(key);
  if (text === null) return undefined;
  try {
    const value = JSON.parse(text);
    if (isSound(value)) return value;
  } catch {
    // Text that is not JSON is damaged, like JSON of the wrong shape.
  }
  hasDamagedEntry = true;
  storeText(key, null);
  storeText(`damaged:${key}`, text);
  return undefined;
}

/** @param {string} start The keys that begin so are returned without it. */
function rememberedKeys(start) {
  const keys = new Set(unsaved.keys());
  try {
    for (const key of Object.keys(localStorage)) if (key.startsWith(STORAGE_PREFIX)) keys.add(key.slice(STORAGE_PREFIX.length));
  } catch {
    // Without storage, the unsaved keys are all there are.
  }
  return [...keys].filter((key) => key.startsWith(start) && unsaved.get(key) !== null).map((key) => key.slice(start.length)).sort();
}

/** @type {(value: unknown) => value is string} */
const isText = (value) => typeof value === 'string';
/** @type {(value: unknown) => value is string[]} */
const isTexts = (value) => Array.isArray(value) && value.every(isText);
/** @type {(value: unknown) => value is true} */
const isTrue = (value) => value === true;
/** @type {(value: any) => value is number} */
const isCount = (value) => Number.isInteger(value) && value >= 0;
