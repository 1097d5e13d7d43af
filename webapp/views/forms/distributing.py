"""Distributing one form: its links, and the approved revision that they open."""

from dataclasses import replace
from typing import NamedTuple

from flask import Blueprint, Response, abort, redirect, render_template
from flask.typing import ResponseReturnValue
from flask_login import current_user
from htmx_flask import make_response, request

from webapp.ics.copy import Copy
from webapp.ics.positions import TITLES, acting_as
from webapp.printing.iap.public import public_copy
from webapp.printing.pdf import PrintingFailed, render_pdf
from webapp.store.db.database import db
from webapp.store.iap.editions_cache import kept
from webapp.store.iap.shares import Share
from webapp.store.sync.manifest import reader_version
from webapp.store.team.incidents import incidents_of
from webapp.store.writing.forms import OpenForm
from webapp.store.writing.versions import version_of
from webapp.views.forms.pages import FORM, WITHHELD, file_name, for_reading
from webapp.views.http.access import ask_to_sign_in, me, open_form, public
from webapp.views.http.downloads import attachment
from webapp.views.http.templating import form_url
from webapp.views.iap import sharing
from webapp.views.iap.issue import pdf_file
from webapp.views.iap.sheet_codes import check_url

blueprint = Blueprint("distributing", __name__)


class Shared(NamedTuple):
    link: Share
    form: OpenForm
    copy: Copy
    """The newest approved revision, as this request may have it."""
    for_members: bool


@blueprint.get(f"{FORM}/distribute")
def links(**address: str) -> str:
    return _links_page(_open_as_distributor(**address))


@blueprint.post(f"{FORM}/distribute")
def make(**address: str) -> ResponseReturnValue:
    form = _open_as_distributor(**address)
    obstacle = "" if form.row.released else "This form has not been approved yet."
    if problem := sharing.make_link(form.period, form.name, obstacle):
        return _links_page(form, label=problem), 422
    return redirect(form_url(".links", form.period, form.name))


@blueprint.post(f"{FORM}/distribute/revoke")
def revoke(**address: str) -> ResponseReturnValue:
    form = _open_as_distributor(**address)
    sharing.revoke_link(form.period, form.name)
    return redirect(form_url(".links", form.period, form.name))


@blueprint.get("/form/<token>")
@public
def read(token: str) -> Response:
    link, form, copy, for_members = _shared(token)
    version = version_of(reader_version(form.row, form.period), form.period.is_over(), for_members)
    if request.htmx:
        # An open page asks whether it still shows how things stand.
        is_stale = request.args.get("shown") != version
        answer: Response = make_response(refresh=is_stale)
        return answer
    page = render_template(
        "forms/shared.html",
        **for_reading(form, copy) | {"sensitive": for_members},
        held=[],
        numbers_withheld="ask whoever gave you this link."
        if link.public and not for_members
        else "",
        token=link.token,
        version=version,
        for_anyone=not for_members,
    )
    return sharing.unlisted(make_response(page))


@blueprint.get("/form/<token>/form.pdf")
@public
def pdf(token: str) -> Response:
    """It is made once, however many people scan the code at a briefing."""
    link, form, copy, _ = _shared(token)
    copy = replace(copy, check_url=check_url(form, copy.revision, sharing.origin_for_paper(link)))
    copy = replace(copy, layout=form.period.incident.layout)
    name = file_name(copy, form.period, "pdf")
    file = pdf_file(vars(copy) | {"form": copy.form.kind, "content": copy.content.digest()})
    # Whoever waits for it must leave the others their connections to the database.
    db.session.rollback()
    try:
        return sharing.unlisted(attachment(kept(file, lambda: render_pdf([copy])), name))
    except PrintingFailed as failure:
        abort(503, str(failure))


def _open_as_distributor(**address: str) -> OpenForm:
    form, held = open_form(**address)
    positions = form.declaration.distributors
    if not positions:
        abort(404, f"The {form.declaration.number} goes out with the Incident Action Plan.")
    if not acting_as(held, positions):
        titles = " or the ".join(TITLES[code] for code in positions)
        abort(403, f"Only the {titles} can distribute this form.")
    return form


def _links_page(form: OpenForm, **problems: str) -> str:
    copy = form.signed_copy(form.row.released)
    return render_template(
        "forms/distribute.html",
        declaration=form.declaration,
        form=form,
        copy=copy,
        sensitive=copy and _is_sensitive(form, copy),
        problems=problems,
        **sharing.listed_links(form.period, form.name),
    )


def _shared(token: str) -> Shared:
    link = sharing.open_link(token, to_form=True)
    form = OpenForm(link.period, link.form_name)
    copy = form.signed_copy(form.row.released) or abort(404, "This form has not been approved yet.")
    if not _is_sensitive(form, copy):
        return Shared(link, form, public_copy(copy) if link.public else copy, for_members=False)
    if not current_user.is_authenticated:
        abort(make_response(ask_to_sign_in()))
    if not incidents_of(me()).get(form.period.incident):
        abort(403, WITHHELD)
    return Shared(link, form, copy, for_members=True)


def _is_sensitive(form: OpenForm, copy: Copy) -> bool:
    """Marking the draft closes its links at once, without waiting for a signature."""
    return any(map(form.declaration.is_sensitive, (copy.content, form.draft.content())))
