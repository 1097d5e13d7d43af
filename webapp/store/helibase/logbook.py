"""An incident's whole helibase log, as its files are made from it."""

from collections.abc import Callable, Iterator
from functools import partial

from webapp.exchange.exports.helibase import write_record
from webapp.ics.helibase.record.book import Logbook
from webapp.ics.helibase.record.tables import Tables
from webapp.printing.helibase import record_pages
from webapp.printing.pdf import LaidOut, render_pdf
from webapp.printing.sheets.helibase import RECORD_SHEETS
from webapp.store.db.database import db
from webapp.store.db.models import Incident
from webapp.store.helibase.events import events_of
from webapp.store.helibase.money import sees_money, without_money
from webapp.store.helibase.plans import plans_of


def logbook_of(incident: Incident, positions: list[str]) -> Logbook:
    """With rates only for a person who may see them."""
    events = events_of(incident.id)
    details = {path.removeprefix("incident."): text for path, text in incident.header().items()}
    shown = events if sees_money(positions) else map(without_money, events)
    return Logbook(details, list(shown), plans_of(incident))


def record_pdf(
    book: Logbook, days: dict[str, Tables], now: str, sheet: str = "", paper: str = "letter"
) -> bytes:
    """One sheet, or all. `now` is on the incident's clock. Raises `PrintingFailed`."""
    made = f"As the server had it at {now[11:13]}{now[14:16]} on {now[:10]}"
    pages = record_pages(book, days, [sheet] if sheet else RECORD_SHEETS, paper, made)
    return render_pdf([LaidOut("Helibase record", pages)], paper=paper)


def archived_files(
    incident_id: str, positions: list[str], span: tuple[str, str] | None
) -> Iterator[tuple[str, Callable[[], bytes]]]:
    """Each day's sheets from the span's first date to its last, or with no span, everything."""
    incident = db.session.get_one(Incident, incident_id)
    book, now = logbook_of(incident, positions), incident.now()
    if not book.events:
        return
    if not span:
        yield "helibase/log.json", partial(write_record, book, "json")
        yield "helibase/record.xlsx", partial(write_record, book, "xlsx")
    for date, tables in book.days().items():
        if not span or span[0] <= date <= span[1]:
            yield (
                f"helibase/{date or 'undated'}.pdf",
                partial(record_pdf, book, {date: tables}, now),
            )
