"""For a WSGI server of one's own. `docs/deploying.md` lists the settings."""

from webapp.app import create_app

app = create_app()
