"""Thin blueprints: load, authorize, call, render."""

from flask import Flask

from webapp.views import (
    access,
    accounts,
    assets,
    backups,
    camp,
    device,
    errors,
    forms,
    guards,
    history,
    incidents,
    now,
    paper,
    setup,
    sync,
    team,
    templating,
)

PAGES = (
    paper,
    accounts,
    assets,
    backups,
    camp,
    device,
    forms,
    history,
    incidents,
    now,
    setup,
    sync,
    team,
)


def register(app: Flask) -> None:
    for module in (templating, guards, access, errors):
        module.install(app)
    for module in PAGES:
        app.register_blueprint(module.blueprint)
