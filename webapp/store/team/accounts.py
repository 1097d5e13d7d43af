"""People and their passwords."""

import re
import secrets
import threading
from functools import cache

from sqlalchemy import select
from werkzeug.security import check_password_hash, generate_password_hash

from webapp.store.db.database import db
from webapp.store.db.models import User, utc_now
from webapp.store.invalid import Invalid, line_problem, refuse_if_any
from webapp.store.team import sign_ins
from webapp.store.writing import log

USERNAME = re.compile(r"\w[\w.@-]{0,63}")
NAME_CHARACTERS = 100
SHORTEST_PASSWORD = 8

# Each check takes 32 MB, and a whole crew signs in at once after a briefing.
_checking = threading.Semaphore(2)


def as_stored(username: str) -> str:
    # A tablet's keyboard capitalizes the first letter and adds a space.
    return username.strip().lower()


def find_user(username: str) -> User | None:
    username = as_stored(username)
    if not USERNAME.fullmatch(username):
        return None
    return db.session.scalar(select(User).filter_by(username=username))


def everyone() -> list[User]:
    return list(db.session.scalars(select(User).order_by(User.name)))


def add_user(username: str, name: str, password: str) -> User:
    """Call it while `log.writing`."""
    username, name = as_stored(username), name.strip()
    refuse_if_any(
        username=_username_problem(username),
        name=line_problem(name, "the person's name, as it should be signed", NAME_CHARACTERS),
        password=_password_problem(password),
    )
    user = User(username=username, name=name, password_hash=generate_password_hash(password))
    db.session.add(user)
    db.session.flush()
    return user


def set_password(user: User, password: str) -> None:
    """Signs the person out on every device. Their unsent edits wait there for the new password."""
    refuse_if_any(password=_password_problem(password))
    user.password_hash = generate_password_hash(password)
    user.session_key = secrets.token_hex()


def authenticate(username: str, password: str) -> User | None:
    user = find_user(username)
    # An unknown name takes as long as a wrong password.
    with _checking:
        matches = check_password_hash(user.password_hash if user else _decoy_hash(), password)
    return user if matches else None


def close(user: User) -> None:
    """The account stays, as the log names it, and so do its positions, for a reopening."""
    with log.writing():
        if administrators() == [user]:
            raise Invalid({"account": "Make someone else an administrator first."})
        user.closed_at = utc_now()
        sign_ins.revoke_all(user)


def reopen(user: User) -> None:
    with log.writing():
        user.closed_at = ""


def administrators() -> list[User]:
    return list(db.session.scalars(select(User).filter_by(is_admin=True, closed_at="")))


def _username_problem(username: str) -> str:
    if not USERNAME.fullmatch(username):
        return "Use up to 64 letters, digits, dots or dashes, with no spaces. Begin with a letter."
    return "Someone has this username already." if find_user(username) else ""


def _password_problem(password: str) -> str:
    too_short = len(password) < SHORTEST_PASSWORD
    return f"Use {SHORTEST_PASSWORD} characters or more." if too_short else ""


@cache
def _decoy_hash() -> str:
    return generate_password_hash(secrets.token_hex())
