"""Finds text on which a pattern or a reader takes more than linear time.

Each is given a short piece many times over. Where that is slow, it gets four times as much.
"""

import ast
import re
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import is_dataclass
from functools import partial
from importlib import import_module
from itertools import product
from typing import Any

from fuzzing import targets
from webapp.ics.forms import FORMS

SHORT, LONG = 1000, 4000
"""In characters."""
TOO_STEEP = 8
"""Four times the input takes four times as long if it is linear, and sixteen if quadratic."""
NOTICEABLE = 0.006
"""Seconds, for the long input."""

PAIRS = ("1 ", "1.", "1,", "1-", "a ", "a,", "a-", "a.", "a1", "( ", ", ")
PIECES = (*"1aA .,-/(:\n\r\"'<\\", *PAIRS)
WORDS = ("166.6125 ", "541-555-0142 ", "Div A-C, ", "N412MV ", "Pat Doe / ", "H-1 ", "see ")
ANCHORED = ("match", "fullmatch")
SCANNING = ("search", "sub", "split", "findall", "finditer")

Make = Callable[[int], Any]
"""Gives an input of some size."""
Probe = tuple[str, Callable[[Any], object], dict[str, Make]]


def finds(part: str, only: str) -> Iterator[str]:
    """`only` is a pattern for the names of those to probe."""
    for name, run, inputs in _of_patterns() if part == "patterns" else _of_readers():
        if re.search(only, name):
            yield from _steep(name, run, inputs)


def _of_patterns() -> Iterator[Probe]:
    for place, compiled, method in _patterns():
        is_bytes = isinstance(compiled.pattern, bytes)
        source = compiled.pattern.decode("latin-1") if is_bytes else compiled.pattern
        words = list(dict.fromkeys(re.findall(r"(?<![\\<])\b[a-zA-Z]{2,}", source)))[:12]
        pieces = (*PIECES, *(f"{word} " for word in words))
        starts = ("", "1", "a", *words[:3])
        run = getattr(compiled, method) if method in ANCHORED else compiled.findall
        inputs: dict[str, Make] = {
            f"{start!r} + {piece!r} * n": partial(_repeated, start, piece, is_bytes)
            for start, piece in product(starts, pieces)
        }
        yield place, run, inputs


def _of_readers() -> Iterator[Probe]:
    texts: dict[str, Make] = {
        f"{piece!r} * n": partial(_repeated, "", piece, False) for piece in PIECES + WORDS
    }
    # A cache hides the cost of a word that is repeated.
    counted: dict[str, Make] = {
        f"{template!r} counting up": partial(_counted, template)
        for template in ("168.{:03} ", "541-555-{:04} ", "Pat Doe{} / ", "N{}MV, ", "Div {}, ")
    }
    for name, read in targets.VALUE_READERS.items():
        yield f"value {name}", read, texts | counted
    # One run of the whole plan is slow, so it gets the pieces that its readers care about.
    few = {name: texts[name] for name in map("{!r} * n".format, ("1", "a", "see ", *WORDS[:3]))}
    for key in dict.fromkeys(key for key, _ in targets.places()):
        fields = [place for place in targets.places() if place[0] == key]
        yield f"plan {key}", partial(_advise_on, fields), few | counted
    for file in targets.sample_files():
        yield f"file {file.name}", targets.read_file, _grown(file.read_bytes())


def _steep(name: str, run: Callable[[Any], object], inputs: dict[str, Make]) -> Iterator[str]:
    """The first of the inputs on which it is too steep, if there is one."""
    least = min(_seconds(run, next(iter(inputs.values()))(size)) for size in (1, 2))
    for described, make in inputs.items():
        if _seconds(run, make(SHORT)) - least < NOTICEABLE / 16:
            continue
        # A measurement only ever errs upwards, so a suspect is measured again, on new text.
        short = long = float("inf")
        for attempt in (1, 2, 3):
            short = min(short, _seconds(run, make(SHORT - attempt)))
            long = min(long, _seconds(run, make(LONG - attempt)))
            if long - least < max(NOTICEABLE, least, TOO_STEEP * (short - least)):
                break
        else:
            yield f"{name}: {described} takes {short:.3f} s, and {long:.3f} s for 4 n"
            return


