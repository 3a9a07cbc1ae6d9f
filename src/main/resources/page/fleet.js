// The fleet: what to replace next, and why.
import { download, get, token } from './api.js';
import { button, h, notify, refresh, show } from './dom.js';
import * as format from './format.js';
import { badge, cell, conditions, due, empty, lifeBar, lifeRange, Pager, partLink, STATES, table } from './widgets.js';

/** @import {Fleet, Page, State, Status, View} from './types.js' */

/** The address has the same names as the API, so that a filtered list can be bookmarked. */
const FILTERS = ['search', 'state', 'type', 'due_within_days'];
const TYPING_PAUSE_MS = 200;

/**
 * @param {URLSearchParams} given
 * @returns {View}
 */
export function fleetView(given) {
  const filters = new URLSearchParams([...given].filter(([name]) => FILTERS.includes(name)));
  const pager = new Pager();
  const search = h('input', {
    type: 'search',
    name: 'search',
    placeholder: 'Id, type, label',
    value: filters.get('search') ?? '',
  });
  const type = h('select', { name: 'type' });
  const days = h('input', {
    type: 'number',
    name: 'due_within_days',
    min: '1',
    max: '36500',
    placeholder: 'any',
    value: filters.get('due_within_days') ?? '',
  });
  const exporter = button('Export CSV', () => exportSheet(`sort=due&${filters}`, exporter));
  const tiles = h('div', { class: 'tiles', role: 'group', 'aria-label': 'Filter by state' });
  const welcome = h('div');
  const list = h('div');

  /**
   * @param {string} name
   * @param {string} value
   */
  function filter(name, value) {
    if (value) {
      filters.set(name, value);
    } else {
      filters.delete(name);
    }
    pager.cursors = [];
    history.replaceState(null, '', filters.size > 0 ? `#/?${filters}` : '#/');
    refresh();
  }

  let typing = 0;
  search.oninput = () => {
    clearTimeout(typing);
    typing = setTimeout(() => filter('search', search.value.trim()), TYPING_PAUSE_MS);
  };
  type.onchange = () => filter('type', type.value);
  days.oninput = () => days.reportValidity() && filter('due_within_days', days.value && String(days.valueAsNumber));

  /**
   * @param {State} state
   * @param {number} count
   */
  function tile(state, count) {
    const chosen = filters.get('state') === state;
    const onclick = () => filter('state', chosen ? '' : state);
    return h(
      'button',
      { type: 'button', class: count > 0 ? 'tile' : 'tile none', 'aria-pressed': String(chosen), onclick },
      h('strong', {}, format.exact(count)),
      badge(state),
    );
  }

  /**
   * @param {Fleet} fleet
   * @param {Page<Status>} page
   */
  function draw(fleet, page) {
    show(
      tiles,
      /** @type {State[]} */ (Object.keys(STATES)).map((state) => tile(state, fleet.states[state])),
    );
    show(
      type,
      h('option', { value: '' }, 'All types'),
      fleet.types.map((name) => h('option', { value: name }, name)),
    );
    type.value = filters.get('type') ?? '';
    show(
      welcome,
      fleet.in_use === 0 &&
        filters.size === 0 &&
        firstEvent(page.items[0]?.component ?? fleet.patterns[0]?.replace(/[*?]/g, '1')),
    );
    show(
      list,
      page.items.length > 0
        ? table('fleet', ['Part', 'State', 'Life left, 5–95\u00A0%', 'Governed by', 'Due'], page.items.map(row))
        : empty(fleet.total === 0 ? 'There are no parts yet.' : 'No part matches.'),
      filters.has('due_within_days') &&
        h(
          'p',
          { class: 'footnote' },
          'Exhausted and critical parts are always listed, and so are warnings without a date. Other parts without a date are not.',
        ),
      pager.controls(page, 'part'),
    );
  }

  const toolbar = h(
    'div',
    { class: 'toolbar' },
    h('label', { class: 'grow' }, 'Search', search),
    h('label', {}, 'Type', type),
    h('label', { class: 'days' }, 'Due within (days)', days),
    exporter,
  );
  return {
    title: 'Fleet',
    section: 'fleet',
    root: h('div', {}, h('h1', {}, 'Fleet'), welcome, tiles, h('section', { class: 'card flush' }, toolbar, list)),
    async load() {
      const page = await get(`components?sort=due&${pager.query}&${filters}`);
      return (fleet) => draw(fleet, page);
    },
    close: () => clearTimeout(typing),
  };
}

/** @param {Status} status */
function row(status) {
  const { remaining, usage_unit: unit, governing } = status;
  const mechanism = governing === null ? undefined : status.mechanisms[governing];
  const median =
    remaining.kind === 'finite' && remaining.p95 > 0 && `median ${format.withUnit(format.life(remaining.p50), unit)}`;
  const [date, remark] = due(status);
  const labels = Object.keys(status.labels)
    .sort()
    .map((name) => status.labels[name]);
  return h(
    'tr',
    { key: status.component },
    cell(partLink(status.component), [status.type, ...labels].join(' · ')),
    cell(badge(status.state), status.conditions.length > 0 && conditions(status.conditions)),
    h(
      'td',
      {},
      h('div', { class: 'life' }, h('span', {}, lifeRange(remaining, unit)), h('span', { class: 'lesser' }, median)),
      lifeBar(status),
    ),
    cell(governing ?? '–', mechanism && `${mechanism.model}, ${format.percent(mechanism.life_used)} used`),
    cell(date, remark),
  );
}

/** @param {string | undefined} component */
function firstEvent(component) {
  /** @param {string} text */
  const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
  const command = [
    `curl ${quoted(new URL('api/v1/events', document.baseURI).href)}`,
    ...(token('read') ? ['-H "Authorization: Bearer $REMNANT_INGEST_TOKEN"'] : []),
    `-d ${quoted(JSON.stringify({ component: component ?? 'ID', event: 'meter', usage: 10 }))}`,
  ];
  return h(
    'section',
    { class: 'card welcome' },
    h('h2', {}, 'Send the first event'),
    h(
      'p',
      {},
      component ? 'No part has any usage yet.' : 'First list a part under components in the fleet file.',
      ' This reports a machine’s meter; put in what yours shows:',
    ),
    h('pre', { tabindex: '0' }, command.join(' \\\n  ')),
    h(
      'p',
      { class: 'lesser' },
      'The same JSON can go to the events topic in Kafka. Files of events go in by Upload events, above.',
    ),
  );
}

/**
 * @param {string} query
 * @param {HTMLButtonElement} exporter
 */
async function exportSheet(query, exporter) {
  exporter.disabled = true;
  try {
    const href = URL.createObjectURL(await download(`components.csv?${query}`));
    h('a', { href, download: `remnant-due-${new Date().toISOString().slice(0, 10)}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (failure) {
    notify(`Nothing was exported: ${/** @type {Error} */ (failure).message}.`);
  } finally {
    exporter.disabled = false;
  }
}
