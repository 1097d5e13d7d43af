/** Handing over a plan's PDF, and showing how far the server is with it. */

import { me } from "../page/device-state.js";
import { offerAnswer, one, targetIn } from "../page/dom.js";
import { reportIfUnexpected } from "../sync/errors.js";
import { ask, Declined, isOurs } from "../sync/server.js";

const SECONDS = 600;

let busy = false;

/** @param {(url: URL) => Promise<Response | undefined>} first It may have the file at hand. */
export function handOverPdfs(first) {
  document.addEventListener("click", async (event) => {
    const href = targetIn(event, "a[data-pdf]")?.getAttribute("href");
    if (!href) return;
    event.preventDefault();
    if (busy) return;
    busy = true;
    const url = new URL(href, location.href);
    try {
      const kept = await first(url);
      const answer = kept ? { headers: kept.headers, body: await kept.blob() } : await made(url);
      one("#making").hidden = true;
      await offerAnswer(answer);
    } catch (error) {
      reportIfUnexpected(error);
      const unreachable = "The server makes this PDF, and cannot be reached.";
      show(error instanceof Declined ? error.message : unreachable, null);
    }
    busy = false;
  });
}

/** @param {URL} url */
async function made(url) {
  show("Asking the server", 0);
  const address = url.pathname.replace(/\.pdf$/, "/progress") + url.search;
  const signal = AbortSignal.timeout(SECONDS * 1000);
  const response = await fetch(address, { headers: { "X-Airboss-User": me.id }, signal });
  // If the server declines, asking for the PDF itself gives the reason.
  if (isOurs(response) && response.ok && response.body) await follow(response.body);
  show("Fetching the PDF", 0.95);
  return ask(url.href, { user: me.id, seconds: SECONDS });
}

/** @param {NonNullable<Response["body"]>} body */
async function follow(body) {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const lines = (rest + read.value).split("\n");
    rest = lines.pop() ?? "";
    for (const { doing, done, error } of lines.map((line) => JSON.parse(line))) {
      if (error) throw new Declined(503, error, false);
      show(doing, done);
    }
  }
}

/**
 * @param {string} words
 * @param {number | null} done Null for a failure.
 */
function show(words, done) {
  const box = one("#making");
  const appears = box.hidden;
  box.hidden = false;
  box.classList.toggle("danger", done === null);
  one("p", box).textContent = words;
  Object.assign(one("progress", box), { value: done ?? 0, hidden: done === null });
  if (appears) box.scrollIntoView({ block: "nearest" });
}
