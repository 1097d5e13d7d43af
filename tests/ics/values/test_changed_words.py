"""The words that changed in a long value, alike on the server and on the device."""

import json
import random

from tests.support.files import ROOT
from tests.support.javascript import call_each
from webapp.ics.values.changed_words import changed_words

CASES = json.loads((ROOT / "tests/cases/changed_words.json").read_text("utf-8"))


def on_both(pairs):
    found = [[list(run) for run in changed_words(*pair)] for pair in pairs]
    assert call_each("ics/values/changed-words.js", "changedWords", pairs) == found
    return found


def test_the_cases():
    pairs = [(case["before"], case["after"]) for case in CASES]
    assert on_both(pairs) == [case["runs"] for case in CASES]


def test_no_word_is_lost_from_either_text():
    chance = random.Random(1)
    some = ["ridge", "smoke,", "é😀", "168.05", "H-2.", "\nline", "...", "7", "NM"]
    pairs = []
    for length in (*range(5, 105), 2000):
        old = chance.choices(some, k=length)
        new = [chance.choice([*some, ""]) if chance.random() < 0.03 else word for word in old]
        pairs.append((" ".join(old), " ".join(new)))
    marked = [(pair, runs) for pair, runs in zip(pairs, on_both(pairs), strict=True) if runs]
    assert len(marked) > 40
    assert marked[-1][0] == pairs[-1]
    for pair, runs in marked:
        for text, other in zip(pair, ("added", "removed"), strict=True):
            kept = "".join(words for kind, words in runs if kind != other)
            assert "".join(kept.split()) == "".join(text.split())


def test_the_longest_values_with_nothing_in_common_are_given_up_on():
    assert on_both([("a " * 5000, "b " * 5000), (" " * 10_000, "." * 10_000)]) == [[], []]
