"""Two invented incidents to try Airboss on: a small one with a whole plan, and a large fire."""

import secrets
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from functools import cache
from importlib.resources import files

from sqlalchemy import select
from werkzeug.security import generate_password_hash

from webapp.exchange.form_file import read_form_file
from webapp.ics import periods
from webapp.ics.addresses import HELIBASE, Address
from webapp.ics.copy import Copy
from webapp.ics.forms import form_named
from webapp.ics.helibase.clock import Clock
from webapp.ics.positions import acting_as
from webapp.settings import CannotStart
from webapp.store import demo_flying
from webapp.store.db.database import db
from webapp.store.db.models import Incident, Ledger, Period, User, random_id
from webapp.store.helibase.events import events_of
from webapp.store.iap import publishing
from webapp.store.iap.contents import next_record
from webapp.store.team.incidents import set_positions
from webapp.store.writing import log
from webapp.store.writing.edits import RawEdit, new_edit
from webapp.store.writing.forms import OpenForm
from webapp.store.writing.receiving import Batch
from webapp.store.writing.server_edits import edits_to_reach
from webapp.store.writing.starting import DETAILS, start_period

PASSWORD = "demo"
ACCOUNTS = {
    "admin": ("Alex Marsh", ""),
    "aobd": ("Dana Whitfield", "AOBD"),
    "osc": ("Jo Lindqvist", "OSC"),
    "hebm": ("Kit O'Neil", "HEBM"),
    "psc": ("Ari Feld", "PSC"),
    "resl": ("Noor Rahman", "RESL"),
    "coml": ("Eli Sandoval", "COML"),
    "docl": ("Drew Castillo", "DOCL"),
    "ic": ("Robin Achebe", "IC"),
    "sof": ("Terry Blum", "SOF"),
    "medl": ("Bo Kealoha", "MEDL"),
    "pilot": ("Riley Stone", "PILOT"),
    "abro": ("Sasha Imani", "ABRO"),
    "hmgb": ("Toni Vega", "HMGB"),
    "divs": ("Gale Prescott", "DIVS"),
}
LOGGED_BY = {"request": "DIVS", "aircraft": "HMGB"}
"""Who logs a kind of event, where it is not the radio operator."""
LARGE_FIRE, LARGE_FIRE_ID = "granite-creek", "000000000412"
"""The folder of the second incident's samples, and its id."""
DAY = timedelta(days=1)


def fill() -> None:
    """Fills an empty database. One that was filled on an earlier day gets a current period."""
    with log.writing() as ledger:
        if db.session.scalar(select(User.id).limit(1)) and not is_demo():
            raise CannotStart("--demo needs an empty data folder, and this one holds real data.")
        newcomers = _add_team()
        first = db.session.scalar(select(Incident).order_by(Incident.created_at).limit(1))
        small = first or _add_incident(random_id(), _samples())
        _join(small, newcomers, home=small)
        _write_and_sign(ledger, small.whole, _samples())
        if today := _add_days(ledger, small, _samples(), days=2):
            _publish(ledger, today)
            fly(ledger, small, demo_flying.cedar_gulch, days=7)
        add_large_fire(ledger, small, newcomers)


def add_large_fire(ledger: Ledger, home: Incident, newcomers: Sequence[User] = ()) -> None:
    large = db.session.get(Incident, LARGE_FIRE_ID)
    if large is None:
        large = _add_incident(LARGE_FIRE_ID, _samples(LARGE_FIRE), home)
        large.layout = "wildfire"
    _join(large, newcomers, home)
    if _add_days(ledger, large, _samples(LARGE_FIRE), days=1):
        fly(ledger, large, demo_flying.granite_creek, days=2)


@cache
def _samples(folder: str = "") -> dict[str, Copy]:
    found = sorted(files("webapp").joinpath("samples", folder).iterdir(), key=str)
    forms = (file for file in found if file.is_file() and file.name.startswith("ics"))
    return {file.name.removesuffix(".json"): read_form_file(file.read_bytes())[0] for file in forms}


def _add_incident(id_: str, samples: dict[str, Copy], home: Incident | None = None) -> Incident:
    incident = Incident(id=id_, **{k: samples["ics220"].content[f"incident.{k}"] for k in DETAILS})
    incident.add_to(db.session)
    _join(
        incident, db.session.scalars(select(User).filter_by(is_demo=True)).all(), home or incident
    )
    return incident


