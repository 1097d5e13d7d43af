"""Forms and whole set-ups that are saved under a name, to start from again.

A form's template can hold phone numbers, so it goes only to people who could see the form's draft:
those who edit that form on its incident. Its author also takes it to their other incidents, unless
it is sensitive. A set-up is for administrators alone.
"""

import json
from collections import defaultdict
from typing import Any

from sqlalchemy import ColumnElement, ForeignKey, select
from sqlalchemy.orm import Mapped, mapped_column, relationship

from webapp.ics import periods
from webapp.ics.content import Content
from webapp.ics.copy import FEMA
from webapp.store.db.database import Base, db
from webapp.store.db.models import Incident, Period, User, random_id, to_json, utc_now
from webapp.store.invalid import line_problem, refuse_if_any
from webapp.store.sync.current import period_for
from webapp.store.sync.manifest import Holding
from webapp.store.team.incidents import add_incident, members_of, set_positions
from webapp.store.writing import log
from webapp.store.writing.edits import SET_UP, new_edit
from webapp.store.writing.forms import OpenForm, forms_of
from webapp.store.writing.receiving import intake
from webapp.store.writing.versions import version_of

NAME_CHARACTERS = 60
MOST_OF_A_KIND = 20
"""Saved from one incident. Each editor's device holds them all."""


class Template(Base):
    __tablename__ = "templates"

    id: Mapped[str] = mapped_column(primary_key=True, default=random_id)
    name: Mapped[str]
    kind: Mapped[str]
    incident_id: Mapped[str] = mapped_column(ForeignKey("incidents.id"))
    author_id: Mapped[str] = mapped_column(ForeignKey("users.id"))
    saved_at: Mapped[str] = mapped_column(default=utc_now)
    sensitive: Mapped[bool] = mapped_column(default=False)
    body: Mapped[str] = mapped_column(deferred=True)
    """A form's content. For a set-up: `members`' positions by person, `forms` by name, `layout`."""

    incident: Mapped[Incident] = relationship()
    author: Mapped[User] = relationship()

    @property
    def about(self) -> str:
        when = self.incident.local_time(self.saved_at)
        return f"Saved by {self.author.name} from {self.incident.name}, {when}"

    def may_be_deleted_by(self, user: User) -> bool:
        return user.is_admin or user.id == self.author_id


def save_form(form: OpenForm, author: User, name: str) -> Template:
    declaration, draft = form.declaration, form.draft.content()
    # Which division it is for belongs to the form that is started from it.
    content = declaration.carried(draft).with_values({declaration.one_for_each: ""})
    template = Template(kind=declaration.kind, sensitive=declaration.is_sensitive(draft))
    return _save(template, form.period.incident, author, name, content.as_json())


def save_set_up(incident: Incident, admin: User, name: str) -> Template:
    """Without the check-in roster: nobody has checked in at the next incident."""
    current = period_for(incident)
    rows = forms_of([current]) if current else []
    forms = [OpenForm(period, row.name) for period, row in rows if row.version]
    body = {
        "layout": incident.layout,
        "members": {member.user_id: member.positions.split() for member in members_of(incident)},
        "forms": {f.name: f.declaration.carried(f.draft.content()).as_json() for f in forms},
    }
    return _save(Template(kind=SET_UP), incident, admin, name, body)


def _save(template: Template, incident: Incident, author: User, name: str, body: Any) -> Template:
    template.name, template.body = name.strip(), to_json(body)
    template.incident_id, template.author_id = incident.id, author.id
    with log.writing():
        beside = select(Template.name).filter_by(incident_id=incident.id, kind=template.kind)
        refuse_if_any(name=_name_problem(template.name, list(db.session.scalars(beside))))
        db.session.add(template)
    return template


def _name_problem(name: str, taken: list[str]) -> str:
    if len(taken) >= MOST_OF_A_KIND:
        return f"This incident has {MOST_OF_A_KIND} templates of this kind. Delete one first."
    if name.casefold() in map(str.casefold, taken):
        return "A template has this name already. Choose another, or delete that one first."
    return line_problem(name, "a name for the template", NAME_CHARACTERS)


def find(template_id: str) -> Template | None:
    return db.session.get(Template, template_id) if template_id.isalnum() else None


def delete(template: Template) -> None:
    with log.writing():
        db.session.query(Template).filter_by(id=template.id).delete()


def set_ups() -> list[Template]:
    return _where(Template.kind == SET_UP)


def listed_for(user: User, holdings: list[Holding]) -> list[Template]:
    """Those that a person can use or delete. The list shows no content."""
    usable = {(holding.incident.id, kind) for holding in holdings for kind in holding.editing}
    return [
        one
        for one in _where()
        if one.may_be_deleted_by(user) or (one.incident_id, one.kind) in usable
    ]


def offered_version(holding: Holding) -> str:
    """Over every author's, because people with the same positions share a manifest."""
    query = select(Template.id).where(Template.kind.in_(holding.editing))
    return version_of(sorted(db.session.scalars(query)))


def offered(holding: Holding, user: User) -> dict[str, Any]:
    """What `static/js/forms/editor/guidance/presets.js` reads."""
    version, forms = offered_version(holding), defaultdict(list)
    is_from_here = Template.incident_id == holding.incident.id
    is_brought = (Template.author_id == user.id) & ~Template.sensitive
    for one in _where(Template.kind.in_(holding.editing), is_from_here | is_brought):
        content = json.loads(one.body)
        forms[one.kind].append({"name": one.name, "about": one.about, "content": content})
    return {"version": version, "forms": forms}


def _where(*conditions: ColumnElement[bool]) -> list[Template]:
    query = select(Template).where(*conditions).order_by(Template.kind, Template.name)
    return list(db.session.scalars(query))


def contents_of(set_up: Template) -> tuple[dict[User, list[str]], dict[str, Content]]:
    body = json.loads(set_up.body)
    people = db.session.scalars(
        select(User).where(User.id.in_(body["members"]), User.closed_at == "").order_by(User.name)
    )
    forms = {name: Content(**content) for name, content in body["forms"].items()}
    return {user: body["members"][user.id] for user in people}, forms


def layout_of(set_up: Template) -> str:
    return str(json.loads(set_up.body).get("layout", FEMA))


def start_incident(
    set_up: Template, admin: User, details: list[str], starts: str, ends: str, *, layout: str = ""
) -> Incident:
    """The forms go into its first period as drafts, marked like any that are carried over."""
    is_after = periods.is_moment(ends) and ends > starts
    refuse_if_any(
        starts="" if periods.is_moment(starts) else "Enter a date and time.",
        ends="" if is_after else "Enter a date and time after the period's start.",
    )
    members, forms = contents_of(set_up)
    incident = add_incident(*details, layout=layout or layout_of(set_up))
    period_id = f"{incident.id}/{periods.key_of(starts)}"
    with intake(admin) as batch:
        for user, positions in members.items():
            set_positions(incident, user, positions)
        batch.take([new_edit("period", period_id, until=ends)])
        for name, content in forms.items():
            batch.start_form(db.session.get_one(Period, period_id), name, content, SET_UP)
    return incident
