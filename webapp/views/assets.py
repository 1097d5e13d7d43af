"""The app's own files, under a version that changes whenever any of them does."""

import hashlib
import json
from functools import cache
from pathlib import Path

from flask import Blueprint, Response, abort, jsonify, render_template, send_file, url_for

from webapp.ics.forms import FORMS
from webapp.ics.positions import TITLES
from webapp.printing.sheets import sheet_json
from webapp.resources import ROOT, SERVICE_WORKER, STATIC, TEMPLATES
from webapp.views.access import public

# Python reads these from the registry on Windows, where scripts are often plain text.
MEDIA_TYPES = {
    ".js": "text/javascript",
    ".css": "text/css",
    ".json": "application/json",
    ".svg": "image/svg+xml",
    ".png": "image/png",
    ".ttf": "font/ttf",
}
FOREVER = "public, max-age=31536000, immutable"

blueprint = Blueprint("assets", __name__)


@cache
def files() -> dict[str, Path]:
    found = (path for folder in (STATIC, SERVICE_WORKER) for path in sorted(folder.rglob("*")))
    return {
        path.relative_to(ROOT).as_posix(): path
        for path in found
        if path.suffix in MEDIA_TYPES and path.name != "tsconfig.json"
    }


@cache
def declarations() -> dict[str, str]:
    return {
        # Not sorted: the order of a declaration's keys is the order of the form.
        f"static/forms/{kind}.json": json.dumps(
            {"form": form.as_json(), "sheet": sheet_json(kind), "titles": TITLES},
            separators=(",", ":"),
        )
        for kind, form in FORMS.items()
    }


@cache
def app_version() -> str:
    digest = hashlib.sha256("".join(declarations().values()).encode())
    for path in (*files().values(), *sorted(TEMPLATES.rglob("*.html"))):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:10]


def asset(name: str) -> str:
    return url_for("assets.file", version=app_version(), name=f"static/{name}")


@blueprint.get("/assets/<version>/<path:name>")
@public
def file(version: str, name: str) -> Response:
    if name in files():
        response = send_file(files()[name], MEDIA_TYPES[Path(name).suffix])
    elif name in declarations():
        response = Response(declarations()[name], mimetype="application/json")
    elif name == "index.json":
        response = jsonify([*files(), *declarations()])
    else:
        abort(404)
    # A page that was open during an upgrade gets today's file, which must not be kept as the old.
    response.headers["Cache-Control"] = FOREVER if version == app_version() else "no-store"
    return response


@blueprint.get("/service-worker.js")
@public
def service_worker() -> Response:
    """A worker serves only what lies below its address, and is renewed when its text changes."""
    main = url_for("assets.file", version=app_version(), name="service_worker/main.js")
    response = Response(f'import "{main}";\n', mimetype="text/javascript")
    # Browsers would ask again after each page. Devices hear of a new version when they sync.
    response.cache_control.max_age = 24 * 60 * 60
    return response


@blueprint.get("/manifest.webmanifest")
@public
def web_manifest() -> Response:
    return Response(render_template("manifest.json"), mimetype="application/manifest+json")


@blueprint.get("/offline")
@public
def offline() -> str:
    return render_template("offline.html")


@blueprint.get("/health")
@public
def health() -> Response:
    return jsonify(status="ok")
