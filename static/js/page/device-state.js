/** This page's picture of what the device holds, and the one way to add an edit to it. */

import { reading, StorageFailed } from "../sync/database.js";
import { handOver, holdingsIn } from "../sync/documents.js";
import { randomId, runsOf } from "../sync/edits.js";
import { APP_ERROR, isStorageFailure, reportIfUnexpected } from "../sync/errors.js";
import { incidentsOf } from "../sync/incidents.js";
import { append, dismiss, UNSENT, withStatus } from "../sync/outbox.js";
import { afterPaint } from "./dom.js";

/** @import { Holdings } from "../sync/documents.js" */
/** @import { Addressed, Edit } from "../sync/edits.js" */
/** @import { Kept, Receipt } from "../sync/outbox.js" */

/**
 * An edit of this page that was not in the outbox when that was last read.
 * @typedef {object} Fresh
 * @property {Edit} edit
 * @property {"storing" | "stored" | "failed"} step
 * @property {boolean} [taken] It may have left, straight from memory or in a file.
 * @property {Receipt} [receipt]
 */

const RETRY_STORAGE = 2000;
const STORE_WITHIN = 5000;

export const me = {
  id: document.body.dataset.user ?? "",
  name: document.body.dataset.userName ?? "",
};

export const held = {
  loaded: false,
  /** @type {Holdings} */
  holdings: { versions: {} },
  /** @type {Map<string, any>} */
  documents: new Map(),
  /** @type {Kept[]} */
  kept: [],
  /** @type {Fresh[]} */
  fresh: [],
  /** How many people have edits here that a restore has left without an account. */
  stranded: 0,
  /** Why the device's storage cannot be used, if it cannot. */
  storageProblem: "",
};

/**
 * Tells the page's parts of a "change", that it is "storing" an edit, that it is done with that
 * "edit", and that its person has "left".
 */
export const news = new EventTarget();
export const announce = (type = "change") => news.dispatchEvent(new Event(type));

const otherTabs = new BroadcastChannel("airboss");
export const tellOtherTabs = () => otherTabs.postMessage("changed");

let isOwner = false;
const device = deviceId();

/** By the server's clock, as far as this device knows it. */
export const now = () => Date.now() + (held.holdings.clockError ?? 0);

function deviceId() {
  try {
    localStorage.device ??= randomId(6);
    return String(localStorage.device);
  } catch {
    return randomId(6);
  }
}

/** @param {(one: Kept | Fresh) => boolean} wanted */
function edits(wanted) {
  const stored = new Set(held.kept.map(({ edit }) => edit.id));
  const fresh = held.fresh.filter(({ edit }) => !stored.has(edit.id));
  return [...held.kept, ...fresh].filter(wanted).map(({ edit }) => edit);
}

/** @type {{kept?: Kept[], fresh?: Fresh[], edits: Edit[]}} */
let own = { edits: [] };

/** The edits that the snapshots here may lack, in order. It is the same array until they change. */
export function ownEdits() {
  const { kept, fresh } = held;
  if (own.kept !== kept || own.fresh !== fresh) {
    own = { kept, fresh, edits: edits((one) => !("status" in one) || one.status !== "refused") };
  }
  return own.edits;
}

/** @param {string} id */
export const incidentWith = (id) =>
  incidentsOf(held.holdings.manifest, ownEdits()).find((incident) => incident.id === id);

export const unsentChanges = () =>
  runsOf(edits((one) => ("status" in one ? UNSENT.includes(one.status) : !one.receipt)));

/**
 * @param {Addressed[]} changes
 * @param {boolean} isKeystroke Its input shows it already, so the rest of the page can follow later.
 */
export function submit(changes, isKeystroke = false) {
  const made_at = new Date(now()).toISOString();
  /** @type {Fresh[]} */
  const fresh = changes.map((change) => ({
    edit: { ...change, id: randomId(), author: me.id, device, made_at },
    step: "storing",
  }));
  held.fresh = [...held.fresh, ...fresh];
  // Behind any that failed, so that the order holds.
  const stored = store([...held.fresh.filter(({ step }) => step === "failed"), ...fresh]);
  announce("storing");
  if (isKeystroke) announceAfterPaint();
  else announce();
  return stored;
}

