// The forms that send events.
import { get, partPath, post } from './api.js';
import { field, openForm } from './dialog.js';
import { h, show } from './dom.js';
import * as format from './format.js';

/** @import {Child} from './dom.js' */
/** @import {Page, PartHistory, Rejection, Status} from './types.js' */

/** @type {Record<string, string[]>} What is offered beside each default unit. */
const UNITS = { mm: ['mm', 'µm', 'in'], N: ['N', 'kN', 'lbf'] };
const OUTCOME_WAIT_MS = 10_000;
const OUTCOME_POLL_MS = 250;

/**
 * @param {string} name
 * @param {boolean} required
 */
const numberInput = (name, required) => h('input', { name, required, inputmode: 'decimal', autocomplete: 'off' });

/**
 * The meter and the time, which every event may give.
 *
 * @param {PartHistory} history
 * @param {boolean} needsMeter
 */
function whenFields({ meter, usage_unit: unit }, needsMeter = false) {
  const usage = numberInput('usage', needsMeter);
  const time = h('input', { type: 'datetime-local', name: 'time' });
  const known = `Last known: ${format.withUnit(format.usage(meter ?? 0), unit)}.`;
  return {
    content: [
      meter !== null &&
        field(`The machine’s meter (${unit})`, usage, needsMeter ? known : `${known} Leave it empty to go by that.`),
      field('Time', time, 'Empty means now.'),
    ],
    read: () => ({
      usage: usage.value.trim() ? format.parseNumber('meter', usage.value) : undefined,
      time: time.value ? new Date(time.value).toISOString() : undefined,
    }),
  };
}

/**
 * @param {string} component
 * @param {string} id
 */
async function isListed(component, id) {
  /** @type {PartHistory} */
  const { items, lives } = await get(`${partPath(component)}/history`);
  return [...items, ...lives].some((each) => each.id === id);
}

/**
 * Waits for what becomes of an event, since one that the service has accepted can still be rejected for the part's state.
 *
 * @param {string} id
 * @param {() => Promise<boolean>} applied
 * @returns {Promise<boolean | Rejection>} false if neither shows in time
 */
async function outcome(id, applied) {
  for (const end = Date.now() + OUTCOME_WAIT_MS; Date.now() < end;) {
    await new Promise((resolve) => setTimeout(resolve, OUTCOME_POLL_MS));
    /** @type {Page<Rejection>} */
    const rejected = await get('rejected');
    const found = rejected.items.find((each) => each.value?.includes(id)) ?? (await applied());
    if (found) {
      return found;
    }
  }
  return false;
}

/**
 * @param {string} component
 * @param {{title: string, action: string, done: string, content: Child[], event: () => object}} form
 * @param {(id: string) => Promise<boolean>} applied
 */
function eventForm(component, { title, action, done, content, event }, applied = (id) => isListed(component, id)) {
  let sent = { text: '', id: '' };
  async function submit() {
    const fields = { component, ...event() };
    // Sent again after a lost answer, the same entry keeps its id and counts once. A changed one needs a new id.
    if (sent.text !== JSON.stringify(fields)) {
      const random = crypto.getRandomValues(new Uint32Array(2));
      sent = { text: JSON.stringify(fields), id: `page-${[...random].map((part) => part.toString(36)).join('')}` };
    }
    const { id } = sent;
    await post('events', 'events', { id, ...fields });
    const result = await outcome(id, () => applied(id)).catch(() => false);
    if (typeof result === 'object') {
      sent = { text: '', id: '' };
      throw new Error(result.message);
    }
    return result
      ? done
      : 'Stored, but it does not show for this part. The service may be behind, or it concerns an earlier part.';
  }
  openForm({
    title,
    action,
    purpose: 'events',
    content: [h('p', { class: 'subject' }, component), ...content],
    submit,
  });
}

