/** Starts by itself, so that it also sees a script that cannot start. */

import "../sync/errors.js";
