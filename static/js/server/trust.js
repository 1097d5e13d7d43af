/** The set-up page: opens the steps for this kind of device, and says when trust works. */

const RETRY_MS = 2000;
const PATIENCE_MS = 4000;

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

function kindOfDevice() {
  const agent = navigator.userAgent;
  const touch = navigator.maxTouchPoints > 1;
  // Tablets ask for desktop sites by default: an iPad then claims to be a Mac, an Android one Linux.
  if (/iPad|iPhone/.test(agent) || (touch && /Macintosh/.test(agent))) return "apple";
  if (/Android/.test(agent) || (touch && /Linux/.test(agent))) return "android";
  return "computer";
}

/**
 * The reply is unreadable from here, but any reply means that the certificate was accepted.
 * @param {string} origin
 */
async function isTrusted(origin) {
  try {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    await fetch(`${origin}/health`, { mode: "no-cors", cache: "no-store", signal });
    return true;
  } catch {
    return false;
  }
}

/** @param {string[]} origins The best first. */
async function firstTrusted(origins) {
  const answers = origins.map(isTrusted);
  for (const [index, answer] of answers.entries()) {
    if (await answer) return origins[index];
  }
  return undefined;
}

async function watchForTrust() {
  const status = element("trust");
  const origins = status.dataset.origins?.split(" ") ?? [];
  const origin = await firstTrusted(origins);
  if (origin) {
    const byName = new URL(origin).hostname.endsWith(".local");
    element("waiting").hidden = true;
    element("trusted").hidden = false;
    element("by-address").hidden = byName;
    element("open").setAttribute("href", `${origin}/`);
  }
  if (origin !== origins[0]) setTimeout(watchForTrust, RETRY_MS);
}

const kind = kindOfDevice();
for (const steps of document.querySelectorAll("details[data-device]")) {
  steps.toggleAttribute("open", steps.getAttribute("data-device") === kind);
}
watchForTrust();
