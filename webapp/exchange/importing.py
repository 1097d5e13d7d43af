"""The one way in: a file is recognized by its content, and read as a form."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from importlib import import_module
from typing import Protocol, cast

from webapp.exchange import UnreadableFile
from webapp.exchange.decoding import check_size
from webapp.exchange.form_file import read_form_file, respelled, unticked_in
from webapp.exchange.points.questions import Question, settle_kinds
from webapp.exchange.tables import spreadsheet
from webapp.exchange.tables.records import Filling
from webapp.exchange.tables.spreadsheet import Proposal
from webapp.ics.content import Content
from webapp.ics.declaration import Declaration
from webapp.ics.forms import FORMS

READERS: list[str] = [
    # Full module names. The first to recognize a file reads it.
    "webapp.exchange.pdf",
    "webapp.exchange.exports.workbook_reader",
    "webapp.exchange.iroc",
    "webapp.exchange.vcard",
    "webapp.exchange.points.gpx",
    "webapp.exchange.points.kml",
    "webapp.exchange.points.geojson",
]
FORM_KEY = re.compile(rb'"form"\s*:\s*"ics', re.IGNORECASE)
JSON = re.compile(rb'[^ -~]*+\s*(?:\{|\[\s*[]["{\d])')
MARKUP = re.compile(rb"[^ -~]*+\s*<[?!a-zA-Z]")
HEAD_BYTES = 4096


class Reader(Protocol):
    """A module that reads one format. It need not respell values, nor make lasting row ids.

    Where a single file can become fewer than `KINDS`, the module also has `kinds_in(data)`.
    """

    NAME: str
    """The format, as people call it: "vCard"."""
    KINDS: tuple[str, ...]
    """The forms that such a file can become, likeliest first."""

    def recognizes(self, data: bytes) -> bool:
        """Cheap, and by content alone."""

    def read(self, data: bytes, kind: str, notes: list[str]) -> Content:
        """The file as that form. `UnreadableFile` says which forms it can become instead."""


def reader_of(data: bytes) -> Reader | None:
    readers = (cast(Reader, import_module(name)) for name in READERS)
    return next((reader for reader in readers if reader.recognizes(data)), None)


@dataclass(frozen=True)
class Incoming:
    """A file as one form."""

    form: Declaration
    content: Content
    notes: list[str]
    own_rows: set[str] = field(default_factory=set)
    """The rows whose ids Airboss gave them, before the file was written."""
    tables: list[Proposal] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    unticked: set[str] = field(default_factory=set)
    """The boxes of which it says "no", as against saying nothing."""


class OpenFile:
    """Whatever was chosen. Opening it and reading it raise `UnreadableFile`."""

    def __init__(self, data: bytes) -> None:
        check_size(data)
        self.data = data
        self.notes: list[str] = []
        # Without its zero bytes, UTF-16 reads as ASCII.
        head = data[:HEAD_BYTES].replace(b"\0", b"")
        is_json = JSON.match(head)
        self.reader = None if is_json and FORM_KEY.search(head) else reader_of(data)
        self.unticked: set[str] = set()
        self.copy, self.tables = None, []
        if self.reader:
            self.name = self.reader.NAME
            kinds_in = getattr(self.reader, "kinds_in", None)
            self.kinds: tuple[str, ...] = kinds_in(data) if kinds_in else self.reader.KINDS
        elif is_json:
            self.copy, self.notes = read_form_file(data, self.unticked)
            self.name, self.kinds = "Form file", (self.copy.form.kind,)
        elif MARKUP.match(head) and b"posList" in head:
            raise UnreadableFile(
                "These are Automated Flight Following positions, which belong to no form. "
                "Load them under “Flight following”, in the ICS 220’s reading view."
            )
        elif MARKUP.match(head):
            raise UnreadableFile(
                "The file is XML or a web page, of a kind that Airboss does not read. "
                "If it holds a table, open it in a spreadsheet and save it as XLSX or CSV."
            )
        else:
            self.tables = spreadsheet.read_tables(data, self.notes)
            self.name, self.kinds = "Spreadsheet", spreadsheet.kinds_of(self.tables)

    def read(self, kind: str, choices: Mapping[str, str] | None = None, near: str = "") -> Incoming:
        """With `choices`, a table that fits no list is offered for a person to map."""
        incoming = self._read(kind, choices, near)
        content, notes = incoming.content, incoming.notes
        questions = settle_kinds(content, incoming.own_rows, choices or {}, notes)
        if choices is None and questions and not (content.values or content.rows):
            raise UnreadableFile(" ".join(["None of its places could be taken.", *notes[-5:]]))
        return replace(incoming, questions=questions)

    def _read(self, kind: str, choices: Mapping[str, str] | None, near: str) -> Incoming:
        form, notes = FORMS[kind], list(self.notes)
        if self.tables:
            proposals = spreadsheet.propose(self.tables, kind, choices or {})
            if choices is None and not any(one.taken and one.match.table.head for one in proposals):
                raise UnreadableFile(spreadsheet.misfit(self.tables, kind))
            filling = Filling(form, notes, near)
            spreadsheet.fill_from(proposals, filling)
            has_rows = any(one.taken and one.match.table.lines for one in proposals)
            if (
                choices is None
                and has_rows
                and not (filling.content.values or filling.content.rows)
            ):
                raise UnreadableFile(" ".join(["None of its rows could be taken.", *notes[:5]]))
            return Incoming(
                form, filling.content, notes, filling.own_rows, proposals, unticked=filling.unticked
            )
        if self.reader:
            read = self.reader.read(self.data, kind, notes)
            content, unticked = _in_usual_spelling(form, read, notes, near), unticked_in(form, read)
        elif self.copy and self.copy.form is form:
            content, unticked = self.copy.content, self.unticked
        else:
            number = FORMS[self.kinds[0]].number
            raise UnreadableFile(f"The file holds an {number}, not an {form.number}.")
        # Only what Airboss wrote states a time zone. Other readers number the rows themselves.
        is_own = self.copy or content["incident.time_zone"]
        rows = {row for key in form.lists if is_own for row in content.expand(f"{key}.*")}
        return Incoming(form, content, notes, rows, unticked=unticked)


def _in_usual_spelling(form: Declaration, content: Content, notes: list[str], near: str) -> Content:
    if content["incident.location"] or not near:
        return respelled(form, content, notes)
    spelled = respelled(form, content.with_values({"incident.location": near}), notes)
    spelled.values.pop("incident.location", None)
    return spelled
