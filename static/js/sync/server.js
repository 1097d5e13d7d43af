/** Asking the server, over a link that may be dead, slow, or someone else's sign-in page. */

/** Whatever answered, if anything did, was not Airboss. */
export class Unreachable extends Error {}

/** Airboss answered with an error. */
export class Declined extends Error {
  /**
   * @param {number} status
   * @param {string} message
   * @param {boolean} revoked Someone has ended this device's sign-in, which did not just run out.
   */
  constructor(status, message, revoked) {
    super(message);
    this.status = status;
    this.revoked = revoked;
  }
}

/** @type {(response: Response) => boolean} */
export const isOurs = (response) => response.headers.has("X-Airboss");

/**
 * Reads the whole body too, within the same time.
 * @param {string} url
 * @param {{user?: string, body?: unknown, seconds?: number}} options
 * @returns {Promise<{headers: Headers, body: Blob}>}
 */
export async function ask(url, { user, body, seconds = 20 } = {}) {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), seconds * 1000);
  /** @type {Record<string, string>} */
  const headers = user ? { "X-Airboss-User": user } : {};
  if (body) headers["Content-Type"] = "application/json";
  let response;
  let whole;
  try {
    const method = body ? "POST" : "GET";
    const options = { method, headers, body: JSON.stringify(body), signal: stop.signal };
    response = await fetch(url, { ...options, redirect: "error" });
    whole = await response.blob();
  } catch {
    throw new Unreachable();
  } finally {
    clearTimeout(timer);
  }
  if (!isOurs(response)) throw new Unreachable();
  if (response.ok) return { headers: response.headers, body: whole };
  const said = await jsonOf(whole).catch(() => null);
  const message = said?.error ?? `The server failed (${response.status}).`;
  throw new Declined(response.status, message, response.headers.has("X-Airboss-Revoked"));
}

/**
 * @param {Blob} body
 * @returns {Promise<any>} Null for an empty one.
 */
export async function jsonOf(body) {
  try {
    return body.size ? JSON.parse(await body.text()) : null;
  } catch {
    throw new Unreachable();
  }
}

/**
 * As many requests at once as keep a slow link busy, and leave room for what a person asks for.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => Promise<unknown>} work
 */
export async function severalAtOnce(items, work) {
  const queue = items.values();
  const workOn = async () => {
    for (const item of queue) await work(item);
  };
  // All of them end before a failure is told, so that none stores anything after that.
  for (const result of await Promise.allSettled([workOn(), workOn(), workOn()])) {
    if (result.status === "rejected") throw result.reason;
  }
}
