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
 */

/**
 * @typedef {{phrases: Phrase[], width: number, centered: boolean, drawing: string}} Cell
 * @typedef {{cells: Cell[], height: number, shaded: boolean, caption: boolean}} Row
 * @typedef {{head: Row[], continued: Row[], body: (Row | Listing)[], optional: boolean}} Block
 * @typedef {{left: number, top: number, right: number, bottom: number}} Frame
 * @typedef {{frame: Frame, block: Block, numbered: boolean}} Framed
 */

/**
 * @typedef {object} Listing
 * @property {string} list
 * @property {Row} row
 * @property {string} key
 * @property {string} value
 * @property {boolean} slot
 * @property {number} ruled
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
 */

/**
 * A form's sheets by view, and the label of each view other than the form itself.
 * @typedef {{sheets: Record<string, Sheet>, views: Record<string, string>}} Sheets
 */

export {};
