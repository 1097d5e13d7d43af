"""Airboss: offline-first ICS forms. `webapp.app.create_app` builds the web application."""
