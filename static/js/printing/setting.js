/** Chooses how a flow is set. Mirrors `webapp/printing/setting.py`. */

import { flow } from "./placing.js";

/** @import { Content } from "../ics/content.js" */
/** @import { Frame, Setting } from "./parts.js" */
/** @import { Pending, Portion } from "./placing.js" */

const LEAF = 2;

/** @type {(settings: Setting[], pending: Pending[], printed: Content, body: Frame) => Portion[][]} */
export function flowAtBest(settings, pending, printed, body) {
  const tried = [];
  for (const setting of settings) {
    const own = pending.map((each) => sized(each, setting));
    const parts = setting.apart
      ? [false, true].map((back) => own.filter(({ block }) => (block.part === "back") === back))
      : [own];
    /** @type {Portion[][]} */
    const pages = [];
    for (const part of parts) pages.push(...flow(part, printed, body, pages.length + 1));
    const vital = own.filter(({ block }) => block.part === "vital");
    const vitalEnd = Math.max(1, ...vital.map(({ portions }) => portions.at(-1)?.page ?? 1));
    const count = Math.max(pages.length, LEAF);
    tried.push({ vitalEnd, count, own, pages });
    if (vitalEnd === 1 && count === LEAF) break;
  }
  const [best] = tried.sort((a, b) => a.vitalEnd - b.vitalEnd || a.count - b.count);
  for (const [at, each] of pending.entries()) each.portions = best.own[at].portions;
  return best.pages;
}

/** @type {(each: Pending, setting: Setting) => Pending} */
function sized({ block, rows, portions, within }, { front, back }) {
  const sizes = [block.part === "back" ? back : front];
  const begun = portions.map((portion) => ({ ...portion }));
  return { block: { ...block, sizes }, rows: [...rows], portions: begun, within };
}
