"""The record of some periods as a ZIP file, handed out piece by piece as it is made."""

import json
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from io import RawIOBase
from itertools import chain
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from sqlalchemy import select

from webapp.exchange.form_file import write_form_file
from webapp.ics.positions import TITLES
from webapp.printing.pdf import PrintingFailed, render_pdf
from webapp.store.db.database import ROWS_AT_ONCE, db
from webapp.store.db.models import Entry, Period
from webapp.store.iap.archive import started_in
from webapp.store.iap.editions import editions_of
from webapp.store.writing.forms import OpenForm
from webapp.store.writing.history import Step, steps_of
from webapp.store.writing.log import HASHED

EditionPdf = Callable[[Period, int], bytes]
File = tuple[str, Callable[[], bytes]]


class _Pipe(RawIOBase):
    def __init__(self) -> None:
        self.waiting = bytearray()

    def write(self, data: Any) -> int:
        self.waiting += data
        return len(data)

    def drain(self) -> bytes:
        data, self.waiting = bytes(self.waiting), bytearray()
        return data


def zipped(
    period_ids: list[str], edition_pdf: EditionPdf, more: Iterable[File] = ()
) -> Iterator[bytes]:
    """A PDF that cannot be made is named in MISSING.txt, since the download has begun by then."""
    pipe, missing = _Pipe(), []
    periods = (db.session.get_one(Period, period_id) for period_id in period_ids)
    files = (file for period in periods for file in _files(period, edition_pdf))
    with ZipFile(pipe, "w") as archive:
        for name, make in chain(files, more):
            try:
                _add(archive, name, make())
            except PrintingFailed as failure:
                missing.append(f"{name}: {failure}\n")
            # A slow download must not hold a connection to the database.
            db.session.rollback()
            yield pipe.drain()
        if missing:
            _add(archive, "MISSING.txt", "".join(missing).encode())
    yield pipe.drain()


def _add(archive: ZipFile, name: str, data: bytes) -> None:
    info = ZipInfo(name, time.localtime()[:6])
    info.external_attr = 0o644 << 16
    archive.writestr(info, data, ZIP_DEFLATED)


def _files(period: Period, edition_pdf: EditionPdf) -> Iterator[File]:
    folder = period.key if period.starts else "incident"
    rows = started_in([period])
    addresses = [period.id, *(row.id for row in rows)]
    for name in [row.name for row in rows]:
        form = OpenForm(period, name)
        for number in range(1, form.row.signed + 1):
            if copy := form.signed_copy(number):
                stem = f"{folder}/{name}/revision-{number}"
                yield f"{stem}.json", write_form_file(copy).encode
                yield (
                    f"{stem}.pdf",
                    partial(render_pdf, [replace(copy, layout=period.incident.layout)]),
                )
        yield f"{folder}/{name}/history.txt", partial(_history, form)
    for number in [edition.number for edition in editions_of(period)]:
        yield f"{folder}/iap-edition-{number}.pdf", partial(edition_pdf, period, number)
    yield f"{folder}/log.jsonl", partial(_log, addresses)


def _history(form: OpenForm) -> bytes:
    steps, older = steps_of(form)
    while older:
        more, older = steps_of(form, older)
        steps += more
    title = f"{form.declaration.number} {form.declaration.title} {form.row.label}".strip()
    zone = f"Times are in {form.period.incident.time_zone}."
    return "\n\n".join([title, zone, *map(_in_words, reversed(steps)), ""]).encode()


def _in_words(step: Step) -> str:
    entry = step.first
    when = step.form.period.incident.local_time(step.last.received_at)
    who = entry.author.name + (f" ({TITLES[entry.position]})" if entry.position else "")
    revision = f", revision {step.revision}" if step.revision else ""
    details = [f"{one.label}: {one.before or '–'} → {one.after or '–'}" for one in step.changes]
    # Typed text is indented throughout, so none of it can pass for a step.
    lines = (line for text in (step.remark, *details) for line in text.splitlines())
    return "\n    ".join([f"{when}: {who} {step.title}{revision}", *lines])


def _log(addresses: list[str]) -> bytes:
    columns = (getattr(Entry, column) for column in (*HASHED, "hash"))
    query = select(*columns).where(Entry.address.in_(addresses)).order_by(Entry.number)
    rows = db.session.execute(query.execution_options(yield_per=ROWS_AT_ONCE)).mappings()
    return "".join(f"{json.dumps(dict(row))}\n" for row in rows).encode()
