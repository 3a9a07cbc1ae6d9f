// One part: its life, each mechanism's course, what was entered, and the parts before it.
import { alertList } from './alerts.js';
import { get, partPath } from './api.js';
import { DamageChart, SpectrumChart } from './charts.js';
import { button, h, show } from './dom.js';
import { clearForm, meterForm, readingForm, replaceForm, retractForm } from './entries.js';
import * as format from './format.js';
import { badge, cell, conditions, due, empty, lifeBar, lifeRange, table } from './widgets.js';

/** @import {Child} from './dom.js' */
/** @import {Alert, Loads, Mechanism, Page, PartHistory, Status, View} from './types.js' */

const BASES = { p05: 'the 5\u00A0% life', p50: 'the median life', nominal: 'the nominal life' };
const LATEST_ENTRIES = 6;

/**
 * @param {string} id
 * @returns {View}
 */
export function partView(id) {
  const top = h('div');
  const courses = h('div');
  const records = h('div', { class: 'columns' });

  /** @type {Map<string, MechanismCard>} */
  const cards = new Map();
  const close = () => cards.forEach((card) => card.close());

  /**
   * @param {Status} status
   * @param {PartHistory} history
   * @param {Page<Alert>} alerts
   */
  function draw(status, history, alerts) {
    show(
      top,
      heading(status, history),
      figures(status, history),
      alerts.items.length > 0 &&
        h('section', { class: 'card flush', 'aria-label': 'Open alerts' }, alertList(alerts.items, false)),
    );
    const names = Object.keys(status.mechanisms).filter((name) => Object.hasOwn(history.mechanisms, name));
    if (JSON.stringify(names) !== JSON.stringify([...cards.keys()])) {
      close();
      cards.clear();
      names.forEach((name) => cards.set(name, new MechanismCard(name)));
      courses.replaceChildren(...[...cards.values()].map((card) => card.root));
    }
    cards.forEach((card) => card.draw(status, history));
    show(records, entries(history), lives(history));
  }

  return {
    title: id,
    section: 'fleet',
    root: h('div', {}, h('a', { class: 'back', href: '#/' }, '← Fleet'), top, courses, records),
    async load() {
      const [status, history, alerts] = await Promise.all([
        get(partPath(id)),
        get(`${partPath(id)}/history`),
        get(`alerts?component=${encodeURIComponent(id)}`),
      ]);
      return () => draw(status, history, alerts);
    },
    close,
  };
}

/**
 * @param {Status} status
 * @param {PartHistory} history
 */
function heading(status, history) {
  const takes = Object.values(history.mechanisms).flatMap((course) => course.takes);
  const tightened = takes.some((measure) => measure.reassembled !== undefined);
  /**
   * @param {string} name
   * @param {string} value
   * @param {string} filter
   */
  const chip = (name, value, filter) =>
    h(
      'a',
      { class: 'chip', href: `#/?${filter}=${encodeURIComponent(value)}` },
      h('span', { class: 'lesser' }, `${name} `),
      value,
    );
  return h(
    'div',
    { class: 'part-head' },
    h(
      'div',
      {},
      h('div', { class: 'title' }, h('h1', {}, status.component), badge(status.state), conditions(status.conditions)),
      h(
        'div',
        { class: 'chips' },
        chip('type', status.type, 'type'),
        Object.entries(status.labels)
          .sort()
          .map(([name, value]) => chip(name, value, 'search')),
      ),
    ),
    h(
      'div',
      { class: 'actions' },
      takes.length > 0 &&
        button(tightened ? 'Enter tightening or reading' : 'Enter reading', () => readingForm(history), {
          class: 'primary',
          key: 'reading',
        }),
      history.meter !== null && button('Enter meter', () => meterForm(history), { key: 'meter' }),
      status.conditions.includes('overload') && button('Clear overload', () => clearForm(history), { key: 'clear' }),
      button('Record replacement', () => replaceForm(history), { key: 'replace' }),
    ),
  );
}

/**
 * @param {Status} status
 * @param {PartHistory} history
 */
function figures(status, { thresholds, meter }) {
  const { remaining, usage_unit: unit } = status;
  /** @param {number} value */
  const life = (value) => format.withUnit(format.life(value), unit);
  /**
   * @param {string} name
   * @param {string} value
   * @param {Child[]} more
   */
  const figure = (name, value, ...more) =>
    h(
      'div',
      { class: 'card figure' },
      h('dt', {}, name),
      h('dd', {}, h('strong', {}, value), h('div', { class: 'lesser' }, more)),
    );
  const levels = Object.entries({ warning: thresholds.warning, critical: thresholds.critical })
    .filter(([, under]) => under > 0)
    .map(([level, under]) => `${level} under ${format.withUnit(format.exact(under), unit)}`);
  const [date, remark] = due(status);
  return h(
    'dl',
    { class: 'figures' },
    figure(
      'Life left, 5–95\u00A0%',
      lifeRange(remaining, unit),
      remaining.kind === 'finite' && `median ${life(remaining.p50)}, nominal ${life(remaining.nominal)}`,
      status.governing && Object.keys(status.mechanisms).length > 1 && `, governed by ${status.governing}`,
      lifeBar(status),
    ),
    figure('Due', date, remark, status.due && status.state !== 'exhausted' && `, by ${BASES[thresholds.basis]}`),
    figure(
      'Usage since new',
      format.withUnit(format.usage(status.usage), unit),
      meter === null ? 'by the calendar' : `meter at ${format.withUnit(format.usage(meter), unit)}`,
    ),
    figure(`Alerts on ${BASES[thresholds.basis]}`, format.capital(levels[0] ?? 'only when none is left'), levels[1]),
  );
}

