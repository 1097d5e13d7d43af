"""Airboss: offline-first ICS forms. `webapp.app.create_app` builds the web application."""

from webapp import released

released.install()
