// What every part of the playground needs: its elements, and the files that it carries.
/* global element */
/* exported byId, actionButton, pageLink, carriedPaths, carriedText, bytesOf */
'use strict';

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
function byId(id, kind) {
  const node = document.getElementById(id);
  if (!(node instanceof kind)) throw new Error(`the page has no #${id}`);
  return node;
}

/**
 * @param {string} className
 * @param {string} text
 * @param {() => void} act
 */
const actionButton = (className, text, act) => Object.assign(element('button', className, text), { type: 'button', onclick: act });

/**
 * @param {string} place What follows the # of an address.
 * @param {(Node | string)[]} children
 */
const pageLink = (place, ...children) => Object.assign(element('a', '', ...children), { href: `#${place}` });

/** @param {Element} holder A script element whose text is base64. */
function bytesOf(holder) {
  const letters = atob(holder.textContent ?? '');
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < letters.length; index++) bytes[index] = letters.charCodeAt(index);
  return bytes;
}

const carriedFiles = new Map([...document.querySelectorAll('script.file')].map((holder) => [holder.getAttribute('data-path') ?? '', holder]));

/** @param {RegExp} pattern Of paths from the top of the source tree. */
const carriedPaths = (pattern) => [...carriedFiles.keys()].filter((path) => pattern.test(path)).sort();

/** @param {string} path */
function carriedText(path) {
  const holder = carriedFiles.get(path);
  return holder && new TextDecoder().decode(bytesOf(holder));
}
