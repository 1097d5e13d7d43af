"""What a device should hold. Every device asks every few seconds, so little of it is made anew."""

import threading
import time
from collections.abc import Callable, Hashable
from typing import Any, TypeVar
from urllib.parse import urlencode

from cachetools import LRUCache
from flask import current_app, url_for

from webapp.ics.forms import FORMS
from webapp.store.db.models import User
from webapp.store.helibase.events import last_mark
from webapp.store.sync import form_templates, helibase, updates
from webapp.store.sync.manifest import Holding, follows_drafts
from webapp.store.sync.shapes import Manifest
from webapp.store.team.incidents import incidents_of
from webapp.store.writing import log
from webapp.store.writing.receiving import positions_of
from webapp.store.writing.versions import version_of
from webapp.views.forms.pages import reading_version
from webapp.views.helibase.pages import screen_urls
from webapp.views.http.assets import app_version
from webapp.views.http.templating import form_url
from webapp.views.iap import reading
from webapp.views.team import incidents

Made = TypeVar("Made")
Kept = LRUCache[Hashable, tuple[Hashable, Any]]

KEPT = 1000

_kept_lock = threading.Lock()


def manifest_for(user: User, watched: tuple[str, ...]) -> Manifest:
    """People with the same positions share one until there is news, or the clock has moved on."""
    ledger, positions = log.head(), positions_of(user.id)
    key = (repr(sorted(positions.items())), watched, user.is_admin, user.last_incident_id)
    news = (ledger.news, time.time() // 60, app_version())

    def holdings() -> list[Holding]:
        """A closed incident is held only while one of its pages is open, or edits wait for it."""
        opened = {address.partition("/")[0] for address in watched}
        return [
            Holding(incident, held, watched)
            for incident, held in incidents_of(user).items()
            if not incident.closed_at or incident.id in opened
        ]

    whole = _kept(key, news, lambda: _whole(holdings(), user))
    if not any(map(follows_drafts, positions.values())):
        return whole
    return _kept((key, "typed"), (news, ledger.hash), lambda: _after_typing(whole, holdings()))


def log_marks(manifest: Manifest) -> str:
    """The last place in the helibase log of each of its incidents, as a query string."""
    ids = tuple(incident["id"] for incident in manifest["incidents"])
    return urlencode(_kept(ids, log.head().hash, lambda: {one: last_mark(one) for one in ids}))


def _kept(key: Hashable, basis: Hashable, make: Callable[[], Made]) -> Made:
    with _kept_lock:
        kept: Kept = current_app.extensions.setdefault("manifests", LRUCache(KEPT))
        last: tuple[Hashable, Made] | None = kept.get(key)
    if last is None or last[0] != basis:
        last = basis, make()
        with _kept_lock:
            kept[key] = last
    return last[1]


def _whole(holdings: list[Holding], user: User) -> Manifest:
    closed = [incident.id for incident in incidents_of(user) if incident.closed_at]
    found: Manifest = {
        "version": "",
        "app": app_version(),
        "kinds": list(FORMS),
        "incidents": [holding.as_json() for holding in holdings],
        "closed": closed,
        "last_incident": user.last_incident_id,
        "documents": {k: v for holding in holdings for k, v in _documents(holding).items()},
        "pages": _pages([one for one in holdings if not one.incident.closed_at], user, closed),
    }
    return found | {"version": version_of(found)}


def _after_typing(whole: Manifest, holdings: list[Holding]) -> Manifest:
    """Typing changes the versions of forms and of advice, and nothing else."""
    documents = dict(whole["documents"])
    for holding in holdings:
        documents |= holding.documents()
    found = whole | {"documents": documents, "version": ""}
    return found | {"version": version_of(found)}


def _documents(holding: Holding) -> dict[str, str]:
    incident_id, versions = holding.incident.id, holding.documents()
    versions[f"unread/{incident_id}"] = updates.unread_version(holding)
    versions[f"helibase/{incident_id}"] = helibase.setting_version(holding.incident, holding.held)
    if holding.editing:
        versions[f"templates/{incident_id}"] = form_templates.offered_version(holding)
    return versions


def _pages(holdings: list[Holding], user: User, closed: list[str]) -> dict[str, str]:
    listing = version_of([(h.incident.header(), h.held) for h in holdings], user.is_admin, closed)
    pages = {url_for("incidents.index"): listing, url_for("device.show"): version_of(user.is_admin)}
    pages[url_for("incidents.period_shell")] = version_of(user.is_admin)
    if user.is_admin:
        pages[url_for("team.new_incident")] = version_of(
            [one.id for one in form_templates.set_ups()]
        )
    tiles = version_of(current_app.config["SETTINGS"].tiles)
    for kind, declaration in FORMS.items():
        edit = ["edit"] if user.is_admin or any(kind in one.editing for one in holdings) else []
        for page in (*edit, "print", *declaration.views):
            pages[url_for("forms.shell", kind=kind, page=page)] = tiles if page == "map" else ""
    for holding in holdings:
        url = url_for("incidents.show", incident_id=holding.incident.id)
        pages[url] = incidents.page_version(holding)
        record = url_for("helibase_record.show", incident_id=holding.incident.id)
        for url in (*screen_urls(holding.incident.id).values(), record):
            pages[url] = version_of(holding.incident.name, user.is_admin)
        for period, form in holding.forms:
            url = form_url("forms.read", period, form.name)
            pages[url] = reading_version(form, period, holding.held)
        for period in holding.periods:
            if version := reading.page_version(holding, period):
                pages[reading.plan_url("iap.read", period)] = version
    return pages
