"""The app factory."""

from flask import Flask
from htmx_flask import Htmx
from sqlalchemy import Connection
from sqlalchemy.exc import DBAPIError
from werkzeug.middleware.proxy_fix import ProxyFix

from webapp import views
from webapp.ics import limits
from webapp.resources import TEMPLATES
from webapp.settings import CannotStart, Settings
from webapp.store import demo
from webapp.store.backups import backup
from webapp.store.backups.backup_file import BackupError
from webapp.store.db.database import connect, db, place_of
from webapp.store.db.keys import secret_key
from webapp.store.db.migrate import migrate
from webapp.store.team.sign_ins import SIGNED_IN_FOR


def create_app(settings: Settings | None = None) -> Flask:
    settings = settings or Settings.from_environment()
    app = Flask(__name__, template_folder=TEMPLATES, static_folder=None)
    app.config.update(
        SETTINGS=settings,
        SECRET_KEY=secret_key(settings.data),
        MAX_CONTENT_LENGTH=limits.REQUEST_BYTES,
        PERMANENT_SESSION_LIFETIME=SIGNED_IN_FOR,
        SESSION_COOKIE_NAME="airboss_session",
        SESSION_COOKIE_SAMESITE="Lax",
        # A late answer to one person's poll must not put their cookie back over the next person's.
        SESSION_REFRESH_EACH_REQUEST=False,
    )
    if settings.behind_proxy:
        app.wsgi_app = ProxyFix(app.wsgi_app, x_host=1)  # type: ignore[method-assign]
    connect(app, settings.database_url)
    with app.app_context():
        _prepare_database(settings)
    Htmx(app)
    views.register(app)
    return app


def _prepare_database(settings: Settings) -> None:
    try:
        migrate(db.engine, lambda connection: _back_up_first(connection, settings))
        if settings.demo:
            demo.fill()
    except DBAPIError as error:
        raise CannotStart(f"Cannot use {place_of(db.engine)}: {error.orig}") from error


def _back_up_first(connection: Connection, settings: Settings) -> None:
    try:
        with backup.using_folder(settings):
            backup.keep(connection, settings, backup.UPGRADE)
    except BackupError as error:
        raise CannotStart(f"{error} The database is upgraded only after a backup.") from error
