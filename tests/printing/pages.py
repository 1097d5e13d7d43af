"""Ways to look at laid-out pages, and at the PDFs made from them."""

import re
from collections import defaultdict
from itertools import pairwise

from webapp.printing.lines import advance
from webapp.printing.sheets import sheet_json

BAND = 200
"""Words are held only against the rules that cross the same bands of the page."""


def job_for(copy, paper="letter"):
    """What the device's `pagesOf` and `drawSheets` take."""
    return {
        "form": copy.form.as_json(),
        "sheet": sheet_json(copy.form.kind),
        "copy": {
            "content": copy.content.as_json(),
            "revision": copy.revision,
            "approved": copy.approved,
            "imported": copy.imported,
            "superseded": copy.superseded,
            "view": copy.view,
            "layout": copy.layout,
            "in_conflict": copy.in_conflict,
        },
        "paper": paper,
    }


def said(*pages):
    return " ".join(text.text for page in pages for text in page.texts)


def strokes(page):
    """Each rule and side of a frame as (left, top, right, bottom)."""
    found = []
    for command, numbers in re.findall(
        r"([MHVZ])([\d ]*)", page.paths.get("tier", "") + page.paths["rule"] + page.paths["frame"]
    ):
        if command == "M":
            start = at = tuple(map(int, numbers.split()))
            continue
        to = {"H": (int(numbers or 0), at[1]), "V": (at[0], int(numbers or 0)), "Z": start}[command]
        found.append((*map(min, at, to), *map(max, at, to)))
        at = to
    return found


def ink_box(left, right, baseline, size):
    """From the top of a capital to the foot of a descender."""
    return left, baseline - 0.73 * size, right, baseline + 0.21 * size


def box_of(text):
    length = advance(text.text, text.bold) * text.size // 1000
    if text.turned:
        return text.x - 0.73 * text.size, text.y - length, text.x + 0.21 * text.size, text.y
    return ink_box(text.x, text.x + length, text.y, text.size)


def assert_clear(page, boxes):
    """No box of words leaves the margins, crosses a rule, or touches another."""
    rules = defaultdict(list)
    for rule in strokes(page):
        for band in range(rule[1] // BAND, rule[3] // BAND + 1):
            rules[band].append(rule)
    for box, words in boxes:
        assert 360 <= box[0] <= box[2] <= page.width - 360, words
        assert 180 <= box[1] <= box[3] <= page.height - 360, words
        bands = range(int(box[1]) // BAND, int(box[3]) // BAND + 1)
        assert not any(_overlap(box, rule) for band in bands for rule in rules[band]), words
    downwards = sorted(boxes, key=lambda each: each[0][1])
    for index, (box, words) in enumerate(downwards):
        for other, other_words in downwards[index + 1 :]:
            if other[1] >= box[3]:
                break
            assert not _overlap(box, other), (words, other_words)


def in_order(text, *parts):
    return all(a < b for a, b in pairwise(text.index(part) for part in parts))


def _overlap(one, other):
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]
