import { Draft } from "../../../static/js/sync/draft.js";
import { runsOf } from "../../../static/js/sync/edits.js";
import { Overlay } from "../../../static/js/sync/overlay.js";

/** How the form stands on the device after each edit, with its keystrokes apart and joined. */
export function standings(form, snapshot, edits) {
  return edits.map((_, index) => {
    const made = edits.slice(0, index + 1);
    return [made, runsOf(made)].map((some) => {
      const { content, state, draft, approval, note, released } = new Overlay(
        form,
        snapshot,
        some,
        "",
      );
      const carried = [...draft.carried].sort();
      return {
        content,
        state,
        carried,
        approval,
        note: note?.text ?? "",
        released: released?.content ?? null,
      };
    });
  });
}

export const withoutTyped = (stored, content) => new Draft(stored).withoutTyped(content);
