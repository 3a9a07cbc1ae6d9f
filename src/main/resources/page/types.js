// What the service's replies hold, as far as the page reads them; /openapi.yaml has them whole.

/** @typedef {'exhausted' | 'critical' | 'warning' | 'unknown' | 'ok'} State */

/**
 * @typedef {{kind: 'finite', nominal: number, p05: number, p50: number, p95: number}
 *   | {kind: 'unlimited' | 'unknown'}} Remaining
 */

/**
 * @typedef {object} Mechanism
 * @property {string} model
 * @property {number} life_used
 * @property {Remaining} remaining
 * @property {string[]} conditions
 * @property {Record<string, number | string | number[] | null>} values
 * @property {string} explanation
 */

/**
 * @typedef {object} Status
 * @property {string} component
 * @property {string} type
 * @property {Record<string, string>} labels
 * @property {number} usage
 * @property {string} usage_unit
 * @property {State} state
 * @property {string | null} governing
 * @property {string | null} due
 * @property {Remaining} remaining
 * @property {string[]} conditions
 * @property {Record<string, Mechanism>} mechanisms
 */

/**
 * @typedef {object} Fleet
 * @property {number} total
 * @property {number} in_use
 * @property {Record<State, number>} states
 * @property {{warning: number, critical: number}} alerts
 * @property {string[]} types
 * @property {string[]} patterns
 * @property {string[]} warnings
 * @property {string | null} not_ready
 */

/** @typedef {{usage: number, size: number}} Point */

/**
 * @typedef {object} Damage
 * @property {string} name
 * @property {string} unit
 * @property {number} limit
 * @property {Point[]} path
 * @property {Point[]} readings
 * @property {{p05: Point[], p50: Point[], p95: Point[]} | null} forecast
 */

/**
 * @typedef {object} Loads
 * @property {string} unit
 * @property {'measured' | 'shared' | 'assumed'} source
 * @property {{from: number, to: number, cycles: number, damage_share: number}[]} classes
 */

/** @typedef {{event: string, field?: string, unit?: string, reassembled?: boolean, reset?: boolean}} Measure */

/** @typedef {Measure & {id: string, time: string | null, part_usage: number, mechanism?: string, value: number}} Entry */

/**
 * @typedef {object} Life
 * @property {string} id
 * @property {string | null} replaced
 * @property {number | null} usage
 * @property {string | null} mechanism
 * @property {number | null} life_used
 * @property {boolean} retractable
 */

/**
 * @typedef {object} PartHistory
 * @property {string} component
 * @property {number} usage
 * @property {string} usage_unit
 * @property {number | null} meter
 * @property {{warning: number, critical: number, basis: 'p05' | 'p50' | 'nominal'}} thresholds
 * @property {Record<string, {takes: Measure[], damage: Damage | null, loads: Loads | null}>} mechanisms
 * @property {Entry[]} items
 * @property {Life[]} lives
 */

/** @typedef {{by: string, reason: string | null, time: string}} Note */

/**
 * @typedef {object} Alert
 * @property {string} alert
 * @property {string} component
 * @property {string} name
 * @property {'warning' | 'critical'} severity
 * @property {string} time
 * @property {string} summary
 * @property {Note | null} acknowledged
 * @property {(Note & {until: string}) | null} shelved
 */

/**
 * @typedef {object} Rejection
 * @property {string} time
 * @property {string} reason
 * @property {string} message
 * @property {string} origin
 * @property {string | null} component
 * @property {string | null} value
 */

/**
 * @template T
 * @typedef {{items: T[], next: string | null, total: number}} Page
 */

/**
 * One screen. `load` fetches what it shows, and returns the step that draws it, so that an answer which comes after the
 * user has moved on is never drawn.
 *
 * @typedef {object} View
 * @property {string} title
 * @property {string} section
 * @property {HTMLElement} root
 * @property {() => Promise<(fleet: Fleet) => void>} load
 * @property {() => void} [close]
 */

export {};
