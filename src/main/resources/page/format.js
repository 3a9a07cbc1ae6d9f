// Numbers, dates and names as people read them.

/** Thousands are parted by a space, as half the world takes a comma for the decimal sign. */
const THOUSANDS = '\u202F';

/**
 * @param {number} value
 * @param {Intl.NumberFormatOptions} options
 */
function formatted(value, options) {
  const size = Math.abs(value);
  const notation = size >= 1e12 || (size > 0 && size < 1e-4) ? 'scientific' : 'standard';
  // Binary noise would otherwise turn 500 into 499 when rounding down.
  const clean = Number(value.toPrecision(14));
  return clean.toLocaleString('en', { notation, useGrouping: 'min2', ...options }).replaceAll(',', THOUSANDS);
}

/**
 * A result, to three digits.
 *
 * @param {number} value
 */
export function number(value) {
  return formatted(value, { maximumSignificantDigits: 3 });
}

/**
 * A count, or what somebody entered: with all its digits.
 *
 * @param {number} value
 */
export function exact(value) {
  return formatted(value, { maximumSignificantDigits: 10 });
}

/**
 * Usage, which keeps its whole units so that it can be held against a meter.
 *
 * @param {number} value
 */
export function usage(value) {
  return value >= 100 ? formatted(value, { maximumFractionDigits: 0 }) : number(value);
}

/**
 * A remaining life, never rounded up.
 *
 * @param {number} value
 */
export function life(value) {
  return formatted(value, { maximumSignificantDigits: value < 100 ? 2 : 3, roundingMode: 'floor' });
}

/**
 * @param {string} amount
 * @param {string | undefined} unit
 */
export function withUnit(amount, unit) {
  return unit ? `${amount}\u00A0${unit}` : amount;
}

/**
 * Shows 100 % only for the whole.
 *
 * @param {number} share
 */
export function percent(share) {
  const whole = Math.min(share < 1 ? 99 : Infinity, Math.round(100 * share));
  return withUnit(share > 0 && whole === 0 ? '<1' : String(whole), '%');
}

/** @param {string | null} time */
export function date(time) {
  return time ? new Date(time).toLocaleDateString('en-GB', { dateStyle: 'medium' }) : '–';
}

/** @param {string | null} time */
export function dateTime(time) {
  return time ? new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' }) : '–';
}

/** @type {[Intl.RelativeTimeFormatUnit, number][]} */
const SPANS_S = [
  ['year', 31_557_600],
  ['month', 2_629_800],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
];

/**
 * As in "in 3 days" or "5 minutes ago".
 *
 * @param {string} time
 */
export function fromNow(time) {
  const seconds = (Date.parse(time) - Date.now()) / 1000;
  const [unit, size] = SPANS_S.find(([, span]) => Math.abs(seconds) >= 2 * span) ?? ['minute', 60];
  const count = Math.trunc(seconds / size);
  return count === 0 ? 'now' : new Intl.RelativeTimeFormat('en').format(count, unit);
}

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * One of the service's own names, such as `suspect_reading`, in words.
 *
 * @param {string} key
 */
export function words(key) {
  return capital(key.replaceAll('_', ' '));
}

/** The endings by which the names of a mechanism's values give their units. */
const UNIT_ENDINGS = Object.entries({ mpa_sqrt_m: 'MPa·√m', n_per_mm: 'N/mm', mpa: 'MPa', mm: 'mm', n: 'N' });

/**
 * The words and the unit in a name such as `critical_length_mm`.
 *
 * @param {string} key
 */
export function valueName(key) {
  const [ending, unit] = UNIT_ENDINGS.find(([each]) => key.endsWith(`_${each}`)) ?? [];
  return { name: words(ending ? key.slice(0, -ending.length - 1) : key), unit };
}

/**
 * What kind of entry it is.
 *
 * @param {import('./types.js').Measure} measure
 */
export function measureName(measure) {
  if (measure.event === 'meter') {
    return measure.reset ? 'New meter' : 'Meter';
  }
  if (measure.reassembled !== undefined) {
    return measure.reassembled ? 'Tightening after assembly' : 'Re-torque';
  }
  return `${words(measure.event)}: ${measure.field}`;
}

/**
 * A typed number, with a decimal point or comma. A browser's number field can drop the comma, and make 45 of 4,5.
 *
 * @param {string} name of the field, for the error
 * @param {string} text
 */
export function parseNumber(name, text) {
  const typed = text.trim().replace(/(?<=\d)\s(?=\d{3}(?!\d))/g, '');
  if (/^[1-9]\d{0,2},\d{3}$/.test(typed)) {
    throw new Error(
      `${name}: is "${typed}" ${typed.replace(',', '')} or ${typed.replace(',', '.')}? Write one of those`,
    );
  }
  if (!/^(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,2})?$/i.test(typed)) {
    throw new Error(`${name}: give a number that is not negative, such as 4.5`);
  }
  return Number(typed.replace(',', '.'));
}
