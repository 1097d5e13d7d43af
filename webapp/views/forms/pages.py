"""A form's pages and files."""

from collections.abc import Mapping
from dataclasses import replace
from io import BytesIO
from typing import Any

from flask import Blueprint, Response, abort, redirect, render_template, request
from flask.typing import ResponseReturnValue

from webapp.exchange.form_file import write_form_file
from webapp.exchange.pdf.attachments import with_form_files
from webapp.ics.copy import LAYOUTS, Copy, stamp_of
from webapp.ics.declaration import Declaration
from webapp.ics.forms import FORMS
from webapp.ics.plan import kind_of
from webapp.ics.readers_copy import written_out
from webapp.ics.values.spelling import plain
from webapp.printing.pdf import PAPERS, PrintingFailed, render_pdf
from webapp.printing.sheets import sheet_json
from webapp.store.db.models import Form, Period
from webapp.store.sync.manifest import Holding, reader_version
from webapp.store.sync.presence import others_present
from webapp.store.sync.snapshots import snapshot
from webapp.store.sync.updates import update_for
from webapp.store.writing.forms import LABEL_CHARACTERS, OpenForm
from webapp.store.writing.versions import version_of
from webapp.views.http.access import NoSuchPeriod, me, open_form
from webapp.views.http.downloads import attachment
from webapp.views.http.templating import form_url
from webapp.views.iap.sheet_codes import check_url

FORM = "/incidents/<incident_id>/<period_key>/<kind>"
MOST_COPIES = 50
WITHHELD = "This form is sensitive. Only people with a position on the incident may see it."

blueprint = Blueprint("forms", __name__)


@blueprint.get(FORM)
def read(**address: str) -> str:
    form, held = open_form(**address)
    copy = form.released_copy(held)
    return render_template(
        "forms/read.html",
        **for_reading(form, copy),
        held=held,
        numbers_withheld="" if held else "you hold no position on this incident.",
        withheld=WITHHELD if form.row.released and not copy else "",
        update=update_for(form, me()) if copy and held else None,
        earlier=None if copy else form.last_released_before(),
        version=reading_version(form.row, form.period, held),
    )


def for_reading(form: OpenForm, copy: Copy | None) -> dict[str, Any]:
    """What `forms/released.html` shows of a copy, whoever reads it."""
    return {
        "declaration": form.declaration,
        "form": form,
        "copy": copy,
        "sensitive": copy and form.declaration.is_sensitive(copy.content),
        "content": copy and written_out(copy.form, copy.content),
    }


def reading_version(form: Form, period: Period, held: list[str]) -> str:
    return version_of(reader_version(form, period), held)


@blueprint.get(f"{FORM}/edit")
def edit(**address: str) -> ResponseReturnValue:
    try:
        form, held = open_form(**address)
    except NoSuchPeriod:
        return shell(address["kind"], "edit"), 404
    if not form.declaration.has_editor(held):
        return redirect(form_url("forms.read", form.period, form.name))
    return render_template("forms/edit.html", **_page(form, held))


@blueprint.get(f"{FORM}/print")
def print_view(**address: str) -> ResponseReturnValue:
    try:
        return _print_page(*open_form(**address))
    except NoSuchPeriod:
        return shell(address["kind"], "print"), 404


@blueprint.get(f"{FORM}/<view>")
def derived(view: str, **address: str) -> ResponseReturnValue:
    """A page that is drawn from the form, such as the ICS 207."""
    try:
        form, held = open_form(**address)
    except NoSuchPeriod:
        return shell(address["kind"], view), 404
    return render_template(_template_for(form.declaration, view), **_page(form, held))


def _template_for(declaration: Declaration, view: str) -> str:
    if view not in declaration.views:
        abort(404, f"The {declaration.number} has no such page.")
    return f"forms/{declaration.kind}/{view}.html"


@blueprint.get("/shell/<kind>/<page>")
def shell(kind: str, page: str) -> str:
    """The page with no form in it. A device fills it from what it holds, for any period."""
    declaration = FORMS.get(kind_of(kind)) or abort(404, "There is no such form.")
    template = (
        f"forms/{page}.html" if page in ("edit", "print") else _template_for(declaration, page)
    )
    return render_template(template, declaration=declaration, papers=PAPERS)


