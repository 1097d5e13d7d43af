/**
 * Puts blocks into frames, and what is left onto further pages.
 * Mirrors `webapp/printing/placing.py`.
 */

import { fill } from "./filling.js";
import { heightOf, PT, pour, setRow, spread } from "./fit-rows.js";
import { divide, sum } from "./lines.js";

/** @import { Content } from "../ics/content.js" */
/** @import { FilledRow } from "./filling.js" */
/** @import { Block, Frame, Framed } from "./parts.js" */
/** @import { SetRow } from "./fit-rows.js" */

/**
 * @typedef {{frame: Frame, rows: SetRow[], continues?: boolean, page: number, nextPage?: number}} Portion
 * @typedef {{block: Block, rows: FilledRow[], portions: Portion[], within: string}} Pending
 */

const NOTE_HEIGHT = 110;
const LEAST_START = 320;
const LEAST_ELASTIC = 480;
const [USUAL_SIZE, LETTER_WIDTH] = [90, 7200];

/** @type {(block: Block, rows: FilledRow[], frame: Frame) => Pending} */
export function fit(block, rows, frame) {
  for (const size of block.sizes) {
    const fitted = fillFrame(block, rows, frame, size * PT, 0);
    if (!fitted.rows.length) return fitted;
  }
  const occupied = rows.filter((row) => !row.vacant);
  if (occupied.length < rows.length) return fit(block, occupied, frame);
  return fillFrame(block, rows, frame, block.sizes[block.sizes.length - 2] * PT, NOTE_HEIGHT);
}

/** @type {(block: Block, rows: FilledRow[], frame: Frame, size: number, reserved: number) => Pending} */
function fillFrame(block, rows, frame, size, reserved) {
  const [width, height] = [frame.right - frame.left, frame.bottom - frame.top - reserved];
  const head = fill(block.head, { values: {}, rows: {} }).map((row) => setRow(row, width, size));
  const room = height - heightOf(head);
  const waiting = [...rows];
  const poured = pour(waiting, width, size, room, divide(room, 2));
  const rest = waiting.filter((row) => !row.spare);
  const set = spread([...head, ...poured], height, true);
  const portion = { frame, rows: set, continues: rest.length > 0, page: 1 };
  return { block, rows: rest, portions: [portion], within: "" };
}

/** @type {(framed: Framed[], printed: Content) => Framed[]} */
export function lend(framed, printed) {
  /** @type {Framed[][]} */
  const stacks = [];
  for (const [at, each] of framed.entries()) {
    const last = framed[at - 1];
    if (last?.elastic !== each.elastic || last.frame.left !== each.frame.left) stacks.push([]);
    stacks[stacks.length - 1].push(each);
  }
  return stacks.flatMap((stack) => lendUntilWhole(stack, printed));
}

/** @type {(stack: Framed[], printed: Content) => Framed[]} */
function lendUntilWhole(stack, printed) {
  let framed = stack;
  const steps = Math.min(...stack.map((each) => each.block.sizes.length));
  for (let step = 0; step < steps; step++) {
    const mayStop = step > 0 || framed[0].reluctant;
    if (mayStop && framed.every((each) => !each.elastic || slackOf(each, printed, -1) >= 0)) break;
    framed = lendWithin(framed, printed, step);
  }
  return framed;
}

/** @type {(framed: Framed[], printed: Content, step: number) => Framed[]} */
function lendWithin(framed, printed, step) {
  const slack = framed.map((each) => (each.elastic ? slackOf(each, printed, step) : 0));
  const [spare, lacking] = [sum(slack.filter((s) => s > 0)), -sum(slack.filter((s) => s < 0))];
  const lent = Math.min(spare, lacking);
  if (!lent) return framed;
  let [given, taken, shift] = [0, 0, 0];
  return framed.map((each, at) => {
    given += Math.max(slack[at], 0);
    taken += Math.max(-slack[at], 0);
    const top = each.frame.top + shift;
    shift = divide(lent * taken, lacking) - divide(lent * given, spare);
    const frame = { ...each.frame, top, bottom: each.frame.bottom + shift };
    return { ...each, frame };
  });
}

/** @type {(each: Framed, printed: Content, step: number) => number} */
function slackOf({ block, frame }, printed, step) {
  const [size] = block.sizes.slice(step);
  const rows = fill([...block.head, ...block.body], printed);
  const [width, height] = [frame.right - frame.left, frame.bottom - frame.top];
  const needs = heightOf(rows.map((row) => setRow(row, width, size * PT)));
  return height - Math.max(needs, Math.min(height, LEAST_ELASTIC));
}

/** @type {(pending: Pending[], printed: Content, body: Frame, firstNumber: number) => Portion[][]} */
export function flow(pending, printed, body, firstNumber) {
  /** @type {Portion[][]} */
  const pages = [];
  const [width, height] = [body.right - body.left, body.bottom - body.top];
  let left = 0;
  for (const { block, rows, portions, within } of pending) {
    const size = flowingSize(block, width);
    if (block.totals) left = 0;
    while (true) {
      const heading = portions.length ? block.continued : block.head;
      const head = fill(heading, printed, within).map((row) => setRow(row, width, size));
      const room = left - heightOf(head) - NOTE_HEIGHT;
      const begins = room >= LEAST_START;
      const whole = divide(height - heightOf(head), 2);
      const poured = begins ? pour(rows, width, size, room, whole) : [];
      if (begins && (poured.length || !rows.length)) {
        const page = firstNumber + pages.length - 1;
        if (portions.length) portions[portions.length - 1].nextPage = page;
        const portion = { frame: body, rows: [...head, ...poured], continues: !!rows.length, page };
        portions.push(portion);
        pages[pages.length - 1].push(portion);
        left = block.totals ? 0 : left - heightOf(portion.rows);
        if (!rows.length) break;
      }
      pages.push([]);
      left = height;
    }
  }
  for (const portions of pages) stack(portions, body);
  return pages;
}

/** @type {(block: Block, width: number) => number} */
function flowingSize({ sizes }, width) {
  const [size] = sizes.slice(-3);
  return Math.max(size * PT, Math.min(USUAL_SIZE, divide(size * width, LETTER_WIDTH) * PT));
}

/** @type {(portions: Portion[], body: Frame) => void} */
function stack(portions, body) {
  const last = portions[portions.length - 1];
  let free = body.bottom - body.top - sum(portions.map((portion) => heightOf(portion.rows)));
  if (last.continues) free -= NOTE_HEIGHT;
  const inTurn = [...portions].sort((a, b) => +hasSpareRows(a) - +hasSpareRows(b));
  for (const portion of inTurn) {
    const needs = heightOf(portion.rows);
    const takesTheRest = portion === inTurn.at(-1) && hasSpareRows(portion);
    portion.rows = spread(portion.rows, needs + free, takesTheRest);
    free -= heightOf(portion.rows) - needs;
  }
  let top = body.top;
  for (const portion of portions) {
    const bottom = portion === last ? body.bottom : top + heightOf(portion.rows);
    portion.frame = { ...body, top, bottom };
    top = bottom;
  }
}

/** @type {(portion: Portion) => boolean} */
const hasSpareRows = (portion) => portion.rows.some((row) => row.spare);
