/** Which words of a long value changed. Mirrors `webapp/ics/values/changed_words.py`. */

/** @typedef {"same" | "removed" | "added"} Kind */
/** @typedef {[space: string, word: string]} Word */

const FEWEST_WORDS = 9;
const MOST_EDITS = 200;
const WORD = /([ \t\r\n]*)([^ \t\r\n]+|$)/g;
/** @type {Record<string, Kind>} */
const KINDS = { "=": "same", "-": "removed", "+": "added" };

/**
 * Both texts as one. Empty where they are short, or have too little in common.
 * @type {(before: string, after: string) => [kind: Kind, text: string][]}
 */
export function changedWords(before, after) {
  const [old, now] = [wordsOf(before), wordsOf(after)];
  if (Math.max(old.length, now.length) < FEWEST_WORDS) return [];
  const [oldWords, newWords] = [old, now].map((words) => words.map(([, word]) => word));
  const script = editsOf(oldWords, newWords);
  const kept = script.split("=").length - 1;
  if (!kept || kept === script.length || kept * 2 < Math.min(old.length, now.length)) return [];
  return (script.match(/=+|[-+]+/g) ?? []).flatMap((group) => {
    const take = (/** @type {Word[]} */ words, /** @type {string} */ other) =>
      words.splice(0, group.replaceAll(other, "").length).flat().join("");
    const [gone, come] = [take(old, "+"), take(now, "-")];
    const runs = group[0] === "=" ? { "=": come } : { "-": gone, "+": come };
    return Object.entries(runs)
      .filter(([, text]) => text)
      .map(([step, text]) => /** @type {[Kind, string]} */ ([KINDS[step], text]));
  });
}

/**
 * A figure is one word, also with spaces in it. A stop or comma after a word is its own.
 * @param {string} text
 */
function wordsOf(text) {
  /** @type {Word[]} */
  const words = [];
  let afterFigure = false;
  for (const [, space, chunk] of text.matchAll(WORD)) {
    let end = chunk.length;
    while (end && ".,;:".includes(chunk[end - 1])) end--;
    const word = chunk.slice(0, end) || chunk;
    const isFigure = /[0-9]/.test(word);
    if (isFigure && afterFigure && space === " ") words[words.length - 1][1] += ` ${word}`;
    else if (word) words.push([space, word]);
    if (word !== chunk) words.push(["", chunk.slice(word.length)]);
    afterFigure = isFigure && word === chunk;
  }
  return words;
}

/**
 * A key of `KINDS` for each word.
 * @type {(old: string[], now: string[]) => string}
 */
function editsOf(old, now) {
  const fewest = Math.min(old.length, now.length);
  let [start, end] = [0, 0];
  while (start < fewest && old[start] === now[start]) start++;
  while (start + end < fewest && old.at(-1 - end) === now.at(-1 - end)) end++;
  const [gone, come] = [old, now].map((words) => words.slice(start, words.length - end));
  const middle = gone.length && come.length ? shortest(gone, come) : "";
  const whole = "-".repeat(gone.length) + "+".repeat(come.length);
  return "=".repeat(start) + (middle || whole) + "=".repeat(end);
}

/**
 * Myers' shortest edit script. Empty if that is too long.
 * @type {(old: string[], now: string[]) => string}
 */
function shortest(old, now) {
  /** @type {Record<number, [at: number, script: string]>} */
  const best = { 1: [0, ""] };
  for (let edits = 0; edits <= MOST_EDITS; edits++) {
    for (let diagonal = -edits; diagonal <= edits; diagonal += 2) {
      const adds =
        diagonal === -edits ||
        (diagonal !== edits && best[diagonal - 1][0] < best[diagonal + 1][0]);
      const [reached, before] = best[adds ? diagonal + 1 : diagonal - 1];
      const start = reached + Number(!adds);
      let at = start;
      while (at < old.length && at - diagonal < now.length && old[at] === now[at - diagonal]) at++;
      const script = before + (adds ? "+" : "-") + "=".repeat(at - start);
      if (at >= old.length && at - diagonal >= now.length) return script.slice(1);
      best[diagonal] = [at, script];
    }
  }
  return "";
}
