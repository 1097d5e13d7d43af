"""The app's own files, under a version that changes whenever any of them does."""

import hashlib
import json
import re
from functools import cache
from pathlib import Path
from posixpath import dirname, normpath

from flask import Blueprint, Response, abort, render_template, url_for

from webapp.ics.forms import FORMS
from webapp.ics.helibase.declaration import DECLARATION
from webapp.ics.positions import TITLES
from webapp.printing.helibase import record_json
from webapp.printing.sheets import sheet_json
from webapp.resources import ROOT, SERVICE_WORKER, STATIC, TEMPLATES
from webapp.views.http.access import public

# Python reads these from the registry on Windows, where scripts are often plain text.
MEDIA_TYPES = {
    ".js": "text/javascript",
    ".css": "text/css",
    ".json": "application/json",
    ".svg": "image/svg+xml",
    ".png": "image/png",
    ".ttf": "font/ttf",
}
BINARY = (".png", ".ttf")
IMPORT = re.compile(r'^(?:import|export|\}).* from "(\.[^"]+)";$', re.MULTILINE)
JSDOC = re.compile(r"^ */\*\*(?:(?!\*/).)*\*/$", re.MULTILINE | re.DOTALL)
COMMENT = re.compile(r"^ *//.*$", re.MULTILINE)
FOREVER = "public, max-age=31536000, immutable"

blueprint = Blueprint("assets", __name__)


@cache
def files() -> dict[str, bytes]:
    """Read once, so that a version always stands for the same bytes."""
    found = (path for folder in (STATIC, SERVICE_WORKER) for path in sorted(folder.rglob("*")))
    on_disk = {
        path.relative_to(ROOT).as_posix(): _served(path)
        for path in found
        if path.suffix in MEDIA_TYPES and path.name != "tsconfig.json"
    }
    on_disk["static/helibase.json"] = json.dumps(DECLARATION, separators=(",", ":")).encode()
    on_disk["static/record.json"] = json.dumps(record_json(), separators=(",", ":")).encode()
    return on_disk | {
        # Not sorted: the order of a declaration's keys is the order of the form.
        f"static/forms/{kind}.json": json.dumps(
            {"form": form.as_json(), "sheet": sheet_json(kind), "titles": TITLES},
            separators=(",", ":"),
        ).encode()
        for kind, form in FORMS.items()
    }


def _served(path: Path) -> bytes:
    """The app's scripts go without comments, over a quarter of their weight. Line numbers stay."""
    if path.suffix != ".js" or path.parent.name == "vendor":
        return path.read_bytes()
    script = JSDOC.sub(lambda found: "\n" * found[0].count("\n"), path.read_text("utf-8"))
    return COMMENT.sub("", script).encode()


@cache
def index() -> bytes:
    """What a device stocks up on: all the text in one answer, and the names of the other files."""
    others = [name for name in files() if name.endswith(BINARY)]
    texts = {
        name: [MEDIA_TYPES[Path(name).suffix], data.decode()]
        for name, data in files().items()
        if name not in others
    }
    return json.dumps({"texts": texts, "others": others}).encode()


@cache
def app_version() -> str:
    templates = (path.read_bytes() for path in sorted(TEMPLATES.rglob("*.html")))
    return hashlib.sha256(b"".join((*files().values(), *templates))).hexdigest()[:10]


def asset(name: str) -> str:
    return f"/assets/{app_version()}/static/{name}"


@cache
def imports_of(*scripts: str) -> list[str]:
    """All that some modules import. Told at once, a browser need not discover them in turn."""
    found = list(scripts)
    for name in found:
        imported = IMPORT.findall(files()[f"static/{name}"].decode())
        paths = (normpath(f"{dirname(name)}/{relative}") for relative in imported)
        found.extend(path for path in paths if path not in found)
    return found[len(scripts) :]


@blueprint.get("/assets/<version>/<path:name>")
@public
def file(version: str, name: str) -> Response:
    data = index() if name == "index.json" else files().get(name)
    if data is None:
        abort(404)
    response = Response(data, mimetype=MEDIA_TYPES[Path(name).suffix])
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
