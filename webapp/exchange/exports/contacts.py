"""Contacts as vCard 3.0, which iOS, Android and Outlook all read."""

import re
from collections.abc import Iterator

from webapp.exchange.exports import Export
from webapp.exchange.exports.characters import printable
from webapp.exchange.exports.marking import caption_of
from webapp.exchange.gathering import named
from webapp.ics.content import Content
from webapp.ics.copy import Copy
from webapp.ics.forms.ics205a import METHOD_KINDS

LINE_BYTES = 75
PROPERTIES = {
    "cell": "TEL;TYPE=CELL",
    "phone": "TEL;TYPE=VOICE",
    "pager": "TEL;TYPE=PAGER",
    "email": "EMAIL;TYPE=INTERNET",
}
LABELLED = ("satellite", "radio")
"""vCard has no type for these. Apple's own label, which Google reads too, names them."""


def write(export: Export, copy: Copy, notes: list[str]) -> bytes:
    lines: list[str] = []
    noted: list[str] = []
    for row in copy.content.expand(f"{export.part}.*"):
        methods = _methods(copy.content, row)
        name, position = copy.content[f"{row}.name"], copy.content[f"{row}.position"]
        if not name and not methods:
            continue
        others = [value for kind, value in methods if not _property(kind, value)]
        noted += others
        lines += ("BEGIN:VCARD", "VERSION:3.0", f"FN:{_escaped(name)}", f"N:{_name_parts(name)}")
        lines += _filled("TITLE", position) + _filled("ORG", copy.content["incident.name"])
        lines += _method_lines(methods)
        lines += _filled("NOTE", "\n".join((*others, caption_of(copy))))
        lines.append("END:VCARD")
    if noted:
        notes.append(f"vCard has no field for these, so they are in the notes: {named(noted)}.")
    return "".join(f"{piece}\r\n" for line in lines for piece in _folded(line)).encode()


def _methods(content: Content, row: str) -> list[tuple[str, str]]:
    paths = content.expand(f"{row}.methods.*")
    return [(content[f"{p}.kind"], content[f"{p}.value"]) for p in paths if content[f"{p}.value"]]


def _property(kind: str, value: str) -> str:
    if kind == "other" and value.startswith("Fax "):
        return "TEL;TYPE=FAX"
    return "TEL" if kind in LABELLED else PROPERTIES.get(kind, "")


def _method_lines(methods: list[tuple[str, str]]) -> Iterator[str]:
    for number, (kind, value) in enumerate(methods, 1):
        if kind in LABELLED:
            yield f"item{number}.TEL:{_escaped(value)}"
            yield f"item{number}.X-ABLabel:{METHOD_KINDS[kind]}"
        elif name := _property(kind, value):
            yield f"{name}:{_escaped(value.removeprefix('Fax ') if kind == 'other' else value)}"


def _name_parts(name: str) -> str:
    """Phones show these in place of the whole name, so they keep its words in their order."""
    given, _, family = name.removesuffix(" (T)").rpartition(" ")
    return f"{_escaped(family)};{_escaped(given)};;;{'(T)' if name.endswith(' (T)') else ''}"


def _filled(name: str, value: str) -> list[str]:
    return [f"{name}:{_escaped(value)}"] if value else []


def _escaped(text: str) -> str:
    return re.sub(r"[\\,;]", r"\\\g<0>", printable(text)).replace("\n", "\\n")


def _folded(line: str) -> Iterator[str]:
    """Between characters, never within one."""
    while len(line.encode()) > LINE_BYTES:
        piece = line[:LINE_BYTES].encode()[:LINE_BYTES].decode(errors="ignore")
        yield piece
        line = f" {line[len(piece) :]}"
    yield line
