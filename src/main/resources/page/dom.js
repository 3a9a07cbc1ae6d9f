// Builds and updates elements. Text only ever becomes text nodes, so nothing that a user wrote can become markup.

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | boolean | (() => unknown) | Record<string, string> | undefined>} Attributes */

/**
 * An element. Among the attributes, `onclick` is a function, `style` a map, and `key` names an item of a list.
 *
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      element.onclick = value;
    } else if (typeof value === 'object') {
      Object.assign(element.style, value);
    } else if (value !== undefined && value !== false) {
      element.setAttribute(name === 'key' ? 'data-key' : name, value === true ? '' : value);
    }
  }
  element.append(...nodes(children));
  return element;
}

/** @param {(Child | Child[])[]} children */
function nodes(children) {
  return children.flat().flatMap((child) => (!child ? [] : [typeof child === 'string' ? new Text(child) : child]));
}

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {Attributes} more
 */
export function button(label, onclick, more = {}) {
  return h('button', { type: 'button', onclick, ...more }, label);
}

/**
 * Makes an element's children like the given ones. It changes only what differs, so that a live update does not take
 * away the focus, the selection or the button under a finger.
 *
 * @param {Element} parent
 * @param {(Child | Child[])[]} children
 */
export function show(parent, ...children) {
  const focused = document.activeElement;
  patchChildren(parent, nodes(children));
  if (focused instanceof HTMLElement && focused.isConnected && focused !== document.activeElement) {
    focused.focus({ preventScroll: true });
  }
}

/** @param {Node} node */
function identity(node) {
  return node instanceof HTMLElement ? `${node.nodeName} ${node.dataset.key}` : node.nodeName;
}

/**
 * @param {Element} parent
 * @param {Node[]} wanted
 */
function patchChildren(parent, wanted) {
  const spare = [...parent.childNodes];
  const kept = wanted.map((node) => {
    const at = spare.findIndex((old) => identity(old) === identity(node));
    return at < 0 ? node : patch(spare.splice(at, 1)[0], node);
  });
  spare.forEach((old) => old.remove());
  kept.forEach((node, at) => {
    if (parent.childNodes[at] !== node) {
      parent.insertBefore(node, parent.childNodes[at] ?? null);
    }
  });
}

/**
 * @param {Node} old
 * @param {Node} wanted
 */
function patch(old, wanted) {
  if (old instanceof HTMLElement && wanted instanceof HTMLElement) {
    for (const name of new Set([...old.getAttributeNames(), ...wanted.getAttributeNames()])) {
      const value = wanted.getAttribute(name);
      // Whether details are open is the user's choice.
      if (name === 'open' || value === old.getAttribute(name)) {
        continue;
      } else if (name === 'style') {
        old.style.cssText = wanted.style.cssText; // The page's policy refuses style attributes.
      } else if (value === null) {
        old.removeAttribute(name);
      } else {
        old.setAttribute(name, value);
      }
    }
    old.onclick = wanted.onclick;
    patchChildren(old, [...wanted.childNodes]);
  } else if (old.nodeValue !== wanted.nodeValue) {
    old.nodeValue = wanted.nodeValue;
  }
  return old;
}

/**
 * An element of index.html.
 *
 * @param {string} selector
 */
export function fixed(selector) {
  return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/** Asks for the screen to be loaded again now. */
export function refresh() {
  window.dispatchEvent(new Event('refresh'));
}

/**
 * Shows a message for a few seconds.
 *
 * @param {string} text
 */
export function notify(text) {
  const message = h('p', {}, text);
  fixed('#notice').replaceChildren(message);
  setTimeout(() => message.remove(), 3000 + 50 * text.length);
}

/**
 * The browser's storage, or one that lasts for this page where the browser forbids it.
 *
 * @param {'localStorage' | 'sessionStorage'} kind
 * @returns {Pick<Storage, 'getItem' | 'setItem'>}
 */
export function storage(kind) {
  try {
    return window[kind];
  } catch {
    const items = new Map();
    return { getItem: (key) => items.get(key) ?? null, setItem: (key, value) => void items.set(key, value) };
  }
}
