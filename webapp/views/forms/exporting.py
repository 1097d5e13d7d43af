"""A form as a file for another program. Whoever may have its PDF may have these."""

from urllib.parse import quote

from flask import Blueprint, Response, abort

from webapp.exchange.exports import MEDIA_TYPES, CannotExport, exports_of
from webapp.views.forms.pages import FORM, copy_asked_for, download
from webapp.views.http.access import open_form

HEADER_CHARACTERS = 2_000
"""Proxies refuse an answer whose headers pass a few kilobytes."""

blueprint = Blueprint("exporting", __name__)
blueprint.add_app_template_global(exports_of)


@blueprint.get(f"{FORM}/export/<name>")
def export(name: str, **address: str) -> Response:
    form, held = open_form(**address)
    chosen = exports_of(form.declaration).get(name) or abort(404, "There is no such file.")
    copy = copy_asked_for(form, held)
    notes: list[str] = []
    try:
        data = chosen.write(copy, notes)
    except CannotExport as fault:
        abort(422, str(fault))
    ending = filter(None, (chosen.part.removeprefix("form"), chosen.extension))
    response = download(data, form, ".".join(ending), copy)
    response.mimetype = MEDIA_TYPES[chosen.extension]
    response.headers["X-Airboss-Notes"] = _header_of(notes)
    return response


def _header_of(notes: list[str]) -> str:
    """One a line, percent-encoded."""
    header = ""
    for done, note in enumerate(notes):
        line = quote(f"{note}\n", safe=" ,:'")
        if len(header + line) > HEADER_CHARACTERS:
            return f"{header}And {len(notes) - done:,} more notes."
        header += line
    return header