@blueprint.post(f"{FORM}/presence")
def presence(**address: str) -> str:
    form, held = open_form(**address)
    names = others_present(form.row.id, me()) if form.declaration.has_editor(held) else []
    return render_template("forms/presence.html", names=names)


@blueprint.get(f"{FORM}.json")
def form_file(**address: str) -> Response:
    form, held = open_form(**address)
    copy = copy_asked_for(form, held)
    return download(write_form_file(copy).encode(), form, "json", copy)


@blueprint.get(f"{FORM}.pdf")
def pdf(view: str = "", **address: str) -> ResponseReturnValue:
    form, held = open_form(**address)
    view = view or request.args.get("view", "")
    if view and view not in sheet_json(form.row.kind)["views"]:
        abort(404, f"The {form.declaration.number} has no such sheet.")
    layout = layout_asked_for(request.args) or form.period.incident.layout
    copy = replace(copy_asked_for(form, held), view=view, layout=layout)
    if form.declaration.has_editor(held) and not {"blank", "revision"} & request.args.keys():
        copy = replace(copy, in_conflict=form.draft.has_conflicts())
    if "blank" not in request.args:
        copy = replace(copy, check_url=check_url(form, copy.revision))
    paper, copies = request.args.get("paper", "letter"), request.args.get("copies", "1")
    if paper not in PAPERS:
        abort(400, f"The paper must be one of: {', '.join(PAPERS)}.")
    if copies not in map(str, range(1, MOST_COPIES + 1)):
        abort(400, f"Ask for 1 to {MOST_COPIES} copies.")
    try:
        printed = render_pdf([copy] * int(copies), paper=paper)
        return download(with_form_files(printed, [copy]), form, "pdf", copy)
    except PrintingFailed as failure:
        if "X-Airboss-User" in request.headers:
            abort(503, str(failure))
        return _print_page(form, held, str(failure)), 503


def layout_asked_for(fields: Mapping[str, str]) -> str:
    """Empty where the request leaves it open."""
    layout = fields.get("layout", "")
    if layout and layout not in LAYOUTS:
        abort(400, f"The layout must be one of: {', '.join(LAYOUTS)}.")
    return layout


def copy_asked_for(form: OpenForm, held: list[str]) -> Copy:
    if "blank" in request.args:
        return Copy(form.declaration, form.declaration.blank())
    number = request.args.get("revision", type=int)
    if "revision" not in request.args:
        why = WITHHELD if form.row.released else "This form has not been approved yet."
        return form.copy_for(held) or abort(404, why)
    return form.copy_for(held, number or -1) or abort(404, "There is no such revision.")


def _page(form: OpenForm, held: list[str], **more_seed: Any) -> dict[str, Any]:
    """The seed lets the page show the form before the device has synced for the first time."""
    seed = {
        "incident": Holding(form.period.incident, held).as_seed(form.period),
        "snapshot": snapshot(form, held),
        **more_seed,
    }
    return {"declaration": form.declaration, "form": form, "held": held, "seed": seed}


def _print_page(form: OpenForm, held: list[str], failure: str = "") -> str:
    revision = None
    if "revision" in request.args:
        copy = copy_asked_for(form, held)
        revision = {
            "copy": {
                "content": copy.content.as_json(),
                "revision": copy.revision,
                "approved": copy.approved,
                "superseded": copy.superseded,
            },
        }
    page = _page(form, held, revision=revision)
    return render_template("forms/print.html", **page, papers=PAPERS, failure=failure)


def download(data: bytes, form: OpenForm, extension: str, copy: Copy | None = None) -> Response:
    """Named after the copy that it holds, since the draft may name another division by now."""
    copy = copy or Copy(form.declaration, form.declaration.blank())
    return attachment(BytesIO(data), file_name(copy, form.period, extension))


def file_name(copy: Copy, period: Period, extension: str) -> str:
    """A part may precede the extension: `contacts.csv`. A CSV file has no other place for marks."""
    incident = copy.content["incident.name"] or period.incident.name
    label = plain(copy.content[copy.form.one_for_each])[:LABEL_CHARACTERS]
    marks = (stamp_of(copy), "SENSITIVE" if copy.form.is_sensitive(copy.content) else "")
    part, _, last = extension.rpartition(".")
    stem = f"{incident} {copy.form.number} {label} {period.key}"
    return ".".join(filter(None, (stem, part, *marks, last)))
