"""Another system, and what a tracking vendor sends."""

import re
from datetime import UTC, datetime, timedelta


def system_of(person, name="Dispatch", incident=""):
    """A client with no cookie, and a token that the person has just made."""
    page = person.post("/tokens", data={"name": name, "incident": incident})
    assert page.status_code == 201, page.text
    client = person.team.app.test_client()
    client.secret = re.search('id="secret">([^<]+)', page.text)[1]
    client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {client.secret}"
    return client


def position(unit, minutes_ago=1, lat="44.35", long="-121.75", more="", at=None, **telemetry):
    at = at or f"{datetime.now(UTC) - timedelta(minutes=minutes_ago):%Y-%m-%dT%H:%M:%SZ}"
    named = "".join(f'<telemetry name="{k}" value="{v}"/>' for k, v in telemetry.items())
    place = f"<Lat>{lat}</Lat><Long>{long}</Long>"
    return f'<acPos esn="{unit}" dateTime="{at}">{place}{more}{named}</acPos>'


def message(*positions, namespace="https://www.aff.gov/affSchema"):
    return f'<data xmlns="{namespace}"><posList>{"".join(positions)}</posList></data>'.encode()
