"""vCard 2.1, 3.0 and 4.0, as contacts for the ICS 205A.

Its few lines are read here because vobject refuses a whole Android export over one bad photo.
"""

import binascii
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from io import StringIO
from urllib.parse import unquote

from webapp.exchange import UnreadableFile
from webapp.exchange.decoding import decode
from webapp.exchange.gathering import add_row, check_kind, check_row_count, named
from webapp.ics import limits
from webapp.ics.content import Content

NAME = "vCard"
KINDS = ("ics205a",)

MOST_LINES = 600_000
MOST_ON_A_CARD = 200
BEGINS = re.compile(rb"^\W{0,8}BEGIN ?: ?VCARD", re.IGNORECASE | re.MULTILINE)
LINE = re.compile(
    r"(?:(?P<group>[\w-]+)\.)?(?P<name>BEGIN|END|FN|N|ORG|TITLE|ROLE|TEL|EMAIL|X-ABLABEL)"
    r'(?P<parameters>;(?:"[^"]*"|[^:"])*+)? ?:(?P<value>.*)',
    re.IGNORECASE,
)
QUOTED_PRINTABLE = re.compile(r"[^:]{0,200}QUOTED-PRINTABLE", re.IGNORECASE)
CHARSET = re.compile(r'charset="?([\w-]{1,30})')
COMPONENT = re.compile(r"(?:\\.?|[^\\;])*+(?:;|$)")
PHONE_KINDS = {
    "fax": re.compile("fax"),
    "radio": re.compile("radio"),
    "satellite": re.compile(r"\bsat|iridium"),
    "pager": re.compile("pager"),
    "cell": re.compile("cell|mobile|iphone"),
}


@dataclass(frozen=True)
class Property:
    group: str
    name: str
    parameters: str
    value: str
    """With its backslashes still in it."""


def recognizes(data: bytes) -> bool:
    return bool(BEGINS.search(data[:1024].replace(b"\0", b"").replace(b"\r", b"\n")))


def read(data: bytes, kind: str, notes: list[str]) -> Content:
    check_kind(kind, KINDS, "A vCard")
    content, unreachable, nameless = Content(), [], []
    for card in _cards(decode(data, notes)):
        name, methods = _name(card), _methods(card)
        if not name and not methods:
            continue
        position = _first(card, "TITLE") or _first(card, "ROLE")
        row = add_row(content, "contacts", {"name": name, "position": position})
        for method, value in methods:
            add_row(content, f"{row}.methods", {"kind": method, "value": value})
        if not methods:
            unreachable.append(name)
        elif not name:
            nameless.append(methods[0][1])
    if not content.rows:
        raise UnreadableFile("The vCard file has no contact with a name, phone or email.")
    if unreachable:
        notes.append(f"These contacts have no phone or email: {named(unreachable)}.")
    if nameless:
        notes.append(f"These contacts have no name: {named(nameless)}.")
    if damaged := [text for text in content.values.values() if "\ufffd" in text]:
        notes.append(f"These have a damaged character: {named(damaged)}.")
    notes.append(
        "Names, phones and emails were read, and job titles as positions: check those. "
        "Whatever else the cards hold was left out."
    )
    return content


def _cards(text: str) -> Iterator[list[Property]]:
    check_row_count(text.upper().count("BEGIN:VCARD"))
    if max(text.count("\n"), text.count("\r")) > MOST_LINES:
        raise UnreadableFile(f"The file has more than {MOST_LINES:,} lines. Export less at a time.")
    card: list[Property] | None = None
    for line in filter(None, map(LINE.fullmatch, _unfolded(text))):
        name = line["name"].upper()
        if name in ("BEGIN", "END"):
            yield from [card] if card else []
            card = [] if name == "BEGIN" else None
        elif card is not None:
            if len(card) >= MOST_ON_A_CARD or len(line[0]) > limits.FIELD_CHARACTERS:
                raise UnreadableFile(
                    f"A card has over {MOST_ON_A_CARD} names, phones and emails, "
                    f"or one of over {limits.FIELD_CHARACTERS:,} characters."
                )
            parameters = (line["parameters"] or "").lower()
            value = _decoded(line["value"], parameters)
            card.append(Property((line["group"] or "").lower(), name, parameters, value))
    if card is not None:
        raise UnreadableFile("The file ends in the middle of a card. Export it again.")


def _unfolded(text: str) -> Iterator[str]:
    """A line goes on after a space, or in quoted-printable after an equals sign."""
    pieces = [""]
    folds_keep_space = False
    for line in (line.rstrip("\n") for line in StringIO(text, newline=None)):
        if (last := pieces[-1].rstrip()).endswith("=") and QUOTED_PRINTABLE.match(pieces[0]):
            pieces[-1:] = [last[:-1], line]
        elif line[:1] in (" ", "\t") and pieces[0] not in ("", "END:VCARD"):
            pieces.append(line if folds_keep_space else line[1:])
        elif line:
            yield "".join(pieces).strip()
            # Files that were joined have a byte order mark between their cards.
            pieces = [line.lstrip("\ufeff")]
            if line.upper().startswith("VERSION:"):
                folds_keep_space = "2.1" in line
    yield "".join(pieces).strip()


def _decoded(value: str, parameters: str) -> str:
    if "quoted-printable" not in parameters:
        return value
    raw, charset = binascii.a2b_qp(value.encode()), CHARSET.search(parameters)
    for encoding in (charset[1],) if charset else ("utf-8", "cp1252"):
        with suppress(ValueError, LookupError):
            # Encoding it again refuses the half characters that UTF-7 can make.
            return raw.decode(encoding).encode().decode()
    return raw.decode(errors="replace")


def _unescaped(value: str) -> str:
    return " ".join(re.sub(r"\\([\\,;:])|\\[nN]", lambda found: found[1] or " ", value).split())


def _first(card: list[Property], name: str) -> str:
    return next((_unescaped(one.value) for one in card if one.name == name), "")


def _components(card: list[Property], name: str) -> list[str]:
    value = next((one.value for one in card if one.name == name), "")
    return [_unescaped(part.removesuffix(";")) for part in COMPONENT.findall(value)]


def _name(card: list[Property]) -> str:
    if formatted := _first(card, "FN"):
        return formatted
    family, given, middle, _, suffix = [*_components(card, "N"), *[""] * 5][:5]
    return " ".join(filter(None, (given, middle, family, suffix))) or _components(card, "ORG")[0]


def _methods(card: list[Property]) -> list[tuple[str, str]]:
    # Apple and Google keep a label of one's own on another line of the same group.
    labels = {one.group: one.value.lower() for one in card if one.name == "X-ABLABEL" and one.group}
    methods = []
    for one in card:
        value = _unescaped(one.value) if one.name in ("TEL", "EMAIL") else ""
        if value and one.name == "EMAIL":
            methods.append(("email", value.removeprefix("mailto:")))
        elif value:
            methods.append(_phone(value, f"{one.parameters} {labels.get(one.group, '')}"))
    return list(dict.fromkeys(methods))


def _phone(value: str, said: str) -> tuple[str, str]:
    if value.lower().startswith("tel:"):
        value = re.sub(r";(?!ext=).*", "", unquote(value[4:])).replace(";ext=", " x")
    kind = next((kind for kind, words in PHONE_KINDS.items() if words.search(said)), "phone")
    return ("other", f"Fax {value}") if kind == "fax" else (kind, value)
