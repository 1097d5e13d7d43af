"""What has changed in a form since a person last read it, and who has read it."""

from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from sqlalchemy import select

from webapp.ics.comparison import Difference, differences
from webapp.ics.content import Content, within
from webapp.ics.declaration import Declaration
from webapp.ics.fields import Section
from webapp.ics.positions import TITLES
from webapp.store.db.database import db
from webapp.store.db.models import Entry, Member, Signature, User
from webapp.store.iap.contents import approved_since, superseded_since
from webapp.store.iap.editions import Edition
from webapp.store.sync.manifest import Holding
from webapp.store.team.incidents import members_of
from webapp.store.writing.acknowledgements import Acknowledgement
from webapp.store.writing.forms import OpenForm
from webapp.store.writing.versions import version_of


class Reading(NamedTuple):
    revision: int
    received_at: str
    by_signing: bool


@dataclass(frozen=True)
class Update:
    """The released revision, as it stands to one person."""

    since: int
    """The last revision that they acknowledged or signed, or else the first that was released."""
    reading: Reading | None
    """Of this revision."""
    safety: list[Difference]
    others: list[Difference]

    @property
    def has_changes(self) -> bool:
        return bool(self.safety or self.others)


def update_for(form: OpenForm, user: User) -> Update:
    """For a form that has been released."""
    releases = _releases(form)
    last, now = _last_readings(form, releases, user).get(user.id), form.row.released
    if last and last.revision == now:
        return Update(now, last, [], [])
    since = last.revision if last else min(releases.values())
    changes = _changes(form, sorted(n for n in releases.values() if since <= n < now))
    safety = [one for one in changes if _is_about_safety(form.declaration, one.path)]
    urgent = set(safety)
    return Update(since, None, safety, [one for one in changes if one not in urgent])


def readers_of(form: OpenForm) -> list[tuple[Member, Reading | None]]:
    """Each member with the last revision that they have read. Air operations come first."""
    last, order = _last_readings(form, _releases(form)), list(TITLES)
    members = members_of(form.period.incident)
    members.sort(key=lambda member: order.index(member.positions.split()[0]))
    return [(member, last.get(member.user_id)) for member in members]


def unread_version(holding: Holding) -> str:
    """The part that people with the same positions share. Their last acknowledgement follows it."""
    released = [(f.approval, f.last_action) for _, f in holding.forms if f.released]
    return version_of(released, bool(holding.held), holding.editions)


def unread(holding: Holding, user: User) -> dict[str, Any]:
    """`static/js/forms/unread.js` has the shape."""
    version, forms = unread_version(holding) + user.last_acknowledgement, {}
    for period, row in holding.forms if holding.held else ():
        # Most forms are never updated, and need no query.
        if (
            row.released > 1
            and (update := update_for(OpenForm(period, row.name), user)).has_changes
        ):
            forms[row.id] = {
                "approval": row.approval,
                "changes": len(update.safety) + len(update.others),
                "safety": len(update.safety),
            }
    is_held = Acknowledgement.form_id.in_([row.id for _, row in holding.forms])
    said = select(Acknowledgement.approval).where(is_held).filter_by(user_id=user.id)
    return {
        "version": version,
        "forms": forms,
        "acknowledged": list(db.session.scalars(said)),
        "plans": _overtaken_plans(holding) if holding.held else {},
    }


def _overtaken_plans(holding: Holding) -> dict[str, dict[str, Any]]:
    """By period: the newest edition, if forms have been approved or superseded since."""
    found = {}
    for period in holding.periods:
        if newest := holding.editions.get(period.id):
            edition = db.session.get_one(Edition, (period.id, newest.number))
            items = approved_since(period, edition)
            items += superseded_since(edition) if holding.superseded_in(period.id) else []
            if forms := list(dict.fromkeys(item.form for item in items)):
                found[period.key] = {"edition": newest.number, "forms": forms}
    return found


def _releases(form: OpenForm) -> dict[str, int]:
    """The number of each revision that has been released, by the id of the edit that did it."""
    blocks = [action.signs for action in form.declaration.actions if action.releases]
    query = select(Entry.edit_id, Signature.revision).join(Signature.entry)
    query = query.where(Signature.form_id == form.row.id, Signature.block.in_(blocks))
    return dict(db.session.execute(query).all())


def _last_readings(
    form: OpenForm, releases: dict[str, int], only: User | None = None
) -> dict[str, Reading]:
    """By person. Whoever signed a revision has read it."""
    whose = [Entry.author_id == only.id] if only else []
    signed = select(Entry.author_id, Signature.revision, Entry.received_at).join(Signature.entry)
    signed = signed.where(Signature.form_id == form.row.id, *whose)
    said = select(Entry.author_id, Acknowledgement.approval, Entry.received_at)
    said = said.join(Acknowledgement.entry).where(Acknowledgement.form_id == form.row.id, *whose)
    found = defaultdict(list)
    for user_id, number, at in db.session.execute(signed):
        if number in releases.values():
            found[user_id].append(Reading(number, at, by_signing=True))
    for user_id, approval, at in db.session.execute(said):
        if approval in releases:
            found[user_id].append(Reading(releases[approval], at, by_signing=False))
    return {
        user_id: min(readings, key=lambda one: (-one.revision, one.received_at))
        for user_id, readings in found.items()
    }


def _changes(form: OpenForm, earlier: list[int]) -> list[Difference]:
    """From each of these revisions, since someone may have seen any without saying so.

    Comparing the oldest alone would hide a frequency that was changed and then changed back.
    """
    if not earlier:
        return []
    now = _content(form, form.row.released)
    found: dict[str, Difference] = {}
    for number in earlier:
        for change in differences(form.declaration, _content(form, number), now):
            if found.keys().isdisjoint(form.declaration.rows_of(change.path)):
                found.setdefault(change.path, change)
    return [_named_in_full(form.declaration, change) for change in found.values()]


def _content(form: OpenForm, number: int) -> Content:
    revision = form.revision(number)
    assert revision
    return revision.content()


def _section_of(form: Declaration, path: str) -> Section | None:
    """None for the header."""
    holding = (one for one in form.sections if any(within(path, top) for top in one.top_paths))
    return next(holding, None)


def _is_about_safety(form: Declaration, path: str) -> bool:
    section = _section_of(form, path)
    return bool(section and (section.safety or section.vital))


def _named_in_full(form: Declaration, change: Difference) -> Difference:
    """Away from its section, "Radius" does not say of what."""
    section, field = _section_of(form, change.path), form.fields.get(change.path)
    if section and field and "." in change.path and change.label == field.label:
        return replace(change, label=f"{section.title}: {change.label}")
    return change