def _seconds(run: Callable[[Any], object], given: object) -> float:
    started = time.process_time()
    run(given)
    return time.process_time() - started


def _repeated(start: str, piece: str, as_bytes: bool, size: int) -> str | bytes:
    """It ends in what few patterns take, which makes them try every other way."""
    text = f"{start}{piece * size}"[: size - 1] + "~"
    return text.encode() if as_bytes else text


def _counted(template: str, size: int) -> str:
    return "".join(template.format(number) for number in range(size // 4))[:size]


def _advise_on(fields: Iterable[tuple[str, str]], text: str) -> None:
    targets.advise(dict.fromkeys(fields, text))


def _grown(data: bytes) -> dict[str, Make]:
    """The file with a long run of one piece in its first line, or further on."""

    def grow(at: int, piece: str, size: int) -> bytes:
        return data[:at] + (piece * size)[:size].encode() + data[at:]

    places = (3, len(data) // 2, len(data) * 3 // 4)
    return {
        f"{piece!r} * n at byte {at}": partial(grow, at, piece)
        for at, piece in product(places, ("1", " ", "a ", "(", "\r"))
    }


def _patterns() -> Iterator[tuple[str, re.Pattern[Any], str]]:
    """Each pattern of Airboss's, with where it stands and the method that it is used with."""
    files = sorted((targets.ROOT / "webapp").rglob("*.py"))
    sources = {file: file.read_text("utf-8") for file in files if "migrations" not in file.parts}
    seen: set[int] = set()
    for file, source in sources.items():
        place = file.relative_to(targets.ROOT)
        tree = ast.parse(source)
        for line, literal, method in _literals(tree):
            yield f"{place}:{line}", re.compile(literal), method
        if not re.search(r"\b(?:compile|pattern)\(", source):
            continue
        module = import_module(".".join(place.with_suffix("").parts).removesuffix(".__init__"))
        assigned = (node for node in tree.body if isinstance(node, ast.Assign))
        for name in (ast.unparse(node.targets[0]) for node in assigned):
            imports = f"from {module.__name__} import"
            users = (text for text in sources.values() if text is source or imports in text)
            used = set(re.findall(rf"\b{re.escape(name)}\.(\w+)", "\n".join(users)))
            method = min(used) if used and used.issubset(ANCHORED) else "search"
            for one in _within(getattr(module, name, None), seen):
                if isinstance(one, re.Pattern):
                    yield f"{place} {name} ({one.pattern[:30]!r})", one, method
    for form in FORMS.values():
        for one in _within(form, seen):
            if isinstance(matches := getattr(one, "matches", None), str):
                yield f"{form.number} {matches!r}", re.compile(matches, re.IGNORECASE), "search"


def _literals(tree: ast.AST) -> Iterator[tuple[int, Any, str]]:
    """Those that are written into a call, as in `re.sub("a+", ...)`."""
    for node in ast.walk(tree):
        match node:
            case ast.Call(ast.Attribute(ast.Name("re"), method), [ast.Constant(literal), *_]):
                if method in ANCHORED + SCANNING:
                    yield node.lineno, literal, method


def _within(value: object, seen: set[int]) -> Iterator[object]:
    """The value, and all that its collections and dataclasses hold."""
    if id(value) in seen or isinstance(value, str | type):
        return
    seen.add(id(value))
    yield value
    parts: Iterable[object] = value if isinstance(value, tuple | list | set) else ()
    if isinstance(value, dict):
        parts = (*value, *value.values())
    elif is_dataclass(value):
        parts = list(getattr(value, "__dict__", {}).values())
    for part in parts:
        yield from _within(part, seen)
