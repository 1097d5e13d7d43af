"""Checks whatever a page shows now: in each theme, at each width, without loading it again."""

import os
from pathlib import Path

from tests.support.tools import unavailable

FULL = bool(os.environ.get("AIRBOSS_FULL_SWEEP"))
AXE = Path(__file__).parents[3] / "node_modules/axe-core/axe.min.js"
AUDIT = Path(__file__).with_name("audit.js")
NARROWEST = {"width": 320, "height": 640}
LOOKS = (
    ({"width": 360, "height": 740}, "dark", "light"),
    ({"width": 1180, "height": 820}, "light", "dark"),
)


class Sweep:
    """Gathers the complaints, so that one run shows them all."""

    def __init__(self, context):
        if not AXE.exists():
            unavailable("axe-core is not installed (scripts/test.py installs it)")
        # The content security policy would refuse a script tag.
        for script in (AXE, AUDIT):
            context.add_init_script(path=script)
        self.complaints = []

    def check(self, page, name, main=False):
        """A main page gets both themes at both widths, and the focus on each of its controls."""

        def note(look, check, *arguments):
            found = page.evaluate(f"(given) => audit.{check}(...given)", list(arguments))
            self.complaints += [f"{name} ({look}): {one}" for one in dict.fromkeys(found)]

        page.set_viewport_size(NARROWEST)
        note(NARROWEST["width"], "sidewaysScroll")
        for size, theme, other in LOOKS:
            width = size["width"]
            page.set_viewport_size(size)
            note(f"{width}, {theme}", "axe", theme)
            note(width, "sidewaysScroll")
            note(width, "smallTargets")
            note(width, "brokenWords")
            if main or FULL:
                note(f"{width}, {other}", "axe", other, not FULL)
                note(width, "coveredFocus")
