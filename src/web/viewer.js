// The trace viewer, for `liofs --html` and the playground: its controls, around the panels.
/* global element, countUpTo, latticePanel, timelinePanel */
/* global sourcePanel, rulePanel, termPanel, storePanel, scopePanel, threadPanel, outputPanel, endingPanel */
/* exported showTrace */
'use strict';

/** @param {Step} step */
const isEffect = (step) => !step.step || step.premises.length > 0 || step.changes.length > 0;

/**
 * Says what the page leaves out, if anything.
 * @param {Trace} trace
 * @param {number} shown The steps that it has.
 */
function noticeOf(trace, shown) {
  const sentences = [];
  if (trace.tooLong) sentences.push('This run is too long to show every step.');
  if (trace.effectsOnly) {
    const share = trace.stepCount ? ` Of its ${trace.stepCount} steps, ${shown} ${shown === 1 ? 'is an effect' : 'are effects'}.` : '';
    sentences.push(`This page shows only the run's effects: the steps that check or change something.${share}`);
  }
  if (trace.cut) sentences.push(`This trace is cut: it shows only the first ${shown} ${trace.effectsOnly ? 'effects' : 'steps'} of the run.`);
  return sentences.length ? element('p', 'notice', sentences.join(' ')) : '';
}

const USES_ARROW_KEYS = 'textarea, select, input:not([type="range"], [type="checkbox"]), [data-keys], .quoted, .picture';

/** Removes the key handler of the trace that was shown before. */
let previousTrace = new AbortController();

/**
 * Fills `root` with a viewer. Arrow keys move through the trace unless they are needed for typing or scrolling.
 * @param {HTMLElement} root
 * @param {Trace} trace
 */
function showTrace(root, trace) {
  previousTrace.abort();
  previousTrace = new AbortController();
  const title = element('h1', '', trace.name);
  if (!trace.steps.length) {
    root.replaceChildren(element('div', 'controls', title), noticeOf(trace, 0), endingPanel(trace, () => {}).node);
    return;
  }
  const everyStep = trace.steps.map((_, index) => index);
  const total = trace.steps.filter((step) => step.step).length;
  const lastNumber = trace.stepCount ?? (trace.effectsOnly ? '' : trace.steps.filter((step) => step.step).pop()?.number);
  const outOf = lastNumber ? ` of ${lastNumber}` : '';
  let [visible, place] = [everyStep, 0];

  const [back, forward, toEnd] = ['← Back', 'Next →', 'End'].map((text) => element('button', '', text));
  const slider = Object.assign(element('input', ''), { type: 'range', min: '0', ariaLabel: 'Step' });
  const hidePure = Object.assign(element('input', ''), { type: 'checkbox' });
  const position = Object.assign(element('span', 'position'), { ariaLive: 'polite' });
  const goToIndex = (/** @type {number} */ index) => goToPlace(countUpTo(visible, index) - 1);
  const controls = element('div', 'controls', title, back, forward, toEnd, slider, position, trace.effectsOnly ? '' : element('label', '', hidePure, ' Hide pure steps'));
  const panels = [
    endingPanel(trace, goToStop), sourcePanel(trace), termPanel(trace), timelinePanel(trace, goToIndex), threadPanel(trace),
    rulePanel(trace), storePanel(trace), scopePanel(trace), latticePanel(trace), outputPanel(trace)];
  const [ending, source, term, timeline, lanes, rule, store, scope, lattice, output] = panels;

  /** @param {number} index */
  function goToStop(index) {
    goToIndex(index);
    forward.focus(); // The button that was pressed is hidden.
  }

  /**
   * A move by the user, which brings the run's ending into view if it arrives there.
   * @param {number} wanted
   */
  function moveTo(wanted) {
    goToPlace(wanted);
    const covered = controls.getBoundingClientRect().bottom - ending.node.getBoundingClientRect().top;
    if (!ending.node.hidden && covered > 0) scrollBy(0, -covered);
  }

  /** @param {number} wanted Among the visible steps. */
  function goToPlace(wanted) {
    place = Math.min(Math.max(wanted, 0), visible.length - 1);
    const { number, thread, waits } = trace.steps[visible[place]];
    slider.max = String(visible.length - 1);
    slider.value = String(place);
    // A button that was really disabled would lose the focus.
    back.ariaDisabled = String(place === 0);
    forward.ariaDisabled = toEnd.ariaDisabled = String(place === visible.length - 1);
    const end = trace.concurrent ? `End of thread ${thread}` : 'The end';
    position.textContent = number ? `Step ${number}${outOf}` : waits ? `Thread ${thread} waits` : end;
    for (const part of panels) part.show(visible[place]);
  }

  back.addEventListener('click', () => moveTo(place - 1));
  forward.addEventListener('click', () => moveTo(place + 1));
  toEnd.addEventListener('click', () => moveTo(Infinity));
  slider.addEventListener('input', () => moveTo(slider.valueAsNumber));
  hidePure.addEventListener('change', () => {
    const index = visible[place];
    visible = everyStep.filter((at) => !hidePure.checked || isEffect(trace.steps[at]) || at === everyStep.length - 1);
    goToIndex(index);
  });
  document.addEventListener('keydown', (event) => {
    const needed = event.target instanceof Element && event.target.closest(USES_ARROW_KEYS);
    const inView = controls.offsetParent !== null;
    const wanted = { ArrowLeft: place - 1, ArrowRight: place + 1, Home: 0, End: Infinity }[event.key];
    if (needed || !inView || wanted === undefined || event.altKey || event.metaKey || event.ctrlKey) return;
    event.preventDefault();
    moveTo(wanted);
  }, { signal: previousTrace.signal });

  root.replaceChildren(
    controls, noticeOf(trace, total), ending.node,
    element('div', 'columns',
      element('div', '', source.node, term.node, timeline.node, lanes.node),
      element('div', '', rule.node, store.node, element('div', 'side-by-side', lattice.node, scope.node), output.node)));
  goToPlace(0);
}
