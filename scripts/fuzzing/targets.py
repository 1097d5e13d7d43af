"""What is fuzzed. Each target takes any bytes, and raises only where Airboss has a fault."""

import json
import traceback
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cache, partial
from importlib import import_module
from pathlib import Path

from webapp.exchange import UnreadableFile, aff
from webapp.exchange.form_file import read_form_file
from webapp.exchange.importing import READERS, OpenFile
from webapp.ics import values
from webapp.ics.content import Content
from webapp.ics.fields import Field
from webapp.ics.forms import FORMS
from webapp.ics.plan import checks, flows, kind_of, notes
from webapp.ics.values.names import last_name_first
from webapp.ics.values.phones import tel_link

ROOT = Path(__file__).resolve().parents[2]
NEAR = "N 44° 21.500' W 121° 45.250'"
TEXT_FORMATS = (".csv", ".txt", ".vcf", ".geojson", ".gpx", ".kml", ".xml", ".json")
"""Workbooks and PDFs are parsed by libraries, which have fuzzers of their own."""

# Atheris follows only the code that is loaded before it starts.
for module in READERS:
    import_module(module)

VALUE_READERS: dict[str, Callable[[str], object]] = {
    **{kind: partial(values.read, Field("x", "X", kind), near=NEAR) for kind in values.TYPES},
    "channels_of": values.channels_of,
    "coordinates_of": values.coordinates_of,
    "last_name_first": last_name_first,
    "tel_link": tel_link,
}


@dataclass(frozen=True)
class Target:
    run: Callable[[bytes], None]
    seeds: Callable[[], Iterator[bytes]]
    longest: int


@cache
def demo() -> dict[str, Content]:
    files = sorted((ROOT / "webapp" / "samples").glob("*.json"))
    return {file.stem: read_form_file(file.read_bytes())[0].content for file in files}


@cache
def places() -> list[tuple[str, str]]:
    """One form and path of the demo for each field that the plan's checks and offers can read."""
    found: dict[tuple[str, int], tuple[str, str]] = {}
    for key, content in demo().items():
        if flows.SOURCES[kind_of(key)] or key == "ics211":
            for path, field in FORMS[kind_of(key)].walk(content):
                if content[path] and not path.startswith(("incident.", "period.", "prepared_by.")):
                    found.setdefault((kind_of(key), id(field)), (key, path))
    return list(found.values())


def advise(changes: dict[tuple[str, str], str]) -> None:
    """All that the server works out from the demo's plan, with these values in it."""
    plan = dict(demo())
    for (key, path), text in changes.items():
        plan[key] = plan[key].with_values({path: text})
    checks.disagreements(plan)
    changed = {kind_of(key) for key, _ in changes}
    for key in {kind_of(key): key for key in reversed(plan)}.values():
        if changed & {kind_of(key), *flows.SOURCES[kind_of(key)]}:
            flows.offers_for(key, plan)
            notes.notes_for(key, plan)


def sample_files() -> list[Path]:
    folders = (ROOT / "tests" / "fixtures" / name for name in ("readers", "tables"))
    files = [file for folder in folders for file in sorted(folder.iterdir())]
    files += [ROOT / "webapp" / "samples" / f"{name}.json" for name in ("ics205a", "ics215")]
    return [file for file in files if file.suffix in TEXT_FORMATS]


def read_file(data: bytes) -> None:
    with suppress(UnreadableFile):
        aff.read_reports(data, datetime(2026, 8, 14, tzinfo=UTC), [])
    with suppress(UnreadableFile):
        file = OpenFile(data)
        for kind in file.kinds[:2]:
            with suppress(UnreadableFile):
                "".join(file.read(kind, near=NEAR).content.values.values()).encode()


def reporting(run: Callable[[bytes], None]) -> Callable[[bytes], None]:
    """Prints each distinct crash once, with its input, and lets the fuzzer go on."""
    seen = set()

    def attempt(data: bytes) -> None:
        try:
            run(data)
        except Exception as crash:
            last = traceback.extract_tb(crash.__traceback__)[-1]
            if (place := (last.filename, last.lineno, type(crash))) not in seen:
                seen.add(place)
                print(f"Input: {data!r}\n{traceback.format_exc(limit=-4)}", flush=True)

    return attempt


def _read_value(data: bytes) -> None:
    text = data.decode(errors="ignore")
    for read in VALUE_READERS.values():
        read(text)


def _typed_values() -> Iterator[bytes]:
    typed, channels = (
        json.loads((ROOT / "tests" / "cases" / f"{name}.json").read_bytes())
        for name in ("values", "channels")
    )
    texts = (*channels, *(case["typed"] for cases in typed.values() for case in cases))
    return (text.encode(errors="ignore") for text in texts)


def _read_plan(data: bytes) -> None:
    """Values, with zero bytes between them. The first byte of each picks its field."""
    lines = filter(None, data.split(b"\0"))
    advise({places()[line[0] % len(places())]: line[1:].decode(errors="ignore") for line in lines})


def _plan_values() -> Iterator[bytes]:
    """Several fields at a time, as one run takes long."""
    lines = [
        bytes([number]) + demo()[key][path].encode()[:60]
        for number, (key, path) in enumerate(places()[:256])
    ]
    return (b"\0".join(lines[start : start + 8]) for start in range(0, len(lines), 8))


TARGETS = {
    "values": Target(_read_value, _typed_values, 200),
    "plan": Target(_read_plan, _plan_values, 600),
    "files": Target(read_file, lambda: (file.read_bytes() for file in sample_files()), 8000),
}
