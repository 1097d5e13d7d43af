/** The box in which a signature is drawn. */

import SignaturePad from "../../../vendor/signature_pad.js";
import { FIELD_CHARACTERS } from "../../ics/content.js";
import { DRAWING_BOX } from "../../ics/values/simple.js";
import { one } from "../../page/dom.js";

/** @type {SignaturePad | undefined} */
let pad;

export const drawing = () => drawingOf(pad?.toData() ?? []);

export function openPad() {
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
