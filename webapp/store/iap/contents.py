"""What the Planning Section has chosen for a period's plan, and in which order."""

import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field, replace

from sqlalchemy import ForeignKey, select
from sqlalchemy.orm import Mapped, mapped_column

from webapp.ics import lifecycle
from webapp.ics.forms import FORMS
from webapp.ics.plan import kind_of
from webapp.ics.plan.checklist import mismatches
from webapp.ics.values.spelling import plain
from webapp.store.db.database import Base, db
from webapp.store.db.models import Entry, Form, Period, Revision, Signature, to_json
from webapp.store.iap import attachments
from webapp.store.iap.editions import Edition, Item, Record, editions_of
from webapp.store.writing import log
from webapp.store.writing.forms import forms_of

_PLACES = {one.kind: one.place_in_plan for form in FORMS.values() for one in form.also_in_plan} | {
    kind: form.place_in_plan for kind, form in FORMS.items()
}
USUAL_ORDER = tuple(sorted(filter(_PLACES.__getitem__, _PLACES), key=_PLACES.__getitem__))
"""Other forms follow these, and are left out until someone ticks them."""


class StoredLineup(Base):
    __tablename__ = "lineups"

    period_id: Mapped[str] = mapped_column(
        ForeignKey("periods.id", ondelete="CASCADE"), primary_key=True
    )
    choices: Mapped[str]


@dataclass
class Choices:
    order: list[str] = field(default_factory=list)
    ticks: dict[str, bool] = field(default_factory=dict)
    """By key, where someone has ticked or unticked it."""
    paper: str = "letter"
    words: str = ""
    uploads: dict[str, Item] = field(default_factory=dict)
    picture: str = ""
    """Which of the uploads is on the cover."""
    layout: str = ""
    """Empty for the incident's."""
    removed_sensitive: list[str] = field(default_factory=list)
    """Uploads that were removed while kept out of the public edition. Editions may have them."""

    @property
    def kept_from_public(self) -> set[str]:
        ticked = (key for key, item in self.uploads.items() if item.sensitive)
        return {*ticked, *self.removed_sensitive}


@dataclass(frozen=True)
class Line:
    item: Item
    chosen: bool
    form: Form | None = None

    @property
    def lacking(self) -> str:
        """Why it cannot be in a plan, if it cannot."""
        if self.form is None:
            return ""
        if self.form.stage == lifecycle.SUPERSEDED:
            return "superseded"
        return "" if self.form.released else "not approved" if self.form.version else "not started"

    @property
    def is_behind(self) -> bool:
        """An update is under way, which the plan will not have."""
        form = self.form
        if form is None or self.lacking:
            return False
        return form.signed > form.released or form.state in (lifecycle.UPDATED, lifecycle.DRAFT)


def choices_of(period: Period) -> Choices:
    """Until someone chooses, a period has the forms, order and paper of the one before it."""
    query = (
        select(StoredLineup)
        .join(Period)
        .where(Period.incident_id == period.incident_id, Period.starts <= period.starts)
        .where(Period.removal == "")
        .order_by(Period.starts.desc())
    )
    row = db.session.scalar(query.limit(1))
    if row is None:
        return Choices()
    stored = json.loads(row.choices)
    if row.period_id != period.id:
        return Choices(
            stored["order"], stored["ticks"], stored["paper"], layout=stored.get("layout", "")
        )
    uploads = {key: Item.of(item) for key, item in stored["uploads"].items()}
    return Choices(**stored | {"uploads": uploads})


@contextmanager
def choosing(period: Period) -> Iterator[Choices]:
    """Each change is made to the newest choices, so two planners do not undo each other's."""
    with log.writing():
        choices = choices_of(period)
        yield choices
        db.session.merge(StoredLineup(period_id=period.id, choices=to_json(asdict(choices))))


def lines_of(period: Period, choices: Choices) -> list[Line]:
    usual = sorted(_form_lines(period), key=_usual_place)
    usual += [Line(item, True) for key, item in choices.uploads.items() if key != choices.picture]
    lines = {line.item.key: line for line in usual}
    order = [key for key in choices.order if key in lines]
    keys = list(lines)
    for before, key in zip([None, *keys], keys, strict=False):
        if key not in order:
            # A division that is new since the order was chosen goes beside the others.
            order.insert(order.index(before) + 1 if before else 0, key)
    return [replace(lines[key], chosen=choices.ticks.get(key, lines[key].chosen)) for key in order]


def keys_of(period: Period, choices: Choices) -> list[str]:
    return [line.item.key for line in lines_of(period, choices)]


def record_of(period: Period, choices: Choices, lines: list[Line]) -> Record:
    chosen = [line for line in lines if line.chosen]
    return Record(
        header=period.header(),
        items=tuple(line.item for line in chosen if not line.lacking),
        paper=choices.paper,
        layout=choices.layout or period.incident.layout,
        words=choices.words,
        picture=choices.uploads.get(choices.picture),
        left_out=tuple(f"{line.item.title}: {line.lacking}" for line in chosen if line.lacking),
    )


