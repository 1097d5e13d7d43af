"""All that plain HTTP serves in a camp: the page that gets a device to trust the certificate.

It is an app of its own, so that no route or session of Airboss can be reached unencrypted.
"""

from flask import Flask, Response, redirect, render_template, request, send_file
from flask.typing import ResponseReturnValue

from webapp.resources import STATIC, TEMPLATES
from webapp.serving.camp import Camp
from webapp.views.http.assets import MEDIA_TYPES

ASSETS = {"trust.css": STATIC / "css/camp.css", "trust.js": STATIC / "js/server/trust.js"}


def create_trust_page(camp: Camp) -> Flask:
    app = Flask(__name__, template_folder=TEMPLATES, static_folder=None)

    def origins() -> list[str]:
        """The name, then the address that this device has just reached, if it used one."""
        used = [host for host in camp.hosts[1:] if str(host) == request.host.partition(":")[0]]
        return camp.origins_by(used) if used else camp.origins

    @app.get("/")
    def page() -> str:
        return render_template("server/camp/trust.html", camp=camp, origins=origins())

    @app.get("/airboss.crt")
    def certificate() -> Response:
        return Response(
            camp.authority.pem,
            mimetype="application/x-x509-ca-cert",
            headers={"Content-Disposition": "attachment; filename=airboss.crt"},
        )

    @app.get("/<any('trust.css', 'trust.js'):name>")
    def asset(name: str) -> Response:
        return send_file(ASSETS[name], MEDIA_TYPES[ASSETS[name].suffix])

    @app.errorhandler(404)
    def elsewhere(error: Exception) -> ResponseReturnValue:
        if request.method in ("GET", "HEAD"):
            return redirect("/")
        return "Airboss takes nothing over plain HTTP. Use https.", 403

    @app.after_request
    def guard(response: Response) -> Response:
        response.headers["Content-Security-Policy"] = (
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; "
            f"connect-src {' '.join(origins())}; frame-ancestors 'none'"
        )
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Cache-Control"] = "no-store"
        return response

    return app
