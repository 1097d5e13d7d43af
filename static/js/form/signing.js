/** The dialogs in which a person signs a form, or sends it back with a note. */

import SignaturePad from "../../vendor/signature_pad.js";
import { FIELD_CHARACTERS, within, withValues } from "../ics/content.js";
import { actingAs } from "../ics/declaration.js";
import { findingsOf } from "../ics/findings.js";
import { DRAWING_BOX } from "../ics/values/simple.js";
import { all, counted, one } from "../page/dom.js";
import { me } from "../page/held.js";
import { ask, askForWords } from "./dialog.js";

/** @import { Action } from "../ics/declaration.js" */
/** @import { HeldForm } from "./held-form.js" */

/** @type {SignaturePad | undefined} */
let pad;

/**
 * @param {HeldForm} form
 * @param {Action} action
 * @param {number} warnings
 */
export function takeAction(form, action, warnings) {
  const withNote = (/** @type {string} */ note) => form.act(action, { note });
  if (action.signs) askForSignature(form, action, warnings);
  else if (action.needs_note) askForWords(action.label, "What needs to change?", withNote);
  else form.act(action);
}

/**
 * What is signed is the content as it is when the dialog opens, whatever arrives behind it.
 * @param {HeldForm} form
 * @param {Action} action
 * @param {number} warnings
 */
function askForSignature(form, action, warnings) {
  const { plain: content, draft } = form.now;
  const inputs = /** @type {HTMLInputElement[]} */ (all("#signing input"));
  const position = form.titles[actingAs(form.positions, action.positions) ?? ""];
  /** @type {Record<string, string>} */
  const given = { name: me.name, position };
  for (const input of inputs) {
    const key = input.dataset.key ?? "";
    Object.assign(input, { name: `${action.signs}.${key}`, value: given[key] ?? "" });
  }
  const unseen = Object.keys(content.values).filter((path) => draft?.carried.has(path)).length;
  one("#signing [data-about]").textContent = [
    `You are signing the ${form.title}.`,
    warnings ? `It has ${counted(warnings, "warning")}.` : "",
    unseen ? `Nobody has looked at ${counted(unseen, "value")} from the previous period.` : "",
  ].join(" ");
  ask("#signing", action.label, () => {
    const drawing = drawingOf(pad?.toData() ?? []);
    const [, position, typed] = inputs.map((input) => input.value.trim());
    const values = { position, signature: drawing ? me.name : typed, drawing };
    const block = Object.entries({ ...values, name: me.name }).map(([key, text]) => {
      return [`${action.signs}.${key}`, text];
    });
    const errors = findingsOf(form.declaration, withValues(content, Object.fromEntries(block)))
      .filter(({ level, path }) => level === "error" && within(path, action.signs))
      .map(({ message }) => message);
    if (!errors.length) form.act(action, { content, values });
    return errors.join(" ");
  });
  openPad();
}

function openPad() {
  const canvas = /** @type {HTMLCanvasElement} */ (one("#signing canvas"));
  // The library draws in CSS pixels, so the canvas takes the size at which it is shown.
  Object.assign(canvas, { width: canvas.clientWidth, height: canvas.clientHeight });
  pad ??= new SignaturePad(canvas, { minDistance: 2 });
  pad.clear();
  one("#signing [data-clear]").onclick = () => pad?.clear();
}

/**
 * SVG path data in the box that sheets draw it in, with fewer points if a field cannot hold all.
 * @param {{points: {x: number, y: number}[]}[]} strokes
 * @returns {string}
 */
function drawingOf(strokes, every = 1) {
  const scale = DRAWING_BOX[0] / /** @type {HTMLCanvasElement} */ (one("#signing canvas")).width;
  const place = (/** @type {{x: number, y: number}} */ { x, y }) =>
    [x, y]
      .map((n, axis) => Math.round(Math.min(Math.max(n * scale, 0), DRAWING_BOX[axis])))
      .join(" ");
  const paths = strokes.map(({ points }) => {
    const kept = points.filter((_, index) => index % every === 0);
    return `M${[...kept, points[points.length - 1]].map(place).join("L")}`;
  });
  const path = paths.join("");
  return path.length > FIELD_CHARACTERS && every < 64 ? drawingOf(strokes, every * 2) : path;
}
