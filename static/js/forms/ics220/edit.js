/** The ICS 220's editor: the generic one, and once that is on the screen, pasting a NOTAM. */

import { afterPaint } from "../../page/dom.js";
import { reportIfUnexpected } from "../../sync/errors.js";
import { editor } from "../editor/editor.js";

afterPaint()
  .then(() => import("./pasting.js"))
  .then(
    ({ bindNotams }) => bindNotams(editor.form, editor.undo),
    // If the link broke, the button stays disabled, and the fields take what is typed.
    reportIfUnexpected,
  );
