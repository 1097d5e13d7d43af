"""The helibase's record: its print view and its files, for whoever may read the board."""

from io import BytesIO

from flask import Blueprint, Response, abort, render_template, request

from webapp.exchange.exports import MEDIA_TYPES
from webapp.exchange.exports.helibase import PARTS, write_record
from webapp.exchange.helibase_file import write_log_file
from webapp.ics.helibase.clock import day_number
from webapp.printing.pdf import PAPERS, PrintingFailed
from webapp.printing.sheets.helibase import RECORD_SHEETS
from webapp.store.db.models import Incident
from webapp.store.helibase.logbook import logbook_of, record_pdf
from webapp.views.http.access import open_incident
from webapp.views.http.downloads import attachment

WHOLE = "record"
FILES = {
    *(f"{part}.pdf" for part in (WHOLE, *RECORD_SHEETS)),
    *(f"{part}.csv" for part in PARTS),
    f"{WHOLE}.xlsx",
}

blueprint = Blueprint("helibase_record", __name__, url_prefix="/incidents/<incident_id>")


@blueprint.get("/helibase.json")
def log_file(incident_id: str) -> Response:
    return log_file_of(*open_incident(incident_id))


@blueprint.get("/helibase/record")
def show(incident_id: str) -> str:
    """The device draws the sheets, so one page serves every date."""
    return render_template(
        "helibase/record.html",
        incident=open_incident(incident_id)[0],
        sheets=RECORD_SHEETS,
        papers=PAPERS,
    )


@blueprint.get("/helibase/record/<name>")
def download(incident_id: str, name: str) -> Response:
    return record_file_of(*open_incident(incident_id), name)


def log_file_of(incident: Incident, positions: list[str]) -> Response:
    return Response(write_log_file(logbook_of(incident, positions)), mimetype="application/json")


def record_file_of(incident: Incident, positions: list[str], name: str) -> Response:
    """With no date, a PDF is today's, and a spreadsheet has every day."""
    if name not in FILES:
        abort(404, "There is no such file.")
    part, _, extension = name.partition(".")
    date, paper = request.args.get("date", ""), request.args.get("paper", "letter")
    if date and day_number(date) is None:
        abort(400, "Give the date like 2026-08-14.")
    if paper not in PAPERS:
        abort(400, f"The paper must be one of: {', '.join(PAPERS)}.")
    book, now = logbook_of(incident, positions), incident.now()
    if extension == "pdf":
        date = date or now[:10]
        try:
            data = record_pdf(book, book.days(date), now, part.removeprefix(WHOLE), paper)
        except PrintingFailed as failure:
            abort(503, str(failure))
    else:
        data = write_record(book, extension, part, date)
    file_name = " ".join(filter(None, (incident.name, "helibase", date, name)))
    return attachment(BytesIO(data), file_name, MEDIA_TYPES.get(extension, "application/pdf"))
