import pytest

from tests.support.team import Team
from webapp.settings import CannotStart
from webapp.views.team.setup import first_run_path

ADMIN = {"name": "Ada Ruiz", "username": "Admin", "password": "long enough"}


def test_the_link_makes_one_administrator(start_app):
    app = start_app(demo=False)
    client, link = app.test_client(), first_run_path(app)
    assert "Nobody has an account yet" in client.get("/login").text
    assert client.post("/setup/é", data=ADMIN).status_code == 404
    short = client.post(link, data=ADMIN | {"password": "short"})
    assert (short.status_code, 'value="Ada Ruiz"' in short.text) == (422, True)
    assert client.post(link, data=ADMIN).location == "/incidents/new"
    assert client.get("/incidents/new").status_code == 200
    assert app.test_client().post(link, data=ADMIN | {"username": "second"}).status_code == 410
    assert first_run_path(app) is None
    with pytest.raises(CannotStart, match="real data"):
        start_app(demo=True)


def test_the_demo_s_accounts_work_only_in_the_demo(start_app):
    demo = start_app(demo=True)
    assert first_run_path(demo) is None
    session = Team(demo).admin.client.get_cookie("airboss_session").value
    real = start_app(demo=False)
    client = real.test_client()
    client.set_cookie("airboss_session", session)
    assert client.get("/sync/manifest").status_code == 401
    assert client.post("/login", data={"username": "admin", "password": "demo"}).status_code == 401

    assert client.post(first_run_path(real), data=ADMIN).status_code == 302
    assert client.post("/login", data={"username": "aobd", "password": "demo"}).status_code == 401
    with pytest.raises(CannotStart, match="real data"):
        start_app(demo=True)
