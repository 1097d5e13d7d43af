"""Thin blueprints: load, authorize, call, render."""

from flask import Flask

from webapp.views import (
    access,
    accounts,
    api,
    assets,
    backups,
    camp,
    compression,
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
    tokens,
    tracking,
)

PAGES = (
    accounts,
    api,
    assets,
    backups,
    camp,
    device,
    forms,
    history,
    incidents,
    now,
    paper,
    setup,
    sync,
    team,
    tokens,
    tracking,
)


def register(app: Flask) -> None:
    for module in (compression, templating, guards, access, errors):
        module.install(app)
    for module in PAGES:
        app.register_blueprint(module.blueprint)
