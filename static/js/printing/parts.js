/** A form's sheets as data. `webapp/printing/sheets/parts.py` explains each part. */

/**
 * @typedef {object} Phrase
 * @property {string} label
 * @property {string} path
 * @property {"" | "label" | "value" | "both"} bold
 * @property {" " | "·" | "\n"} before
 * @property {"omit" | "label" | "line"} empty
 * @property {string} flag
 * @property {string} otherwise
 * @property {string} ticked_by
 */

/**
 * @typedef {object} Cell
 * @property {Phrase[]} phrases
 * @property {number} width
 * @property {"left" | "center" | "right"} align
 * @property {string} drawing
 * @property {"" | "turned" | "tiers"} style
 * @property {boolean} joined
 */

/**
 * @typedef {object} Row
 * @property {Cell[]} cells
 * @property {number} height
 * @property {boolean} shaded
 * @property {boolean} caption
 * @property {string} when
 * @property {boolean} spare
 * @property {string} unless
 * @property {string} shaded_by
 * @property {string} occupied_by
 */

/**
 * @typedef {object} Listing
 * @property {string} list
 * @property {Row} row
 * @property {string} key
 * @property {string} value
 * @property {boolean} slot
 * @property {number} ruled
 * @property {number} least
 * @property {(Row | Listing)[]} under
 */

/**
 * @typedef {object} Block
 * @property {Row[]} head
 * @property {Row[]} continued
 * @property {(Row | Listing)[]} body
 * @property {boolean} optional
 * @property {number[]} sizes
 * @property {string} each
 * @property {Framed | null} totals
 * @property {"vital" | "front" | "back"} part
 */

/**
 * @typedef {{left: number, top: number, right: number, bottom: number}} Frame
 * @typedef {{frame: Frame, block: Block, numbered: boolean, when: string, elastic: boolean, reluctant: boolean}} Framed
 * @typedef {{front: number, back: number, apart: boolean}} Setting
 * @typedef {{paths: string, matches: string, key: string, value: string}} Tag
 */

/**
 * @typedef {object} Sheet
 * @property {boolean} landscape
 * @property {Frame} body
 * @property {Frame} folio
 * @property {Framed[]} every_page
 * @property {Framed[]} first_page
 * @property {Block[]} flow
 * @property {string} number
 * @property {string} title
 * @property {boolean} folded
 * @property {Tag[]} tags
 * @property {string} arrangement
 * @property {Setting[]} settings
 */

/**
 * @typedef {object} Sheets
 * @property {Record<string, Sheet>} sheets By view.
 * @property {Record<string, string>} views The label of each view other than the form itself.
 * @property {Record<string, Sheet>} [layouts] The form itself, in layouts other than FEMA's.
 * @property {Record<string, string>} [zones] See `zone_table` in `webapp/printing/zones.py`.
 */

export {};
