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
    directory,
    errors,
    exporting,
    forms,
    guards,
    health,
    history,
    iap,
    iap_archive,
    iap_assembly,
    importing,
    incidents,
    invitations,
    now,
    paper,
    people,
    rationing,
    request_log,
    saved,
    sessions,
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
    directory,
    exporting,
    forms,
    health,
    history,
    iap,
    iap_archive,
    iap_assembly,
    importing,
    incidents,
    invitations,
    now,
    paper,
    people,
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
    for module in (
        request_log,
        compression,
        templating,
        guards,
        rationing,
        sessions,
        access,
        errors,
    ):
        module.install(app)
    for module in PAGES:
        app.register_blueprint(module.blueprint)
