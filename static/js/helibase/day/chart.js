/** Each day's flight hours, as bars. */

import { addDays, spellHours } from "../../ics/helibase/clock.js";
import { MINUTE } from "../../ics/helibase/declaration.js";
import { spellDate } from "../desk/wording.js";

/** @import { Json } from "../../ics/helibase/declaration.js" */

const [STEP, TALLEST, TOP, HEIGHT] = [48, 90, 20, 148];

/** @type {(tag: string, attributes: Json, ...children: (Node | string)[]) => SVGElement} */
function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/**
 * @param {Json[]} days Each day's total, in order.
 * @param {string} last
 * @param {number} count How many days, up to the last, have room.
 */
export function hoursChart(days, last, count) {
  const flown = new Map(days.map((day) => [day.date, day.flight_minutes * MINUTE]));
  const bars = Array.from({ length: count }, (_, index) => addDays(last, index + 1 - count))
    .filter((date) => date >= days[0].date)
    .map((date) => ({ date, seconds: flown.get(date) ?? 0 }));
  const most = Math.max(MINUTE, ...bars.map(({ seconds }) => seconds));
  const base = TOP + TALLEST;
  const drawn = bars.flatMap(({ date, seconds }, index) => {
    const [x, height] = [(index + 0.5) * STEP, (seconds / most) * TALLEST];
    const [weekday, , day] = spellDate(date).split(" ");
    const bar = { x: x - STEP / 3, y: base - height, width: (STEP * 2) / 3, height };
    return [
      shape("rect", { ...bar, class: date === last ? "chosen" : "" }),
      shape("text", { x, y: base - height - 5 }, spellHours(seconds)),
      shape("text", { x, y: base + 16 }, weekday),
      shape("text", { x, y: base + 32 }, day),
    ];
  });
  const inWords = bars.map(({ date, seconds }) => `${spellDate(date)}, ${spellHours(seconds)}`);
  const label = `Flight hours by day: ${inWords.join("; ")}.`;
  const frame = { viewBox: `0 0 ${count * STEP} ${HEIGHT}`, role: "img", "aria-label": label };
  const axis = shape("line", { x1: 0, x2: bars.length * STEP, y1: base, y2: base });
  return shape("svg", { ...frame, class: "hours-chart" }, ...drawn, axis);
}
