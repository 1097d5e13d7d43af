/** Fetches the helibase log's new events. `webapp/store/sync/helibase.py` gives them. */

import { reading } from "./database.js";
import { ask, jsonOf } from "./server.js";

/** @import { Transaction } from "./database.js" */
/** @import { Holdings, Manifest } from "./documents.js" */

/**
 * The version that each incident's document of events should have. Other ICS 220s or another
 * date can call for another summary, so they are part of it.
 * @param {Manifest} manifest
 * @param {string | null} marks The poll's header, with each log's last place.
 * @returns {[string, string][]}
 */
export const wantedLogs = (manifest, marks) =>
  [...new URLSearchParams(marks ?? "")].map(([id, mark]) => [
    `events/${id}`,
    `${mark} ${manifest.documents[`helibase/${id}`]}`,
  ]);

/**
 * @param {string} user
 * @param {string} key
 * @param {string} version
 * @param {Holdings} held
 * @returns {Promise<(tx: Transaction, holdings: Holdings) => Promise<void>>} What stores them.
 */
export async function fetchEvents(user, key, version, held) {
  const summaryKey = key.replace("events", "summary");
  const last = await reading(["documents"], (tx) => tx.objectStore("documents").get(key));
  const have = (last && held.versions[summaryKey]) || "";
  const query = new URLSearchParams({ after: last?.last ?? "", have });
  const answer = await jsonOf((await ask(`/sync/${key}?${query}`, { user, seconds: 60 })).body);
  return async (tx, holdings) => {
    const { summary, mark } = answer;
    // Another tab has stored newer events meanwhile, with their own summary.
    if (!summary && holdings.versions[summaryKey] !== have) return;
    const events = summary ? answer.events : [...last.events, ...answer.events];
    const documents = tx.objectStore("documents");
    holdings.versions[key] = `${version} ${mark} ${summary?.version ?? have}`;
    await documents.put({ version: holdings.versions[key], last: mark, events }, key);
    if (!summary) return;
    holdings.versions[summaryKey] = summary.version;
    await documents.put(summary, summaryKey);
  };
}
