// Calls to the service. Addresses are relative, so that the page also works under a proxy's path.
import { storage } from './dom.js';

const READ_TIMEOUT_MS = 15_000;
const LONG_TIMEOUT_MS = 180_000;

/** Tokens last as long as the tab. */
const tokens = storage('sessionStorage');

/** @typedef {'read' | 'events' | 'alerts'} Purpose The service may want another token for each. */

/** A refusal, or no answer at all. */
export class Problem extends Error {
  /**
   * @param {number} status 0 without an answer
   * @param {string} detail
   * @param {{line: number, detail: string}[]} errors
   */
  constructor(status, detail, errors = []) {
    super(detail);
    this.status = status;
    this.errors = errors;
  }

  get needsToken() {
    return this.status === 401 || (this.status === 403 && this.message.includes('token'));
  }
}

/**
 * @param {Purpose} purpose
 * @param {string} typed
 */
export function keepToken(purpose, typed) {
  if (!/^[!-~]+$/.test(typed.trim())) {
    throw new Problem(401, 'a token has only ASCII characters, and no spaces');
  }
  tokens.setItem(`remnant.token.${purpose}`, typed.trim());
}

/** @param {Purpose} purpose */
export function token(purpose) {
  return tokens.getItem(`remnant.token.${purpose}`) ?? tokens.getItem('remnant.token.read');
}

/**
 * @param {Purpose} purpose
 * @param {string} path
 * @param {number} timeoutMs
 * @param {BodyInit} [body]
 */
async function call(purpose, path, timeoutMs, body) {
  const headers = new Headers();
  if (token(purpose)) {
    headers.set('Authorization', `Bearer ${token(purpose)}`);
  }
  if (body) {
    headers.set('Content-Type', body instanceof Blob ? 'application/octet-stream' : 'application/json');
  }
  const options = { method: body ? 'POST' : 'GET', headers, body, signal: AbortSignal.timeout(timeoutMs) };
  const reply = await fetch(`api/v1/${path}`, options).catch(() => {
    throw new Problem(0, 'the service does not answer');
  });
  if (!reply.ok) {
    const problem = await reply.json().catch(() => ({}));
    throw new Problem(reply.status, problem.detail ?? `the service answered ${reply.status}`, problem.errors);
  }
  return reply;
}

/**
 * @param {string} path
 * @returns {Promise<any>}
 */
export async function get(path) {
  return (await call('read', path, READ_TIMEOUT_MS)).json();
}

/** @param {string} path */
export async function download(path) {
  return (await call('read', path, LONG_TIMEOUT_MS)).blob();
}

/**
 * @param {Purpose} purpose
 * @param {string} path
 * @param {Blob | object} body a file goes as its bytes, anything else as JSON
 */
export function post(purpose, path, body) {
  return call(purpose, path, LONG_TIMEOUT_MS, body instanceof Blob ? body : JSON.stringify(body));
}

/**
 * A component's path, in the API and after the page's own `#/`.
 *
 * @param {string} id
 */
export function partPath(id) {
  return `components/${encodeURIComponent(id)}`;
}
