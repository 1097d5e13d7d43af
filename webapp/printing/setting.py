"""Chooses how a flow is set. Mirrored by `static/js/printing/setting.js`."""

from collections import deque
from dataclasses import replace

from webapp.ics.content import Content
from webapp.printing.placing import Pending, Portion, flow
from webapp.printing.sheets.parts import Frame, Setting

Pages = list[list[Portion]]

LEAF = 2
"""One leaf has this many pages, so fewer save no paper."""


def flow_at_best(
    settings: tuple[Setting, ...], pending: list[Pending], printed: Content, body: Frame
) -> Pages:
    """Fills pages from the first on. `Sheet.settings` says which way is best."""
    tried = []
    for setting in settings:
        own = [_sized(each, setting) for each in pending]
        parts = [own]
        if setting.apart:
            parts = [[p for p in own if (p.block.part == "back") == back] for back in (False, True)]
        pages: Pages = []
        for part in parts:
            pages += flow(part, printed, body, len(pages) + 1)
        vital_end = max((p.portions[-1].page for p in own if p.block.part == "vital"), default=1)
        tried.append(((vital_end, max(len(pages), LEAF)), own, pages))
        if tried[-1][0] == (1, LEAF):
            break
    _, own, pages = min(tried, key=lambda one: one[0])
    # What began in a frame of the header or footer learns on which page it continues.
    for each, as_set in zip(pending, own, strict=True):
        each.portions = as_set.portions
    return pages


def _sized(each: Pending, setting: Setting) -> Pending:
    size = setting.back if each.block.part == "back" else setting.front
    portions = [replace(portion) for portion in each.portions]
    return Pending(replace(each.block, sizes=(size,)), deque(each.rows), portions, each.within)