def _join(incident: Incident, people: Sequence[User], home: Incident) -> None:
    """`/now/…` leads them to `home` until they open another incident."""
    for user in people:
        user.last_incident_id = user.last_incident_id or home.id
        if position := ACCOUNTS.get(user.username, ("", ""))[1]:
            set_positions(incident, user, [position])


def _add_days(
    ledger: Ledger, incident: Incident, samples: dict[str, Copy], days: int
) -> Period | None:
    """Periods from 0600 to 0600, up to the one under way. Gives that one, if it is new."""
    now = datetime.fromisoformat(incident.now())
    morning = (now - timedelta(hours=6)).replace(hour=6, minute=0)
    period = None
    for start in (morning - DAY * back for back in reversed(range(days))):
        starts, ends = (moment.strftime(periods.MOMENT) for moment in (start, start + DAY))
        address, period = Address(incident.id, periods.key_of(starts)), None
        if not incident.closed_at and not db.session.get(Period, address.period_id):
            period = start_period(address, ends)
            _write_and_sign(ledger, period, samples)
    return period


def is_demo() -> bool:
    return db.session.scalar(select(User.id).filter_by(is_demo=True).limit(1)) is not None


def retire() -> None:
    """Call it while `log.writing`, when a demo's folder is put to real use.

    Its accounts stay, as the log names them, but a later `--demo` must not open the real data.
    """
    for user in db.session.scalars(select(User).filter_by(is_demo=True)).all():
        user.password_hash, user.session_key = "", secrets.token_hex()
        user.username = f"{user.username}.{user.id}"
        user.is_demo = user.is_admin = False


def _add_team() -> list[User]:
    """Those who are missing: a folder from an earlier version has fewer accounts."""
    known = set(db.session.scalars(select(User.username)))
    password_hash = generate_password_hash(PASSWORD) if ACCOUNTS.keys() - known else ""
    added = [
        User(username=username, name=name, password_hash=password_hash, is_admin=not position)
        for username, (name, position) in ACCOUNTS.items()
        if username not in known
    ]
    for user in added:
        user.is_demo = True
        db.session.add(user)
    db.session.flush()
    return added


def fly(ledger: Ledger, incident: Incident, script: demo_flying.Script, days: int) -> None:
    """Carries the helibase log on from its last event, which may be a visitor's, until now."""
    clock, address = Clock(incident.time_zone), str(Address(incident.id, HELIBASE))
    since = max((clock.instant(one["at"]) or 0 for one in events_of(incident.id)), default=None)
    now = clock.instant(incident.now()) or 0
    edits = defaultdict(list)
    for event in demo_flying.flying(script, incident.id, clock, days, since, now):
        edit = new_edit("event", address, id=event["id"], values=event)
        edits[LOGGED_BY.get(event["kind"], "ABRO")].append(edit)
    for position, made in edits.items():
        _send(ledger, (position,), made)


def _write_and_sign(ledger: Ledger, period: Period, samples: dict[str, Copy]) -> None:
    for name, sample in samples.items():
        declaration = form_named(name, of_whole_incident=not period.starts)
        if declaration is None or (form := OpenForm(period, name)).started:
            continue
        _send(ledger, declaration.grants[0].positions, edits_to_reach(form, sample.content))
        content = OpenForm(period, name).draft.content().as_json()
        for action in (
            action
            for action in declaration.actions
            if action.signs in declaration.signatures and not action.after
        ):
            signed = {"content": content, "values": {"signature": _holder(action.positions).name}}
            _send(
                ledger,
                action.positions,
                [new_edit("act", form.row.id, action=action.name, **signed)],
            )


def _publish(ledger: Ledger, period: Period) -> None:
    """The forms stay as they were signed, so that a visitor can take each one further."""
    with suppress(publishing.CannotPublish):
        publishing.freeze(ledger, period, next_record(period), _holder(("PSC",)), "PSC")


def _holder(positions: tuple[str, ...]) -> User:
    usernames = {position: username for username, (_, position) in ACCOUNTS.items()}
    username = usernames[acting_as(list(usernames), positions) or ""]
    return db.session.scalars(select(User).filter_by(username=username)).one()


def _send(ledger: Ledger, positions: tuple[str, ...], edits: list[RawEdit]) -> None:
    batch = Batch(ledger, _holder(positions), None)
    # A visitor may have changed the demo's team, and then the new period's form stays blank.
    batch.take(edits)
    batch.save()
