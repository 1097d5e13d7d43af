"""An invented incident to try Airboss on."""

import secrets
from contextlib import suppress
from datetime import datetime, timedelta
from functools import cache
from importlib.resources import files

from sqlalchemy import select
from werkzeug.security import generate_password_hash

from webapp.exchange.form_file import read_form_file
from webapp.ics import periods
from webapp.ics.copy import Copy
from webapp.ics.forms import form_named
from webapp.ics.positions import acting_as
from webapp.settings import CannotStart
from webapp.store import log, publishing
from webapp.store.database import db
from webapp.store.edits import RawEdit, new_edit
from webapp.store.forms import OpenForm
from webapp.store.incidents import set_positions
from webapp.store.lineups import next_record
from webapp.store.models import Incident, Ledger, Period, User
from webapp.store.receiving import Batch
from webapp.store.rewriting import edits_to_reach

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
}
DAY = timedelta(days=1)


def fill() -> None:
    """Fills an empty database. One that was filled on an earlier day gets a current period."""
    samples = _samples()
    with log.writing() as ledger:
        if not db.session.scalar(select(User.id).limit(1)):
            _add_team(samples["ics220"])
        elif not is_demo():
            raise CannotStart("--demo needs an empty data folder, and this one holds real data.")
        incident = db.session.scalars(select(Incident).order_by(Incident.created_at)).first()
        assert incident
        now = datetime.fromisoformat(incident.now())
        morning = (now - timedelta(hours=6)).replace(hour=6, minute=0)
        _write_and_sign(ledger, incident.whole, samples)
        for start in (morning - DAY, morning):
            starts, ends = (moment.strftime(periods.MOMENT) for moment in (start, start + DAY))
            period_id = f"{incident.id}/{periods.key_of(starts)}"
            if not db.session.get(Period, period_id):
                period = Period(id=period_id, incident_id=incident.id, starts=starts, ends=ends)
                db.session.add(period)
                db.session.flush()
                _write_and_sign(ledger, period, samples)
                if start == morning:
                    _publish(ledger, period)


@cache
def _samples() -> dict[str, Copy]:
    found = sorted(files("webapp").joinpath("samples").iterdir(), key=str)
    forms = (file for file in found if file.is_file())
    return {file.name.removesuffix(".json"): read_form_file(file.read_bytes())[0] for file in forms}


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


def _add_team(sample: Copy) -> None:
    keys = ("name", "number", "location", "time_zone")
    incident = Incident(**{key: sample.content[f"incident.{key}"] for key in keys})
    incident.add_to(db.session)
    password_hash = generate_password_hash(PASSWORD)
    for username, (name, position) in ACCOUNTS.items():
        user = User(username=username, name=name, password_hash=password_hash, is_demo=True)
        user.is_admin = not position
        db.session.add(user)
        db.session.flush()
        if position:
            set_positions(incident, user, [position])


def _write_and_sign(ledger: Ledger, period: Period, samples: dict[str, Copy]) -> None:
    for name, sample in samples.items():
        declaration = form_named(name, of_whole_incident=not period.starts)
        if declaration is None or (form := OpenForm(period, name)).started:
            continue
        _send(ledger, declaration.grants[0].positions, edits_to_reach(form, sample.content))
        content = OpenForm(period, name).draft.content().as_json()
        for action in (action for action in declaration.actions if action.signs):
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
