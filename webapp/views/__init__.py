"""Thin blueprints: load, authorize, call, render."""

from flask import Flask

from webapp.views import api
from webapp.views.forms import (
    distributing,
    exporting,
    form_templates,
    history,
    importing,
    pages,
    updates,
)
from webapp.views.helibase import pages as helibase
from webapp.views.helibase import record, tracking
from webapp.views.http import (
    access,
    assets,
    background_limit,
    compression,
    errors,
    guards,
    health,
    request_log,
    sessions,
    templating,
)
from webapp.views.iap import archive, assembly, reading, sharing, sheet_codes
from webapp.views.server import backups, camp
from webapp.views.sync import device, now, restores, routes
from webapp.views.team import (
    accounts,
    administering,
    directory,
    incidents,
    invitations,
    people,
    setup,
    tokens,
)

PAGES = (
    *(api, assets, health),
    *(accounts, administering, directory, incidents, invitations, people, setup, tokens),
    *(distributing, exporting, form_templates, history, importing, pages, updates),
    *(archive, assembly, reading, sharing, sheet_codes),
    *(helibase, record, tracking),
    *(device, now, restores, routes),
    *(backups, camp),
)
AROUND_EACH_REQUEST = (
    *(request_log, compression, templating, guards),
    *(background_limit, sessions, access, errors),
)
"""In the order in which a request meets them."""


def register(app: Flask) -> None:
    for module in AROUND_EACH_REQUEST:
        module.install(app)
    for module in PAGES:
        app.register_blueprint(module.blueprint)
