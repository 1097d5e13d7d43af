"""What a frequency field means."""

import csv
import random

import pytest

from tests.support.files import cases_of, outside_file
from tests.support.javascript import call_each
from webapp.ics.values import Channel, channels_of
from webapp.ics.values.tones import CALIFORNIA, CTCSS

CASES = cases_of("channels")
"""Each channel is the receive frequency and its tone, then the transmit frequency and its tone."""


def on_the_device(texts):
    results = call_each("ics/values/channels.js", "channelsOf", [[text] for text in texts])
    return [[Channel(**channel) for channel in channels] for channels in results]


def in_python(texts):
    return [channels_of(text) for text in texts]


def columns(one):
    return [one.receive / 1e6, one.receive_tone, one.transmit / 1e6, one.transmit_tone]


@pytest.mark.parametrize("read_each", [in_python, on_the_device])
def test_each_spelling_gives_its_channels(read_each):
    read = [[*map(columns, channels)] for channels in read_each(CASES)]
    assert dict(zip(CASES, read, strict=True)) == CASES


def test_the_device_reads_any_mix_of_spellings_as_the_server_does():
    chance = random.Random(205)
    pieces = [piece for text in CASES for piece in text.split()]
    texts = [" ".join(chance.choices(pieces, k=chance.randint(1, 8))) for _ in range(3000)]
    assert on_the_device(texts) == in_python(texts)


def test_the_device_knows_every_tone():
    tones = [*map(str, CTCSS), *map(str, range(1, len(CALIFORNIA) + 1))]
    calls = [(f"151.220 Tone {tone}", "fm") for tone in tones]
    readings = call_each("ics/values/frequencies.js", "readFrequency", calls)
    assert [reading["problem"] for reading in readings] == [None] * 82


@pytest.mark.parametrize(("name", "tones"), [("ctcss", CTCSS), ("california", CALIFORNIA)])
def test_the_tones_are_those_of_the_reference(name, tones):
    lines = outside_file(f"reference/{name}-tones.csv").decode().splitlines()
    assert tones == tuple(float(line["hz"]) for line in csv.DictReader(lines))
