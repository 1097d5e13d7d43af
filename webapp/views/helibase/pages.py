"""The helibase's screens. Each is a frame that the device fills from the log that it holds."""

from flask import Blueprint, render_template, url_for

from webapp.views.http.access import open_incident

SCREENS = {"": "Board", "requests": "Requests", "pilots": "Pilots", "day": "Day", "wall": "Wall"}

blueprint = Blueprint("helibase", __name__)


@blueprint.get("/incidents/<incident_id>/helibase", defaults={"screen": ""})
@blueprint.get("/incidents/<incident_id>/helibase/<any(requests, pilots, day, wall):screen>")
def show(incident_id: str, screen: str) -> str:
    incident, _ = open_incident(incident_id)
    return render_template(
        "helibase/page.html",
        incident=incident,
        screen=screen,
        screens=SCREENS,
        urls=screen_urls(incident.id),
    )


def screen_urls(incident_id: str) -> dict[str, str]:
    return {one: url_for("helibase.show", incident_id=incident_id, screen=one) for one in SCREENS}