def next_record(period: Period) -> Record:
    """What would be published now."""
    choices = choices_of(period)
    return record_of(period, choices, lines_of(period, choices))


def checklist_mismatches(record: Record) -> list[str]:
    """Between what the plan has and what its ICS 202 says that it has."""
    objectives = next((item for item in record.items if item.key == "ics202"), None)
    if objectives is None:
        return []
    content = db.session.get_one(Revision, (objectives.form, objectives.revision)).content()
    kinds = {kind_of(item.key) for item in record.items if item.form}
    return list(mismatches(content, kinds, any(not item.form for item in record.items)))


def approved_since(period: Period, edition: Edition) -> list[Item]:
    """The forms that an edition has in an older revision, or that were not ready for it."""
    query = select(Form.id).join(Entry, Entry.edit_id == Form.approval)
    query = query.where(
        Form.period_id.in_((period.id, period.incident.whole.id)),
        Entry.number > edition.entry_number,
    )
    # Most editions are never corrected, and then no more is read.
    if not (newer := set(db.session.scalars(query))):
        return []
    published = {item.form for item in edition.record.items}
    found: dict[str, Item] = {}
    for line in lines_of(period, choices_of(period)):
        if line.item.form in newer and (line.chosen or line.item.form in published):
            found.setdefault(line.item.form, line.item)
    return list(found.values())


def superseded_since(edition: Edition) -> list[Item]:
    """The forms that an edition has, and that are no longer in force."""
    items = [item for item in edition.record.items if item.form and not item.view]
    query = select(Form.id).where(Form.id.in_([item.form for item in items]))
    superseded = set(db.session.scalars(query.filter_by(stage=lifecycle.SUPERSEDED)))
    return [item for item in items if item.form in superseded]


def as_it_stands(edition: Edition) -> Record:
    """Its record, with each attachment that has since been kept out of the public edition."""
    record = edition.record
    if not record.uploads:
        return record
    kept = choices_of(db.session.get_one(Period, edition.period_id)).kept_from_public
    items = (replace(item, sensitive=True) if item.key in kept else item for item in record.items)
    return replace(record, items=tuple(items))


def move(period: Period, key: str, by: int) -> None:
    with choosing(period) as choices:
        choices.order = keys_of(period, choices)
        if key in choices.order:
            index = choices.order.index(key)
            choices.order.insert(max(index + by, 0), choices.order.pop(index))


def attach(period: Period, title: str, pdf: bytes, pages: int, on_cover: bool) -> None:
    key, digest = attachments.store(period, pdf)
    with choosing(period) as choices:
        if on_cover:
            _detach(period, choices, choices.picture)
            choices.picture = key
        else:
            choices.order = [*keys_of(period, choices), key]
        choices.uploads[key] = Item(key, title, digest, pages=pages)


def detach(period: Period, key: str) -> None:
    with choosing(period) as choices:
        _detach(period, choices, key)


def _detach(period: Period, choices: Choices, key: str) -> None:
    if removed := choices.uploads.pop(key, None):
        if removed.sensitive:
            choices.removed_sensitive.append(key)
        published = (item.key for edition in editions_of(period) for item in edition.record.uploads)
        attachments.discard(period, key, {*choices.uploads, *published})


def _form_lines(period: Period) -> Iterator[Line]:
    forms = [form for _, form in forms_of([period, period.incident.whole])]
    signed = db.session.execute(
        select(Signature.form_id, Signature.block)
        .join(Form, (Form.id == Signature.form_id) & (Form.released == Signature.revision))
        .where(Form.id.in_([form.id for form in forms]))
        .order_by(Signature.entry_number)
    ).all()
    for form in forms:
        declaration = FORMS[form.kind]
        title = f"{declaration.number} {declaration.title}"
        item = Item(
            form.name,
            f"{title}, {label}" if (label := _label(form)) else title,
            form=form.id,
            revision=form.released,
            approval=form.approval,
            signatures=tuple(block for form_id, block in signed if form_id == form.id),
        )
        yield Line(item, form.kind in USUAL_ORDER, form)
        for drawn in declaration.also_in_plan:
            yield Line(
                replace(item, key=drawn.kind, title=drawn.title, view=drawn.view), True, form
            )


def _label(form: Form) -> str:
    """The row's own label follows the draft, which may name another division by now."""
    path = FORMS[form.kind].one_for_each
    if not (path and form.released):
        return form.label
    return plain(db.session.get_one(Revision, (form.id, form.released)).content()[path])[:60]


def _usual_place(line: Line) -> tuple[int, str]:
    kind = kind_of(line.item.key)
    rank = USUAL_ORDER.index(kind) if kind in USUAL_ORDER else len(USUAL_ORDER)
    return rank, re.sub(r"\d+", lambda digits: digits[0].zfill(6), line.item.key)
