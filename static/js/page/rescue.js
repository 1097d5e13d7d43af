/** Saves unsent edits to a file, for a device that will not reach the server again. */

import { reportIfUnexpected } from "../sync/errors.js";
import { take } from "../sync/outbox.js";
import { held, me, now, reload } from "./device-state.js";
import { offerFile } from "./dom.js";

/** @import { Edit } from "../sync/edits.js" */

const STORAGE_ANSWERS_WITHIN = 2000;

export async function saveUnsentEdits() {
  // Taken, so that these ids stay the same if the device does get through after all.
  const taking = take(me.id).then(({ batch }) => batch);
  /** @type {Promise<null>} */
  const stuck = new Promise((giveUp) => setTimeout(giveUp, STORAGE_ANSWERS_WITHIN, null));
  const batch = await Promise.race([taking.catch(reportIfUnexpected), stuck]);
  const stored = batch ?? held.kept.filter(({ status }) => ["waiting", "taken"].includes(status));
  const inMemory = held.fresh.filter(({ step }) => step !== "stored" || !batch);
  for (const one of inMemory) one.taken = true;
  const edits = [...stored, ...inMemory].map(({ edit }) => edit);
  await offerFile(fileOf({ ...me, edits }));
  await reload();
}

/** @param {{id: string, name: string, edits: Edit[]}} person */
export function fileOf({ id, name, edits }) {
  const text = JSON.stringify(
    { airboss: "unsent-edits", format: 1, author: id, name, edits },
    null,
    1,
  );
  const time = new Date(now()).toISOString().slice(0, 16).replace(/\D/g, "");
  return new File([text], `airboss-unsent-${time}.json`, { type: "application/json" });
}
