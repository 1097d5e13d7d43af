import { carrying, comesAlong } from "../../../static/js/forms/carrying.js";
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

/** The edit with which a device would start a form from another, if it would. */
export function carriedOver(declaration, periodKey, ...snapshots) {
  const [source, form] = snapshots.map((snapshot) => ({
    declaration,
    periodKey,
    now: new Overlay(declaration, snapshot, [], ""),
  }));
  return comesAlong(source) ? carrying(source, form) : null;
}
