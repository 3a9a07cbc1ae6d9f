// Pieces that several screens show.
import { partPath } from './api.js';
import { button, h, refresh } from './dom.js';
import * as format from './format.js';

/** @import {Child} from './dom.js' */
/** @import {Page, Remaining, State, Status} from './types.js' */

/** @type {Record<State, string>} From worst to best. */
export const STATES = {
  exhausted: 'Exhausted',
  critical: 'Critical',
  warning: 'Warning',
  unknown: 'Unknown',
  ok: 'OK',
};

/**
 * A state as a word and a shape, so that it does not rest on its colour.
 *
 * @param {State} state
 */
export function badge(state) {
  return h('span', { class: `badge ${state}` }, h('span', { class: 'mark', 'aria-hidden': 'true' }), STATES[state]);
}

/** @param {string} id */
export function partLink(id) {
  return h('a', { class: 'part-link', href: `#/${partPath(id)}` }, id);
}

/** @param {string[]} names */
export function conditions(names) {
  return names.map((name) => h('span', { class: 'condition' }, format.words(name)));
}

/**
 * The 5 to 95 % range in words.
 *
 * @param {Remaining} remaining
 * @param {string} unit
 */
export function lifeRange(remaining, unit) {
  if (remaining.kind !== 'finite') {
    return remaining.kind === 'unlimited' ? 'Unlimited' : 'No forecast yet';
  }
  const [low, high] = [remaining.p05, remaining.p95].map(format.life);
  return remaining.p95 === 0 ? 'None left' : format.withUnit(low === high ? low : `${low} – ${high}`, unit);
}

/**
 * A part's whole life as a bar: what is used, then the range in which it ends, with the median as a tick.
 *
 * @param {Status} status
 */
export function lifeBar({ remaining, usage, state }) {
  if (remaining.kind !== 'finite') {
    return null;
  }
  // A very long tail would squeeze all else to nothing, so it runs off the end.
  const whole = Math.min(usage + remaining.p95, 2.5 * (usage + remaining.p50)) || 1;
  /** @param {number} life */
  const at = (life) => Math.min(100, (100 * (usage + life)) / whole);
  const width = `${at(remaining.p95) - at(remaining.p05)}%`;
  return h(
    'span',
    { class: `life-bar ${state}`, 'aria-hidden': 'true' },
    h('span', { class: 'used', style: { width: `${at(0)}%` } }),
    h('span', { class: 'range', style: { left: `${at(remaining.p05)}%`, width } }),
    h('span', { class: 'median', style: { left: `${at(remaining.p50)}%` } }),
  );
}

/**
 * The due date, and a remark on it.
 *
 * @param {Status} status
 */
export function due({ due: time, remaining, state }) {
  if (state === 'exhausted') {
    return ['Now', 'replace it'];
  }
  if (time) {
    return [format.date(time), format.fromNow(time)];
  }
  return ['–', remaining.kind === 'finite' ? 'pace unknown' : ''];
}

/**
 * @param {string} name
 * @param {string[]} headings
 * @param {HTMLElement[]} rows
 */
export function table(name, headings, rows) {
  const head = h(
    'tr',
    {},
    headings.map((heading) => h('th', { scope: 'col' }, heading)),
  );
  return h('table', { class: name }, h('thead', {}, head), h('tbody', {}, rows));
}

/**
 * A cell with a lesser line under its first.
 *
 * @param {Child | Child[]} main
 * @param {Child | Child[]} [lesser]
 */
export function cell(main, lesser) {
  return h('td', {}, h('div', {}, main), lesser ? h('div', { class: 'lesser' }, lesser) : null);
}

/** @param {string} text */
export function empty(text) {
  return h('p', { class: 'empty' }, text);
}

/** Steps through a list a page at a time, so that its length costs the browser nothing. */
export class Pager {
  static SIZE = 50;

  /** @type {string[]} */
  cursors = [];

  get query() {
    return `limit=${Pager.SIZE}&cursor=${this.cursors.at(-1) ?? ''}`;
  }

  /**
   * @param {Page<unknown>} page
   * @param {string} noun
   */
  controls({ next, total }, noun) {
    /** @param {string[]} cursors */
    const go = (cursors) => () => {
      this.cursors = cursors;
      refresh();
    };
    const { cursors } = this;
    const paged = next !== null || cursors.length > 0;
    return h(
      'div',
      { class: 'pager' },
      h(
        'span',
        { class: 'lesser' },
        `${format.exact(total)} ${noun}${total === 1 ? '' : 's'}`,
        paged && `, page ${cursors.length + 1}`,
      ),
      paged && button('Previous', go(cursors.slice(0, -1)), { disabled: cursors.length === 0 }),
      paged && button('Next', go([...cursors, next ?? '']), { disabled: next === null }),
    );
  }
}
