"""The demo's incident, grown to a large one or to a multiple of that. All of it is invented."""

from datetime import datetime, timedelta

from sqlalchemy import select

from webapp.ics import periods
from webapp.ics.content import Content
from webapp.store.db.database import db
from webapp.store.db.models import Incident, Period, User
from webapp.store.team import accounts, incidents
from webapp.store.writing import log
from webapp.store.writing.edits import RawEdit, new_edit
from webapp.store.writing.forms import OpenForm
from webapp.store.writing.receiving import receive
from webapp.store.writing.server_edits import edits_to_reach

PERIODS, DEVICES, DIVISIONS = 60, 200, 25
ROWS = {
    "ics220": {"helicopters": 30, "fixed_wing": 20, "missions": 40},
    "ics203": {"divisions": DIVISIONS},
    "ics215": {"assignments": DIVISIONS},
    "ics205a": {"contacts": 300},
    "ics211": {"resources": 1500},
}
UNLIKE = {
    "n_number": "N1{n}",
    "call_sign": "H-{n}",
    "name": "Pat Sample{n}",
    "division": "Division {n}",
}
EVERY_POSITION = ("AOBD", "OSC", "PSC", "RESL", "COML")


def enlarged(content: Content, counts: dict[str, int], times: int = 1) -> Content:
    """With each of those lists made of so many variations on its first row."""
    grown = Content(dict(content.values), dict(content.rows))
    for key, count in counts.items():
        model = f"{key}.{content.rows[key][0]}."
        values = {
            p.removeprefix(model): v for p, v in content.values.items() if p.startswith(model)
        }
        inner = {
            p.removeprefix(model): ids for p, ids in content.rows.items() if p.startswith(model)
        }
        grown.values = {p: v for p, v in grown.values.items() if not p.startswith(f"{key}.")}
        grown.rows[key] = [f"x{n}" for n in range(count * times)]
        for n, row_id in enumerate(grown.rows[key]):
            row = {k: UNLIKE[k].format(n=n) if k in UNLIKE else v for k, v in values.items()}
            grown.values |= {f"{key}.{row_id}.{k}": value for k, value in row.items()}
            grown.rows |= {f"{key}.{row_id}.{k}": ids for k, ids in inner.items()}
    return grown


def the_incident() -> tuple[Incident, Period]:
    incident = db.session.scalars(select(Incident).order_by(Incident.created_at)).first()
    assert incident
    period = incident.current_period()
    assert period
    return incident, period


def send(edits: list[RawEdit]) -> None:
    author = accounts.find_user("aobd")
    assert author
    refused = [receipt for receipt in receive(edits, author) if "refusal" in receipt]
    assert not refused, refused[0]


def write(period: Period, name: str, content: Content) -> None:
    form = OpenForm(period, name)
    send(edits_to_reach(form, content))
    seen = OpenForm(period, name).draft.content().as_json()
    for action in form.declaration.actions:
        if action.signs and action.target and not action.by_voice:
            signed = {"content": seen, "values": {"signature": "Dana Whitfield"}}
            send([new_edit("act", form.row.id, action=action.name, **signed)])


def grow(times: int = 1) -> None:
    """Call it in a demo's app context. The account `aobd` then holds every writing position."""
    incident, period = the_incident()
    with log.writing():
        author = accounts.find_user("aobd")
        assert author
        incidents.set_positions(incident, author, EVERY_POSITION)
        for n in range(DEVICES):
            user = User(username=f"crew{n}", name=f"Crew {n}", is_demo=True)
            user.password_hash = author.password_hash
            db.session.add(user)
            db.session.flush()
            incidents.set_positions(incident, user, ["HEBM" if n < DEVICES // 10 else "PILOT"])
    for name, counts in ROWS.items():
        owner = incident.whole if name == "ics211" else period
        write(owner, name, enlarged(OpenForm(owner, name).draft.content(), counts, times))
    model = OpenForm(period, "ics204-a").draft.content()
    for n in range((DIVISIONS - 3) * times):
        write(period, f"ics204-{n}", model.with_values({"division": f"Division {n}"}))
    add_earlier_periods(PERIODS - 2)


def add_earlier_periods(count: int) -> None:
    """Each with a started ICS 220."""
    incident, _ = the_incident()
    first = datetime.fromisoformat(incident.periods[0].starts)
    days = [(first - timedelta(days=n)).strftime(periods.MOMENT) for n in range(count + 1)]
    row = {"path": "helicopters.h1", "values": {"n_number": "N205HX"}}
    send(
        [
            new_edit("add", f"{incident.id}/{periods.key_of(starts)}/ics220", until=ends, **row)
            for starts, ends in zip(days[1:], days, strict=False)
        ]
    )
