/** The device's one IndexedDB database. What it stores must open in every later version. */

import { openDB } from "../../vendor/idb.js";
import { away, ifLeftDuring } from "./freezing.js";

/** @import { IDBPDatabase, IDBPTransaction } from "idb" */
/** @typedef {IDBPTransaction<unknown, string[], "readwrite">} Transaction */

const OPEN_WITHIN = 4000;
/** What IndexedDB throws when it is used wrongly. */
const MISUSE = ["DataCloneError", "DataError", "ReadOnlyError"];

/** The browser's storage is at fault, and not the work that it was given. */
export class StorageFailed extends Error {
  /** @param {unknown} cause */
  constructor(cause) {
    super("The browser's storage has failed.");
    this.isFull = cause instanceof DOMException && cause.name === "QuotaExceededError";
  }
}

/** @type {Promise<IDBPDatabase> | null} */
let connection = null;

async function connect() {
  const opening = openDB("airboss", 1, {
    upgrade(database) {
      const edits = database.createObjectStore("edits", { keyPath: "key", autoIncrement: true });
      edits.createIndex("status", ["author", "status"]);
      database.createObjectStore("documents");
      database.createObjectStore("device");
    },
    blocking: disconnect,
  });
  // Safari has been known never to answer.
  const late = new Promise((_, reject) => {
    setTimeout(() => reject(new Error("The browser's storage does not answer.")), OPEN_WITHIN);
  });
  return Promise.race([opening, /** @type {Promise<never>} */ (late)]);
}

function disconnect() {
  connection?.then((database) => database.close()).catch(() => {});
  connection = null;
}

/**
 * Resolves once the work is on disk. A lost connection, as when iOS has had the app in the
 * background, is opened again and the work done once more. So is work that leaving the page ended.
 * @template T
 * @param {string[]} stores
 * @param {(transaction: Transaction) => Promise<T>} work
 * @param {"readwrite" | "readonly"} mode
 * @returns {Promise<T>}
 */
async function transact(stores, work, mode, retries = 1) {
  if (away) await away;
  connection ??= connect();
  const used = connection;
  let isOpen = false;
  try {
    const database = await used;
    isOpen = true;
    if (away) throw new Error("The page was left while its storage opened.");
    const transaction = database.transaction(stores, mode, { durability: "strict" });
    ifLeftDuring(transaction.done, () => abandon(transaction));
    const result = work(/** @type {Transaction} */ (transaction)).catch((error) => {
      abandon(transaction);
      throw error;
    });
    return (await Promise.all([result, transaction.done]))[0];
  } catch (error) {
    if (away) return transact(stores, work, mode, retries);
    if (connection === used) disconnect();
    if (retries) return transact(stores, work, mode, retries - 1);
    const isRefusal = error instanceof DOMException && !MISUSE.includes(error.name);
    throw isRefusal || !isOpen || !error ? new StorageFailed(error) : error;
  }
}

/** @param {{abort(): void}} transaction */
function abandon(transaction) {
  try {
    transaction.abort();
  } catch {
    // It has ended already.
  }
}

/** @type {<T>(stores: string[], work: (transaction: Transaction) => Promise<T>) => Promise<T>} */
export const writing = (stores, work) => transact(stores, work, "readwrite");

/** @type {typeof writing} */
export const reading = (stores, work) => transact(stores, work, "readonly");

/** @type {(key: string) => Promise<any>} */
export const recall = (key) => reading(["device"], (tx) => tx.objectStore("device").get(key));

/** @type {(key: string, value: unknown) => Promise<unknown>} */
export const remember = (key, value) =>
  writing(["device"], (tx) => tx.objectStore("device").put(value, key));