let awaitsPaint = false;

/** Once for all the keystrokes that came before the paint, or a slow device would fall behind. */
async function announceAfterPaint() {
  if (awaitsPaint) return;
  awaitsPaint = true;
  await afterPaint();
  awaitsPaint = false;
  announce();
}

/**
 * @param {Fresh[]} fresh
 * @returns {Promise<boolean>}
 */
async function store(fresh) {
  for (const one of fresh) one.step = "storing";
  const overdue = setTimeout(() => {
    held.storageProblem ||= "This device's storage does not answer.";
    announce();
    announce("edit");
  }, STORE_WITHIN);
  const worked = await succeeds(() =>
    append(fresh.map(({ edit, taken }) => ({ edit, status: taken ? "taken" : "waiting" }))),
  );
  clearTimeout(overdue);
  for (const one of fresh) one.step = worked ? "stored" : "failed";
  if (worked) {
    held.storageProblem = "";
    tellOtherTabs();
  }
  announce("edit");
  return worked;
}

/** @param {() => Promise<unknown>} work */
async function succeeds(work) {
  try {
    await work();
    return true;
  } catch (error) {
    reportIfUnexpected(error);
    const state = error instanceof StorageFailed && error.isFull ? "is full" : "has failed";
    held.storageProblem = isStorageFailure(error) ? `This device's storage ${state}.` : APP_ERROR;
    return false;
  }
}

export const reload = () => load(() => true);

/** @param {(key: string) => boolean} wanted Which documents. */
async function load(wanted) {
  const stored = new Set(held.fresh.filter(({ step }) => step === "stored"));
  const worked = await succeeds(async () => {
    let found = await read(wanted);
    if (!isOwner && (found.holdings.owner !== me.id || found.signingIn)) {
      await handOver(me);
      tellOtherTabs();
      found = await read(wanted);
    }
    isOwner = true;
    const { holdings, kept, documents, stranded } = found;
    if (holdings.owner !== me.id) return announce("left");
    Object.assign(held, { holdings, kept, documents, stranded: stranded.length });
    held.fresh = held.fresh.filter((one) => !stored.has(one));
  });
  if (worked && held.fresh.every(({ step }) => step === "stored")) held.storageProblem = "";
  held.loaded = true;
  announce();
}

/** In one transaction, so that an edit is never missing from both the outbox and its form. */
const read = (/** @type {(key: string) => boolean} */ wanted) =>
  reading(["device", "documents", "edits"], async (tx) => {
    const [holdings, signingIn, stranded = [], kept] = await Promise.all([
      holdingsIn(tx),
      tx.objectStore("device").get("signingIn"),
      tx.objectStore("device").get("stranded"),
      withStatus(tx, me.id, [...UNSENT, "sent", "refused"]),
    ]);
    const versions = Object.entries(holdings.versions).filter(([key]) => wanted(key));
    const documents = versions.map(async ([key, version]) => {
      const known = held.documents.get(key);
      const document = known?.version === version ? known : tx.objectStore("documents").get(key);
      return /** @type {[string, any]} */ ([key, await document]);
    });
    return {
      holdings,
      signingIn,
      stranded,
      kept,
      documents: new Map(await Promise.all(documents)),
    };
  });

/** @param {Kept[]} refused */
export async function forgetRefused(refused) {
  if (!refused.length || !(await succeeds(() => dismiss(refused)))) return;
  tellOtherTabs();
  await reload();
}

function retryStorage() {
  const failed = held.fresh.filter(({ step }) => step === "failed");
  if (failed.length) store(failed);
  else if (held.storageProblem) reload();
}

const edited = location.pathname.match(/^\/incidents\/(.+)\/edit$/)?.[1];

/** An editor shows its own form before it reads the others, of which there can be fifty. */
export const begun = me.id
  ? load((key) => !edited || key === `forms/${edited}`)
  : Promise.resolve();

/** Resolves once the page knows what the device holds, or that it cannot know. */
export const loaded = me.id && edited ? begun.then(afterPaint).then(reload) : begun;

if (me.id) {
  otherTabs.addEventListener("message", reload);
  addEventListener("pageshow", (event) => event.persisted && reload());
  setInterval(retryStorage, RETRY_STORAGE);
}
