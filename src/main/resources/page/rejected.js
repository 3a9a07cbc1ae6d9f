// The events that the service took in but could not apply.
import { get } from './api.js';
import { h, show } from './dom.js';
import * as format from './format.js';
import { empty, Pager } from './widgets.js';

/** @import {Page, Rejection, View} from './types.js' */

/** @returns {View} */
export function rejectedView() {
  const pager = new Pager();
  const list = h('section', { class: 'card flush' });
  const about = h(
    'p',
    { class: 'lesser' },
    'The latest events that changed nothing, and why. Mend them and send them again.',
  );
  return {
    title: 'Rejected events',
    section: 'rejected',
    root: h('div', {}, h('h1', {}, 'Rejected events'), about, list),
    async load() {
      /** @type {Page<Rejection>} */
      const page = await get(`rejected?${pager.query}`);
      return () =>
        show(
          list,
          page.total > 0
            ? [h('ul', { class: 'items' }, page.items.map(item)), pager.controls(page, 'event')]
            : empty('No event was rejected.'),
        );
    },
  };
}

/** @param {Rejection} rejection */
function item({ origin, reason, component, time, message, value }) {
  const title = h(
    'div',
    { class: 'title' },
    h('span', { class: 'condition' }, format.words(reason)),
    component && h('strong', {}, component),
    h('span', { class: 'lesser' }, `${format.dateTime(time)}, from ${origin}`),
  );
  return h(
    'li',
    { key: origin },
    h('div', { class: 'grow' }, title, h('p', {}, message), value && h('pre', { tabindex: '0' }, value)),
  );
}
