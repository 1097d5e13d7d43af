"""The import page's search of an LDAP directory. Whoever is ticked goes into its preview."""

from flask import Blueprint, abort, current_app, render_template, request

from webapp.exchange import UnreadableFile, vcard
from webapp.ics.forms.ics205a import ICS205A
from webapp.views.forms.importing import PERIOD
from webapp.views.http.access import open_period

SHORTEST, LONGEST = 2, 100

blueprint = Blueprint("directory", __name__)


@blueprint.post(f"{PERIOD}/import/directory")
def search(**address: str) -> str:
    _, held = open_period(**address)
    if not ICS205A.has_editor(held):
        abort(403, "Only someone who may edit the ICS 205A can search the directory.")
    configured = current_app.config["SETTINGS"].directory or abort(404, "No directory is set up.")
    from webapp.exchange import directory

    # Those who were ticked in an earlier search stay, so that one import takes them all.
    ticked = [card.replace("\r", "") for card in request.form.getlist("card")]
    words = request.form.get("words", "").strip()
    found, trouble = directory.Found([], False), ""
    if not SHORTEST <= len(words.strip(", ")) <= LONGEST:
        trouble = f"Type {SHORTEST} to {LONGEST} letters of a name, title or email."
    else:
        try:
            found = directory.search(configured, words)
        except directory.SearchFailed as failure:
            trouble = str(failure)
    people = {card: _summary(card) for card in (*ticked, *found.cards)}
    return render_template(
        "forms/importing/found.html", people=people, ticked=ticked, found=found, trouble=trouble
    )


def _summary(card: str) -> tuple[str, str]:
    """The name, and the rest as the import will read it."""
    try:
        content = vcard.read(card.encode(), ICS205A.kind, [])
    except UnreadableFile as fault:
        abort(400, str(fault))
    name, *rest = (
        content[path]
        for key in ("name", "position", "methods.*.value")
        for path in content.expand(f"contacts.*.{key}")
    )
    return name, ", ".join(filter(None, rest))
