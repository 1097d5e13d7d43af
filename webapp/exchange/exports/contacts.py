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
from webapp.ics.forms.ics220.sections import PERSONNEL
from webapp.ics.positions import TITLES
from webapp.ics.values.phones import NUMBER, tel_link
from webapp.ics.values.spelling import plain

_Card = tuple[str, str, list[tuple[str, str]]]
"""A name, a position, and the kind and value of each way to reach them."""

LINE_BYTES = 75
PROPERTIES = {
    "cell": "TEL;TYPE=CELL",
    "phone": "TEL;TYPE=VOICE",
    "pager": "TEL;TYPE=PAGER",
    "email": "EMAIL;TYPE=INTERNET",
}
PHONE_KINDS = ("cell", "phone", "pager", "satellite")
LABELLED = ("satellite", "radio")
"""vCard has no type for these. Apple's own label, which Google reads too, names them."""


def write(export: Export, copy: Copy, notes: list[str]) -> bytes:
    lines: list[str] = []
    noted: list[str] = []
    people = _personnel if export.part == "personnel" else _contacts
    for name, position, typed in people(copy.content):
        if not name and not typed:
            continue
        methods = [(kind, one) for kind, value in typed for one in _each_number(kind, value)]
        others = [value for kind, value in methods if not _property(kind, value)]
        noted += others
        # Words between two numbers may say whose each is.
        explained = [v for k, v in typed if (k, v) not in methods and re.search("[A-Za-z]", v)]
        lines += ("BEGIN:VCARD", "VERSION:3.0", f"FN:{_escaped(name)}", f"N:{_name_parts(name)}")
        lines += _filled("TITLE", position) + _filled("ORG", copy.content["incident.name"])
        lines += _method_lines(methods)
        lines += _filled("NOTE", "\n".join((*others, *explained, caption_of(copy))))
        lines.append("END:VCARD")
    if noted:
        notes.append(f"vCard has no field for these, so they are in the notes: {named(noted)}.")
    return "".join(f"{piece}\r\n" for line in lines for piece in _folded(line)).encode()


def _contacts(content: Content) -> Iterator[_Card]:
    for row in content.expand("contacts.*"):
        paths = (path for path in content.expand(f"{row}.methods.*") if content[f"{path}.value"])
        methods = [(content[f"{path}.kind"], content[f"{path}.value"]) for path in paths]
        yield content[f"{row}.name"], content[f"{row}.position"], methods


def _personnel(content: Content) -> Iterator[_Card]:
    """The ICS 220's. People who share a position share a card: nothing says whose each phone is."""
    titles = {f"personnel.{code.lower()}": TITLES[code] for code in PERSONNEL}
    titles |= {row: content[f"{row}.position"] for row in content.expand("other_personnel.*")}
    for path, title in titles.items():
        name, phone = content[f"{path}.name"], content[f"{path}.phone"]
        if name or phone:
            yield (
                name or title,
                title,
                [("phone" if tel_link(phone) else "other", phone)] * bool(phone),
            )


def _each_number(kind: str, value: str) -> list[str]:
    """A phone would dial two numbers in one property as one long number."""
    if kind not in PHONE_KINDS:
        return [value]
    numbers = [number[0] for number in NUMBER.finditer(plain(value)) if tel_link(number[0])]
    return numbers if len(numbers) > 1 else [value]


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
