/** Fetches the plans' PDFs once the device has all else. */

import { held, me, news } from "../page/device-state.js";
import { wait } from "../page/dom.js";
import { isReady } from "../page/precache.js";
import { link } from "../page/sync-loop.js";
import { reportIfUnexpected } from "../sync/errors.js";
import { keep, plansIn } from "./keeping.js";

const AFTER_FAILURE = 60_000;

/**
 * @param {number} pause How many milliseconds to leave the link to whatever the person does first.
 * @param {() => unknown} kept
 */
export function keepPlans(pause, kept = () => {}) {
  let busy = false;
  let done = "";
  async function stock() {
    const plans = plansIn(held.holdings.manifest);
    if (busy || link.state !== "up" || !isReady() || done === JSON.stringify(plans)) return;
    busy = true;
    await wait(pause);
    try {
      for (const plan of plans) await keep(plan, me.id).then(kept);
      done = JSON.stringify(plans);
    } catch (error) {
      reportIfUnexpected(error);
      await wait(AFTER_FAILURE);
    }
    busy = false;
    stock();
  }
  news.addEventListener("change", stock);
  stock();
}
