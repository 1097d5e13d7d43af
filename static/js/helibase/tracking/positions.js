/** The aircraft's last positions. Only a page that shows them asks, and the last answer is kept. */

import { parseAddress } from "../../ics/addresses.js";
import { loaded, me } from "../../page/device-state.js";
import { reading, writing } from "../../sync/database.js";
import { holdingsIn } from "../../sync/documents.js";
import { reportIfUnexpected } from "../../sync/errors.js";
import { ask, Declined, jsonOf } from "../../sync/server.js";

/** @import { Fix } from "./wording.js" */

/**
 * @typedef {object} Positions
 * @property {{label: string, fix: Fix | null}[]} aircraft Those of the ICS 220, in its order.
 * @property {{label: string, fix: Fix}[]} others Units that are in none of them.
 */

const ASK_EVERY = 15_000;
/** @type {Positions} */
const NONE = { aircraft: [], others: [] };

/**
 * Shows them now and after each try, so that their ages move on with no signal too.
 * @param {string | (() => string)} period As `incident/key`, or how to tell it as the days pass.
 * @param {(positions: Positions, isCutOff: boolean) => void} show
 */
export async function followFlights(period, show) {
  const address = () => (typeof period === "string" ? period : period());
  const key = `positions/${parseAddress(address()).incident}`;
  await loaded;
  /** @type {Positions} */
  let positions = (await kept(key).catch(reportIfUnexpected)) ?? NONE;
  let isCutOff = false;

  async function update() {
    if (document.hidden) return;
    // Before asking, as a dead link takes long to fail and a position must not look fresh meanwhile.
    show(positions, isCutOff);
    const before = JSON.stringify(positions);
    try {
      const url = `/incidents/${address()}/flight-following.json`;
      positions = await jsonOf((await ask(url, { user: me.id, seconds: 10 })).body);
      isCutOff = false;
    } catch (error) {
      reportIfUnexpected(error);
      if (error instanceof Declined && error.status === 404) positions = NONE;
      isCutOff = true;
    }
    show(positions, isCutOff);
    if (JSON.stringify(positions) !== before) await keep(key, positions).catch(reportIfUnexpected);
  }

  setInterval(update, ASK_EVERY);
  document.addEventListener("visibilitychange", update);
  addEventListener("online", update);
  await update();
}

/** @param {string} key */
const kept = (key) => reading(["documents"], (tx) => tx.objectStore("documents").get(key));

/**
 * Among the owner's documents, which go when they sign out.
 * @param {string} key
 * @param {Positions} positions
 */
const keep = (key, positions) =>
  writing(["device", "documents"], async (tx) => {
    const { owner } = await holdingsIn(tx);
    if (owner === me.id) await tx.objectStore("documents").put(positions, key);
  });
