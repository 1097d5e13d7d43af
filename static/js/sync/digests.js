/** A signature holds all that its signer saw. Of a long list, only the hash need travel. */

/** @import { Content } from "../ics/content.js" */
/** @import { Edit } from "./edits.js" */

/** With fewer, the content goes whole, so that a refusal can say what differs. */
const MOST_VALUES = 3000;

/** @type {(edit: Edit) => Promise<Edit>} */
export async function asSent(edit) {
  const { op, content } = edit;
  const isLarge = content && Object.keys(content.values).length > MOST_VALUES;
  if (op !== "act" || !isLarge || !crypto.subtle) return edit;
  return { ...edit, content: undefined, digest: await digestOf(content) };
}

/**
 * Mirrors `Content.digest` in `webapp/ics/content.py`.
 * @param {Content} content
 */
export async function digestOf({ values, rows }) {
  const canonical = `{"rows":${sorted(rows)},"values":${sorted(values)}}`.replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const hash = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(canonical));
  return Array.from(new Uint8Array(hash), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** @param {Record<string, string | string[]>} table */
function sorted(table) {
  const keys = Object.keys(table).filter((key) => table[key].length);
  const members = keys.sort().map((key) => `${JSON.stringify(key)}:${JSON.stringify(table[key])}`);
  return `{${members.join()}}`;
}
