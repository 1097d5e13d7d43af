/** What lets work come back after the server has been restored from a backup. */

import { reading, recall, remember, writing } from "./database.js";
import { withStatus } from "./outbox.js";
import { ask, jsonOf } from "./server.js";

/** @import { Edit } from "./edits.js" */

/** @typedef {{id: string, name: string, edits: Edit[]}} Stranded */

const STRANDED = "stranded";

/**
 * Keeps the edits that the server has made for this person, such as an import's, beside their own.
 * @param {string} user
 * @param {string | null} mark It changes whenever there may be more.
 */
export async function keepMadeEdits(user, mark) {
  const key = `made:${user}`;
  /** @type {{mark?: string, from?: string}} */
  let { mark: known, from = "" } = (mark && (await recall(key))) || {};
  while (mark && mark !== known) {
    const query = new URLSearchParams({ from, after: (await recall(`after:${user}`)) ?? "" });
    const { edits, last, is_newest } = await jsonOf(
      (await ask(`/sync/made?${query}`, { user })).body,
    );
    [known, from] = last ? [known, last] : [mark, from];
    await writing(["edits", "device"], async (tx) => {
      const [outbox, device] = [tx.objectStore("edits"), tx.objectStore("device")];
      await Promise.all([
        ...edits.map((/** @type {Edit} */ edit) =>
          outbox.add({ author: user, status: "settled", edit }),
        ),
        // The next poll names it, and so finds out if the server has lost it.
        is_newest && device.put(edits.at(-1).id, `after:${user}`),
        device.put({ mark: known, from }, key),
      ]);
    });
  }
}

/**
 * Everyone else's edits on this device, whether or not the server once had them.
 * @param {string} user
 * @param {string[]} [only]
 * @returns {Promise<Stranded[]>}
 */
const othersEdits = (user, only) =>
  reading(["edits", "device"], async (tx) => {
    const names = (await tx.objectStore("device").get("names")) ?? {};
    const ids = Object.keys(names).filter((id) => id !== user && (only?.includes(id) ?? true));
    const people = ids.map(async (id) => {
      const kept = await withStatus(tx, id, ["waiting", "taken", "sent", "settled"]);
      return { id, name: names[id], edits: kept.map(({ edit }) => edit) };
    });
    return (await Promise.all(people)).filter(({ edits }) => edits.some(mayTravel));
  });

/** @type {(edit: Edit) => boolean} */
const mayTravel = ({ op }) => op !== "act" && op !== "acknowledge";

/**
 * Asks whose edits are stranded: their account was made after the backup, and is gone.
 * @param {string} user
 */
export async function findStranded(user) {
  const query = new URLSearchParams();
  for (const { id, edits } of await othersEdits(user)) {
    query.append("author", id);
    query.append("last", edits.findLast(mayTravel)?.id ?? "");
  }
  const url = `/sync/stranded?${query}`;
  await remember(
    STRANDED,
    query.has("author") ? await jsonOf((await ask(url, { user })).body) : [],
  );
}

/** @param {string} user */
export const strandedEdits = async (user) => othersEdits(user, (await recall(STRANDED)) ?? []);
