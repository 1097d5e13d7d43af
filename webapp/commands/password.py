"""`airboss password`."""

import sys
from pathlib import Path

import click
from flask import Flask

from webapp.commands._storage import Failed, data_option, explaining_failure
from webapp.settings import Settings
from webapp.store.db.database import connect, db
from webapp.store.db.migrate import existing, schema_of, schemas
from webapp.store.invalid import Invalid
from webapp.store.team import accounts
from webapp.store.writing import log


@click.command("password")
@click.argument("username")
@data_option
@click.option("--admin", is_flag=True, help="Also open the account, and make it an administrator.")
def command(username: str, data: Path | None, admin: bool) -> None:
    """Give a person a new password, even while serving.

    It asks for the password, or reads one line from standard input.
    """
    with explaining_failure():
        url = Settings.from_environment(data).database_url
        with existing(url).connect() as connection:
            if schema_of(connection) != schemas()[-1]:
                raise Failed("This data is from an earlier version. Start the server once first.")
        app = Flask(__name__)
        connect(app, url)
        with app.app_context():
            try:
                _reset(username, admin)
            except Invalid as invalid:
                raise Failed(f"{invalid} Nothing has changed.") from invalid
            finally:
                db.session.close()
                db.engine.dispose()


def _reset(username: str, admin: bool) -> None:
    user = accounts.find_user(username)
    if user is None:
        names = ", ".join(one.username for one in accounts.administrators()) or "none yet"
        raise Failed(f"Nobody has the username {username!r}. Administrators: {names}.")
    # An open transaction would hold up a migration or a restore for as long as the prompt waits.
    db.session.rollback()
    password = _ask()
    with log.writing():
        accounts.set_password(user, password)
        if admin:
            user.is_admin, user.closed_at = True, ""
    click.echo(f"The password of {user.username} is changed. Their devices will ask for it.")
    if admin:
        click.echo(f"{user.username} is an administrator.")
    if user.closed_at:
        click.echo("The account is closed. An administrator can reopen it, under People.")


def _ask() -> str:
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    return str(click.prompt("New password", hide_input=True, confirmation_prompt=True))
