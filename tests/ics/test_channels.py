"""What a frequency field means."""

import csv

import pytest

from tests.support.files import outside_file
from tests.support.javascript import call_each
from webapp.ics.values import Channel, channels_of
from webapp.ics.values.tones import CALIFORNIA, CTCSS

COMMAND = Channel(170_012_500, 165_250_000, "123.0", "123.0")
GUARD = Channel(168_625_000, 168_625_000, "", "110.9")


def simplex(hertz, *tones):
    return Channel(hertz, hertz, *tones)


@pytest.mark.parametrize(
    ("text", "channels"),
    [
        ("122.9", [simplex(122_900_000)]),
        ("122,900 MHz", [simplex(122_900_000)]),
        ("122.925 / 123.025", [simplex(122_925_000), simplex(123_025_000)]),
        ("122.925 / 123.1", [simplex(122_925_000), simplex(123_100_000)]),
        ("122.925 / 123.0", [simplex(122_925_000), simplex(123_000_000)]),
        ("168.6250 Tx 110.9", [GUARD]),
        ("168.625 (Tone 1)", [GUARD]),
        ("Air Guard 168625 kHz, PL 110.9 Hz", [GUARD]),
        ("170.0125 123.0 165.2500 123.0", [COMMAND]),
        ("Tx 165.25 tone 2, Rx 170.0125 tone 2", [COMMAND]),
        ("Rx 170.0125 Tx 165.2500 Rx tone 123.0 Tx tone 123.0", [COMMAND]),
        ("170.0125/165.250 123.0/123.0", [COMMAND]),
        ("Rx-169.125 MHz/Tx 168.325 MHz", [Channel(169_125_000, 168_325_000)]),
        ("168.625 N ---- 168.625 N 110.9", [simplex(168_625_000, "CSQ", "110.9")]),
        ("168.625 Rx CSQ Tx 110.9", [simplex(168_625_000, "CSQ", "110.9")]),
        ("151.2200 Tone 16", [simplex(151_220_000, "", "192.8")]),
        ("166.675 nac $f7e", [simplex(166_675_000, "", "NAC F7E")]),
        ("168.625 Tx 110.9 or 168.650", [GUARD, simplex(168_650_000)]),
        ("CMD 4", []),
    ],
)
def test_each_spelling_gives_its_channels(text, channels):
    assert channels_of(text) == channels


def test_the_device_knows_every_tone():
    tones = [*map(str, CTCSS), *map(str, range(1, len(CALIFORNIA) + 1))]
    calls = [(f"151.220 Tone {tone}", "fm") for tone in tones]
    readings = call_each("ics/values/frequencies.js", "readFrequency", calls)
    assert [reading["problem"] for reading in readings] == [None] * 82


@pytest.mark.parametrize(("name", "tones"), [("ctcss", CTCSS), ("california", CALIFORNIA)])
def test_the_tones_are_those_of_the_reference(name, tones):
    lines = outside_file(f"reference/{name}-tones.csv").decode().splitlines()
    assert tones == tuple(float(line["hz"]) for line in csv.DictReader(lines))
