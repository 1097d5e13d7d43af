"""The administrator's page for getting tablets and phones onto a camp's server."""

import segno
from flask import Blueprint, current_app, render_template
from markupsafe import Markup

from webapp.views.access import admin_required

blueprint = Blueprint("camp", __name__)


@blueprint.get("/admin/devices")
@admin_required
def devices() -> str:
    camp = current_app.extensions.get("camp")
    codes = {url: _qr_code(url) for url in camp.trust_pages} if camp else {}
    return render_template("camp/devices.html", camp=camp, codes=codes)


def _qr_code(url: str) -> Markup:
    """Black on white in the dark theme too, which is what cameras expect."""
    code = segno.make_qr(url, error="m")
    return Markup(code.svg_inline(scale=8, light="#fff", title=f"QR code for {url}"))
