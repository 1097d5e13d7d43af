"""The administrator's page for getting tablets and phones onto a camp's server."""

from flask import Blueprint, current_app, render_template, request

from webapp.views.http.access import admin_required
from webapp.views.http.codes import qr_code

blueprint = Blueprint("camp", __name__)


@blueprint.get("/admin/devices")
@admin_required
def devices() -> str:
    camp = current_app.extensions.get("camp")
    # Over HTTPS without a camp, devices trust the certificate already and go straight to the app.
    direct = [request.host_url] if request.is_secure else []
    codes = {url: qr_code(url) for url in (camp.trust_pages if camp else direct)}
    return render_template("server/camp/devices.html", camp=camp, codes=codes)
