/**
 * Safari freezes a page that is left, to go back to it. A transaction or a lock that froze with it
 * would hold up every other page, so both are given up on leaving.
 */

/** @type {Set<() => void>} */
const duties = new Set();

/** @type {Promise<unknown> | null} While the page is left, it resolves on its return. */
export let away = null;

addEventListener("pagehide", () => {
  away = new Promise((back) => addEventListener("pageshow", back, { once: true })).then(() => {
    away = null;
  });
  for (const giveUp of duties) giveUp();
});

/**
 * @param {Promise<unknown>} work
 * @param {() => void} giveUp Called if the page is left before the work has ended.
 */
export function ifLeftDuring(work, giveUp) {
  duties.add(giveUp);
  const forget = () => duties.delete(giveUp);
  work.then(forget, forget);
}
