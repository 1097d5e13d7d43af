"""What the helibase log reads of an incident's ICS 220s: each period's approved revision."""

from datetime import date, timedelta

from sqlalchemy import select

from webapp.ics.content import Content
from webapp.ics.helibase.context import BRIEFLY, READ
from webapp.ics.helibase.declaration import Json
from webapp.ics.lifecycle import SUPERSEDED
from webapp.store.db.database import db
from webapp.store.db.models import Form, Incident, Period, Revision
from webapp.store.writing.versions import version_of

WHOM_TO_CALL = frozenset(
    (
        "personnel",
        "other_personnel",
        "position",
        "name",
        "phone",
        "bases",
        "frequencies",
        "am",
        "fm",
    )
)
"""The lists and keys that the overdue alarm shows, besides what the log reads."""


def yesterday_of(incident: Incident) -> str:
    return str(date.fromisoformat(incident.now()[:10]) - timedelta(days=1))


def _approved(incident: Incident) -> list[tuple[Period, Revision]]:
    query = (
        select(Period, Revision)
        .join(Form, Form.period_id == Period.id)
        .join(Revision, (Revision.form_id == Form.id) & (Revision.number == Form.released))
        .where(Period.incident_id == incident.id, Form.kind == "ics220", Form.stage != SUPERSEDED)
        .order_by(Period.starts)
    )
    return [(period, revision) for period, revision in db.session.execute(query)]


def plans_version(incident: Incident) -> str:
    listed = [(period.starts, period.ends, one.digest) for period, one in _approved(incident)]
    return version_of(listed, incident.time_zone, yesterday_of(incident))


def plans_of(incident: Incident) -> list[Json]:
    """As `context_of` takes them."""
    return [
        {"starts": period.starts, "ends": period.ends, "content": revision.content()}
        for period, revision in _approved(incident)
    ]


def plans_for_device(incident: Incident, positions: list[str]) -> list[Json]:
    """Of a period that is long over, only which aircraft it had and where."""
    yesterday = yesterday_of(incident)
    # An administrator with no position is not on the incident, and gets no phone numbers.
    read = READ | WHOM_TO_CALL if positions else READ - {"contact"}
    return [
        plan | {"content": _part(plan["content"], read if plan["ends"] >= yesterday else BRIEFLY)}
        for plan in plans_of(incident)
    ]


def _part(content: Content, keys: frozenset[str]) -> Json:
    def is_read(path: str) -> bool:
        return path.partition(".")[0] in keys and path.rpartition(".")[2] in keys

    return {
        "values": {path: text for path, text in content.values.items() if is_read(path)},
        "rows": {name: rows for name, rows in content.rows.items() if name in keys},
    }