/** @param {PartHistory} history */
export function readingForm(history) {
  const mechanisms = Object.entries(history.mechanisms).filter(([, course]) => course.takes.length > 0);
  const choices = mechanisms.flatMap(([mechanism, course]) =>
    course.takes.map((measure) => ({ mechanism, ...measure })),
  );
  const kind = h(
    'select',
    { name: 'kind' },
    choices.map((each) => h('option', {}, format.measureName(each), mechanisms.length > 1 && ` (${each.mechanism})`)),
  );
  // A depth taken for a thickness is a wrong life, so the form opens on what was measured last.
  const last = history.items.find((entry) => entry.mechanism);
  kind.selectedIndex = Math.max(
    0,
    choices.findIndex(
      (each) => each.mechanism === last?.mechanism && format.measureName(each) === format.measureName(last),
    ),
  );
  const value = numberInput('value', true);
  const unit = h('select', { name: 'unit' });
  const offerUnits = () => {
    const usual = choices[kind.selectedIndex].unit ?? '';
    show(
      unit,
      (UNITS[usual] ?? [usual]).map((symbol) => h('option', { key: symbol }, symbol)),
    );
  };
  kind.onchange = offerUnits;
  offerUnits();
  const when = whenFields(history);
  eventForm(history.component, {
    title: choices.some((each) => each.reassembled) ? 'Enter a tightening or reading' : 'Enter a reading',
    action: 'Save',
    done: 'The entry is recorded.',
    content: [
      field('What was measured', kind),
      h('div', { class: 'pair' }, field('Value', value), field('Unit', unit)),
      ...when.content,
    ],
    event() {
      const { event, mechanism, reassembled, field: name = '' } = choices[kind.selectedIndex];
      return {
        event,
        mechanism,
        reassembled,
        [name]: format.parseNumber('value', value.value),
        unit: unit.value,
        ...when.read(),
      };
    },
  });
}

/** @param {PartHistory} history */
export function meterForm(history) {
  const when = whenFields(history, true);
  const reset = h('input', { type: 'checkbox', name: 'reset' });
  eventForm(history.component, {
    title: 'Enter the meter',
    action: 'Save',
    done: 'The meter is recorded.',
    content: [
      ...when.content,
      h('label', { class: 'check' }, reset, 'The meter was changed, and counts on from this value'),
    ],
    event: () => ({ event: 'meter', reset: reset.checked, ...when.read() }),
  });
}

/** @param {PartHistory} history */
export function replaceForm(history) {
  const when = whenFields(history);
  eventForm(history.component, {
    title: 'Record a replacement',
    action: 'Record',
    done: 'The replacement is recorded.',
    content: [
      h('p', {}, 'A new part counts from here on. The old one is listed under earlier lives.'),
      ...when.content,
    ],
    event: () => ({ event: 'replaced', ...when.read() }),
  });
}

/** @param {PartHistory} history */
export function clearForm(history) {
  const when = whenFields(history);
  const form = {
    title: 'Clear the overload',
    action: 'Clear',
    done: 'The overload is cleared.',
    content: [h('p', {}, 'Only for a part that was inspected after the overload and found sound.'), ...when.content],
    event: () => ({ event: 'cleared', ...when.read() }),
  };
  eventForm(history.component, form, async () => {
    /** @type {Status} */
    const status = await get(partPath(history.component));
    return !status.conditions.includes('overload');
  });
}

/**
 * @param {PartHistory} history
 * @param {string} target
 * @param {string} description
 */
export function retractForm({ component }, target, description) {
  const form = {
    title: 'Retract an entry',
    action: 'Retract',
    done: 'The entry is retracted.',
    content: [
      h('p', {}, h('strong', {}, description)),
      h('p', {}, 'The life is worked out as if it, and any meter value that came with it, had never been sent.'),
    ],
    event: () => ({ event: 'retract', target }),
  };
  eventForm(component, form, async () => !(await isListed(component, target)));
}

export function uploadForm() {
  const file = h('input', { type: 'file', name: 'file', required: true });
  const options = h('input', { type: 'text', name: 'options', placeholder: 'zone=Europe/Berlin&dates=dmy' });
  openForm({
    title: 'Upload events',
    action: 'Upload',
    purpose: 'events',
    content: [
      h(
        'p',
        {},
        'JSON, or a table in CSV or xlsx. If any line is bad, nothing is stored; rows sent before count once.',
      ),
      h('pre', {}, 'component,event,usage,length\nknife-1,crack_reading,130,4.5'),
      field('File', file),
      field('Options, if a refusal asks for one', options),
    ],
    async submit() {
      const chosen = /** @type {FileList} */ (file.files)[0];
      // Read first, or a file that was changed since it was chosen would look like a service that does not answer.
      const bytes = await chosen.arrayBuffer().catch(() => {
        file.value = '';
        throw new Error('the file has changed or cannot be read; choose it again');
      });
      const query = new URLSearchParams(
        options.value
          .trim()
          .replaceAll('+', '%2B')
          .replace(/\s*&?\?/g, '&'),
      );
      query.set('once', 'true');
      const { accepted } = await (await post('events', `events?${query}`, new Blob([bytes]))).json();
      return `${format.exact(accepted)} ${accepted === 1 ? 'event' : 'events'} accepted. Any that a part cannot take will show under Rejected.`;
    },
  });
}
