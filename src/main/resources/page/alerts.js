// The open alerts, and what an operator can do about one.
import { get, post } from './api.js';
import { field, openForm } from './dialog.js';
import { button, h, show, storage } from './dom.js';
import * as format from './format.js';
import { badge, empty, Pager, partLink } from './widgets.js';

/** @import {Child} from './dom.js' */
/** @import {Alert, Note, Page, View} from './types.js' */

const settings = storage('localStorage');
const SHELF_HOURS = Object.entries({ '1 hour': 1, '8 hours': 8, '1 day': 24, '3 days': 72, '1 week': 168 });

/** @returns {View} */
export function alertsView() {
  const pager = new Pager();
  const list = h('section', { class: 'card flush' });
  return {
    title: 'Alerts',
    section: 'alerts',
    root: h('div', {}, h('h1', {}, 'Open alerts'), list),
    async load() {
      /** @type {Page<Alert>} */
      const page = await get(`alerts?${pager.query}`);
      return () =>
        show(
          list,
          page.total > 0 ? [alertList(page.items, true), pager.controls(page, 'alert')] : empty('No alert is open.'),
        );
    },
  };
}

/**
 * @param {Alert[]} alerts
 * @param {boolean} linked whether each names its part
 */
export function alertList(alerts, linked) {
  return h(
    'ul',
    { class: 'items alerts' },
    alerts.map((alert) => item(alert, linked)),
  );
}

/**
 * @param {Alert} alert
 * @param {boolean} linked
 */
function item(alert, linked) {
  const { acknowledged, shelved } = alert;
  /**
   * @param {string} what
   * @param {Note} note
   */
  const remark = (what, note) =>
    h(
      'p',
      { class: 'note' },
      `${what} by ${note.by}, ${format.dateTime(note.time)}`,
      note.reason && `: ${note.reason}`,
    );
  return h(
    'li',
    { key: alert.alert, class: shelved ? 'shelved' : undefined },
    h(
      'div',
      { class: 'grow' },
      h(
        'div',
        { class: 'title' },
        badge(alert.severity),
        linked && partLink(alert.component),
        h('span', { class: 'lesser' }, `${format.words(alert.name)}, as of ${format.dateTime(alert.time)}`),
      ),
      h('p', {}, alert.summary),
      acknowledged && remark('Acknowledged', acknowledged),
      shelved && remark(`Shelved until ${format.dateTime(shelved.until)}`, shelved),
    ),
    h(
      'div',
      { class: 'actions' },
      !acknowledged && button('Acknowledge', () => acknowledgeForm(alert), { class: 'small', key: 'ack' }),
      shelved
        ? button('Unshelve', () => unshelveForm(alert), { class: 'small', key: 'unshelve' })
        : button('Shelve', () => shelveForm(alert), { class: 'small', key: 'shelve' }),
    ),
  );
}

/**
 * @param {Alert} alert
 * @param {{route: string, action: string, done: string, content?: Child[], more?: () => object}} form
 */
function noteForm(alert, { route, action, done, content = [], more = () => ({}) }) {
  const by = h('input', {
    name: 'by',
    required: true,
    autocomplete: 'name',
    value: settings.getItem('remnant.name') ?? '',
  });
  const reason = h('input', { name: 'reason', required: true, autocomplete: 'off' });
  openForm({
    title: `${action} an alert`,
    action,
    purpose: 'alerts',
    content: [
      h('p', { class: 'subject' }, alert.component),
      h('p', {}, alert.summary),
      field('Your name', by),
      field('Reason', reason),
      ...content,
    ],
    async submit() {
      await post('alerts', `alerts/${encodeURIComponent(alert.alert)}/${route}`, {
        by: by.value,
        reason: reason.value,
        ...more(),
      });
      settings.setItem('remnant.name', by.value);
      return done;
    },
  });
}

/** @param {Alert} alert */
function acknowledgeForm(alert) {
  noteForm(alert, { route: 'ack', action: 'Acknowledge', done: 'The alert is acknowledged.' });
}

/** @param {Alert} alert */
function shelveForm(alert) {
  const hours = h(
    'select',
    { name: 'hours' },
    SHELF_HOURS.map(([label, value]) => h('option', { value: String(value) }, label)),
  );
  noteForm(alert, {
    route: 'shelve',
    action: 'Shelve',
    done: 'The alert is shelved.',
    content: [field('For', hours, 'After that it returns, if it is still open.')],
    more: () => ({ until: new Date(Date.now() + Number(hours.value) * 3_600_000).toISOString() }),
  });
}

/** @param {Alert} alert */
function unshelveForm(alert) {
  noteForm(alert, { route: 'unshelve', action: 'Unshelve', done: 'The alert is back.' });
}
