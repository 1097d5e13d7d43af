"""For a WSGI server of one's own. `docs/running/deploying.md` lists the settings."""

import sys

from webapp.app import create_app
from webapp.store.backups import backup_timer
from webapp.store.db.database import db
from webapp.views.team.setup import first_run_path

app = create_app()
if path := first_run_path(app):
    print(f"To create the first administrator, open {path} on this server.", file=sys.stderr)
with app.app_context():
    # A server that forks after loading the app must not hand one connection to several workers.
    db.engine.dispose()
backup_timer.start(app)
