"""The app factory."""

import os
import secrets
from datetime import timedelta
from pathlib import Path

from flask import Flask
from htmx_flask import Htmx
from sqlalchemy.exc import OperationalError
from werkzeug.middleware.proxy_fix import ProxyFix

from webapp import views
from webapp.ics import limits
from webapp.resources import TEMPLATES
from webapp.settings import CannotStart, Settings
from webapp.store import demo
from webapp.store.database import connect, db
from webapp.store.migrate import migrate

SIGNED_IN_FOR = timedelta(days=30)


def create_app(settings: Settings | None = None) -> Flask:
    settings = settings or Settings.from_environment()
    app = Flask(__name__, template_folder=TEMPLATES, static_folder=None)
    app.config.update(
        SETTINGS=settings,
        SECRET_KEY=_secret_key(settings.data),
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
        migrate(db.engine, lambda: None)
    except OperationalError as error:
        raise CannotStart(f"The database cannot be opened: {error.orig}") from error
    if settings.demo:
        demo.fill()


def _secret_key(data: Path) -> str:
    file = data / "secret-key"
    try:
        data.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not file.exists():
            _write_once(file, secrets.token_hex())
        return os.environ.get("AIRBOSS_SECRET_KEY") or file.read_text()
    except OSError as error:
        raise CannotStart(f"The data folder {data} cannot be used: {error.strerror}.") from error


def _write_once(file: Path, text: str) -> None:
    """Of two processes that start together, one wins, and neither reads half a file."""
    whole = file.with_suffix(f".{os.getpid()}")
    with open(whole, "w", opener=lambda path, flags: os.open(path, flags, 0o600)) as stream:
        stream.write(text)
        stream.flush()
        os.fsync(stream.fileno())
    try:
        os.link(whole, file)
    except FileExistsError:
        pass
    except OSError:
        # A memory stick's file system has no links.
        whole.replace(file)
    whole.unlink(missing_ok=True)
