// The one shape of every form: a modal dialog that stays open, with all that was typed, until the service agrees.
import { keepToken, Problem } from './api.js';
import { button, h, notify, refresh, show } from './dom.js';
import { capital } from './format.js';

/** @import {Child} from './dom.js' */

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [hint]
 */
export function field(label, control, hint) {
  return h('label', {}, label, control, hint && h('span', { class: 'hint' }, hint));
}

/**
 * @param {object} form
 * @param {string} form.title
 * @param {string} form.action the word on the button
 * @param {import('./api.js').Purpose} form.purpose
 * @param {Child[]} form.content
 * @param {() => Promise<string>} form.submit returns what to tell the user, or throws what is wrong
 */
export function openForm({ title, action, purpose, content, submit }) {
  const dialog = h('dialog', { 'aria-labelledby': 'form-title' });
  const token = h('input', { type: 'password', name: 'token', autocomplete: 'off' });
  const tokenField = field('Token', token, 'Kept until this tab is closed.');
  tokenField.hidden = true;
  const errors = h('div', { class: 'errors', role: 'alert' });
  const confirm = h('button', { type: 'submit', class: 'primary' }, action);
  const buttons = h(
    'div',
    { class: 'actions' },
    button('Cancel', () => dialog.close()),
    confirm,
  );
  const form = h('form', {}, h('h2', { id: 'form-title' }, title), content, errors, tokenField, buttons);
  dialog.append(form);

  /** @param {Error} failure */
  function refuse(failure) {
    const lines = failure instanceof Problem ? failure.errors : [];
    if (!dialog.open) {
      notify(`${title} failed: ${failure.message}`);
    } else if (lines.length > 1) {
      show(
        errors,
        h('p', {}, 'Nothing was stored.'),
        h(
          'ul',
          {},
          lines.map((each) => h('li', {}, `Line ${each.line}: ${each.detail}`)),
        ),
      );
    } else if (failure instanceof Problem && failure.needsToken) {
      show(errors, h('p', {}, capital(failure.message.replace(/; send it as.*/, ''))));
      tokenField.hidden = false;
      token.focus();
    } else {
      show(errors, h('p', {}, capital(failure.message)));
    }
  }

  form.onsubmit = async (event) => {
    event.preventDefault();
    confirm.disabled = true;
    show(errors);
    try {
      if (token.value) {
        keepToken(purpose, token.value);
      }
      notify(await submit());
      dialog.close();
      refresh();
    } catch (failure) {
      refuse(/** @type {Error} */ (failure));
    } finally {
      confirm.disabled = false;
    }
  };
  dialog.onclose = () => dialog.remove();
  document.body.append(dialog);
  dialog.showModal();
}
