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
    iap,
    iap_archive,
    iap_assembly,
    incidents,
    invitations,
    now,
    paper,
    saved,
    setup,
    sharing,
    sync,
    team,
    templating,
    tokens,
    tracking,
    updates,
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
    iap,
    iap_archive,
    iap_assembly,
    incidents,
    invitations,
    now,
    paper,
    saved,
    setup,
    sharing,
    sync,
    team,
    tokens,
    tracking,
    updates,
)


def register(app: Flask) -> None:
    for module in (compression, templating, guards, access, errors):
        module.install(app)
    for module in PAGES:
        app.register_blueprint(module.blueprint)
