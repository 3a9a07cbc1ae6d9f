// Shows the screen that the address names, and keeps it up to date.
import { alertsView } from './alerts.js';
import { get, keepToken, Problem, token } from './api.js';
import { field } from './dialog.js';
import { fixed, h, notify, show, storage } from './dom.js';
import { uploadForm } from './entries.js';
import { fleetView } from './fleet.js';
import * as format from './format.js';
import { partView } from './part.js';
import { rejectedView } from './rejected.js';

/** @import {Fleet, View} from './types.js' */

/** Counted from the end of the last update, so that a slow service is asked less often. */
const PAUSE_MS = 2000;

const main = fixed('main');
const settings = storage('localStorage');

/** @type {View} */
let view;
let timer = 0;
let round = 0;

/** When the screen was last drawn; empty before the first time. */
let drawnAt = '';

/** @returns {View} */
function addressed() {
  const [, path, query] = /^#?\/?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  if (path.startsWith('components/')) {
    return partView(decoded(path.slice('components/'.length)));
  }
  return path === 'alerts'
    ? alertsView()
    : path === 'rejected'
      ? rejectedView()
      : fleetView(new URLSearchParams(query));
}

/** @param {string} text */
function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text; // A typed address with a bare percent sign.
  }
}

function navigate() {
  view?.close?.();
  view = addressed();
  drawnAt = '';
  for (const link of document.querySelectorAll('nav a')) {
    link.setAttribute('aria-current', link.getAttribute('data-section') === view.section ? 'page' : 'false');
  }
  main.replaceChildren();
  update();
}

async function update() {
  clearTimeout(timer);
  const own = ++round;
  try {
    const [fleet, draw] = await Promise.all([get('fleet'), view.load()]);
    if (own !== round) {
      return;
    }
    if (!view.root.isConnected) {
      main.replaceChildren(view.root);
    }
    draw(fleet);
    drawFrame(fleet);
  } catch (failure) {
    if (own !== round) {
      return;
    }
    if (failure instanceof Problem && failure.needsToken) {
      askForToken();
      return;
    }
    report(/** @type {Error} */ (failure));
  }
  timer = setTimeout(() => document.hidden || update(), PAUSE_MS);
}

/** @param {Fleet} fleet */
function drawFrame({ alerts, warnings, not_ready: notReady }) {
  const open = alerts.warning + alerts.critical;
  const count = h(
    'span',
    { class: alerts.critical > 0 ? 'count critical' : 'count warning' },
    format.exact(open),
    h('span', { class: 'unseen' }, ' alerts open'),
  );
  show(fixed('#alert-count'), open > 0 && count);
  const troubles = notReady ? [`these figures may be out of date: ${notReady}`, ...warnings] : warnings;
  show(
    fixed('#trouble'),
    troubles.map((text) => h('p', {}, `${format.capital(text)}.`)),
  );
  drawnAt = new Date().toLocaleTimeString('en-GB');
  show(fixed('#updated'), `Updated ${drawnAt}`);
  document.title = `${open > 0 ? `(${open}) ` : ''}${view.title} · Remnant`;
}

/** @param {Error} failure */
function report(failure) {
  const text = `${format.capital(failure.message)}.`;
  const lasting = failure instanceof Problem && failure.status >= 400 && failure.status < 500;
  if (drawnAt && (!lasting || view.root.contains(document.activeElement))) {
    // Old figures must not pass for live ones.
    show(fixed('#trouble'), h('p', {}, `Not updated since ${drawnAt}. ${text}`));
    return;
  }
  show(fixed('#trouble'));
  view.root.remove();
  show(
    main,
    h(
      'section',
      { class: 'card narrow' },
      h('h1', {}, 'This cannot be shown'),
      h('p', { role: 'alert' }, text),
      h('a', { href: '#/' }, 'The whole fleet'),
    ),
  );
}

function askForToken() {
  const input = h('input', { type: 'password', name: 'token', required: true, autocomplete: 'off' });
  const form = h(
    'form',
    { class: 'card narrow', id: 'sign-in' },
    h('h1', {}, 'This service needs a token'),
    token('read') && h('p', { class: 'errors', role: 'alert' }, 'That token does not allow reading.'),
    field('The read or admin token', input, 'Kept until this tab is closed.'),
    h('button', { type: 'submit', class: 'primary' }, 'Open'),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    try {
      keepToken('read', input.value);
      update();
    } catch (failure) {
      notify(`${format.capital(/** @type {Error} */ (failure).message)}.`);
    }
  };
  main.replaceChildren(form);
  input.focus();
}

const prefersDark = matchMedia('(prefers-color-scheme: dark)');

function applyTheme() {
  const theme = settings.getItem('remnant.theme') ?? (prefersDark.matches ? 'dark' : 'light');
  document.documentElement.dataset.theme = theme;
  fixed('#theme').setAttribute('aria-pressed', String(theme === 'dark'));
  window.dispatchEvent(new Event('theme'));
}

fixed('#theme').onclick = () => {
  settings.setItem('remnant.theme', document.documentElement.dataset.theme === 'dark' ? 'light' : 'dark');
  applyTheme();
};
fixed('#upload').onclick = uploadForm;
prefersDark.addEventListener('change', applyTheme);
window.addEventListener('refresh', update);
window.addEventListener('hashchange', () => {
  navigate();
  main.focus({ preventScroll: true });
});
// Coming back with a token just copied from another tab must not wipe the form.
document.addEventListener('visibilitychange', () => document.hidden || document.querySelector('#sign-in') || update());
applyTheme();
navigate();