/** One mechanism. It outlives updates, as its charts do. */
class MechanismCard {
  /** @param {string} name */
  constructor(name) {
    this.name = name;
    this.head = h('div', { class: 'card-head' });
    this.text = h('div', { class: 'explanation' });
    this.damage = new DamageChart();
    this.spectrum = new SpectrumChart();
    const charts = h('div', { class: 'charts' }, this.damage.root, this.spectrum.root);
    this.root = h('section', { class: 'card' }, this.head, h('div', { class: 'course' }, charts, this.text));
  }

  /**
   * @param {Status} status
   * @param {PartHistory} history
   */
  draw(status, history) {
    const mechanism = status.mechanisms[this.name];
    const { damage, loads } = history.mechanisms[this.name];
    const governs = status.governing === this.name && Object.keys(status.mechanisms).length > 1;
    const left = mechanism.remaining.kind === 'finite' && mechanism.remaining.p95 > 0 ? ' left' : '';
    show(
      this.head,
      h('h2', {}, this.name),
      h('span', { class: 'lesser' }, mechanism.model, governs && ', governs'),
      conditions(mechanism.conditions),
      h(
        'span',
        { class: 'aside' },
        `${format.percent(mechanism.life_used)} used · ${lifeRange(mechanism.remaining, status.usage_unit)}${left}`,
      ),
    );
    show(this.text, h('p', {}, mechanism.explanation), loads && loadsRemark(loads), values(mechanism));
    this.damage.draw(damage && { damage, now: history.usage, unit: history.usage_unit });
    this.spectrum.draw(loads?.source === 'assumed' ? null : loads);
  }

  close() {
    this.damage.close();
    this.spectrum.close();
  }
}

/** @param {Loads} loads */
function loadsRemark({ source, classes }) {
  const cycles = format.number(classes.reduce((sum, each) => sum + each.cycles, 0));
  const remarks = {
    measured: `The spectrum holds ${cycles} measured cycles.`,
    shared: `This part bore ${cycles} cycles. Its replacement was reported late, so the spectrum’s shape is partly that of the part before.`,
    assumed: `No load is measured, so its spectrum is the duty alone: ${cycles} equal cycles so far.`,
  };
  return h('p', { class: 'lesser' }, remarks[source]);
}

/** @param {Mechanism} mechanism */
function values(mechanism) {
  const rows = Object.entries(mechanism.values).flatMap(([key, value]) => {
    if (value === null) {
      return [];
    }
    const { name, unit } = format.valueName(key);
    const text = typeof value === 'string' ? value : [value].flat().map(format.number).join(', ');
    return h('div', {}, h('dt', {}, name), h('dd', {}, format.withUnit(text, unit)));
  });
  return h('dl', { class: 'values' }, rows);
}

/** @param {PartHistory} history */
function entries(history) {
  const unit = history.usage_unit;
  const several = Object.keys(history.mechanisms).length > 1;
  /** @param {PartHistory['items'][number]} entry */
  const row = (entry) => {
    const name = format.measureName(entry);
    const value = format.withUnit(format.exact(entry.value), entry.unit ?? unit);
    const at = format.withUnit(format.usage(entry.part_usage), unit);
    const retract = () => retractForm(history, entry.id, `${name}, ${value} at ${at}`);
    return h(
      'tr',
      { key: entry.id },
      cell(value, [name, several && entry.mechanism && ` (${entry.mechanism})`]),
      cell(at, format.dateTime(entry.time)),
      cell(h('span', { class: 'lesser' }, entry.id)),
      cell(button('Retract', retract, { class: 'small', 'aria-label': `Retract ${name}, ${value}` })),
    );
  };
  /** @param {PartHistory['items']} items */
  const list = (items) => table('records', ['Value', 'At usage', 'Id', ''], items.map(row));
  // Meter values can come by the second, and would push the readings out of sight.
  const readings = history.items.filter((entry) => entry.event !== 'meter');
  const meters = history.items.filter((entry) => entry.event === 'meter');
  /**
   * @param {string} label
   * @param {PartHistory['items']} items
   */
  const folded = (label, items) =>
    items.length > 0 && h('details', { key: label }, h('summary', {}, `${label} (${items.length})`), list(items));
  return h(
    'section',
    { class: 'card flush', id: 'entries' },
    h('h2', {}, 'Readings'),
    readings.length > 0 ? list(readings.slice(0, LATEST_ENTRIES)) : empty('None for this part.'),
    folded('Older readings', readings.slice(LATEST_ENTRIES)),
    folded('Meter values', meters),
  );
}

/** @param {PartHistory} history */
function lives(history) {
  const rows = history.lives.map((life) => {
    const replaced = format.dateTime(life.replaced);
    const retract = () => retractForm(history, life.id, `The replacement of ${replaced}`);
    return h(
      'tr',
      { key: life.id },
      cell(replaced),
      cell(
        life.usage ? format.withUnit(format.usage(life.usage), history.usage_unit) : '–',
        life.usage === 0 && 'no usage on record',
      ),
      life.life_used ? cell(format.percent(life.life_used), life.mechanism) : cell('–'),
      cell(
        life.retractable &&
          button('Retract', retract, { class: 'small', 'aria-label': `Retract the replacement of ${replaced}` }),
      ),
    );
  });
  return h(
    'section',
    { class: 'card flush', id: 'lives' },
    h('h2', {}, 'Earlier lives'),
    rows.length > 0
      ? table('records', ['Replaced', 'Lasted', 'Life used', ''], rows)
      : empty('This is the first part on record.'),
  );
}
