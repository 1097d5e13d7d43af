"""Distributing one form by a link."""

import re
from html import unescape

import pytest

from tests.store.iap.planning import text_of
from tests.support.links import make_link
from tests.support.shared_app import on_sqlite
from tests.support.team import words
from webapp.views.forms import distributing

HTMX = {"HX-Request": "true"}


@pytest.fixture
def stranger(team):
    return team.app.test_client()


def texts(client, link):
    """Of the page and of the PDF."""
    return words(client.get(link)), text_of(client.get(f"{link}/form.pdf"))


def statuses(client, link):
    return {client.get(url).status_code for url in (link, f"{link}/form.pdf")}


def test_a_link_gives_the_newest_approved_revision_until_it_is_revoked(team, stranger):
    (link, link_id), (other, _) = make_link(team.aobd, label="<b>Tanker base"), make_link(team.osc)
    assert "awaits approval" not in words(stranger.get(link))
    assert team.aobd.set("hazards", "A new tower") is None
    assert team.aobd.act("complete") is None
    page, pdf = texts(stranger, link)
    assert "An update awaits approval" in page
    assert "N205HX" in page and "N205HX" in pdf
    assert "A new tower" not in page + pdf
    assert team.osc.act("approve") is None
    page, pdf = texts(stranger, link)
    assert "A new tower" in page and "A new tower" in pdf
    assert "awaits approval" not in page
    assert stranger.get(link).headers["X-Robots-Tag"] == "noindex"
    assert "<b>Tanker base Revoked" in words(team.aobd.submit("/distribute/revoke", link=link_id))
    assert (statuses(stranger, link), statuses(stranger, other)) == ({404}, {200})


@on_sqlite
def test_phone_numbers_are_withheld_unless_the_maker_ticks_them(team, stranger):
    (public, _), (full, _) = make_link(team.aobd), make_link(team.aobd, full="on")
    for text in texts(stranger, public):
        assert ("541-555" in text, "[withheld]" in text, "166.6125" in text) == (False, True, True)
    assert all("541-555" in text for text in texts(stranger, full))
    assert not re.search(r'"(tel:|/incidents)', stranger.get(public).text)


@on_sqlite
def test_a_link_opens_its_own_form_and_nothing_else(team, planner, stranger):
    (to_form, form_id), (to_plan, plan_id) = make_link(team.aobd, full="on"), planner.link()
    assert stranger.get(to_form.replace("/form/", "/plan/")).status_code == 404
    assert stranger.get(to_plan.replace("/plan/", "/form/")).status_code == 404
    assert planner.post("revoke", link=form_id).status_code == 404
    assert team.aobd.submit("/distribute/revoke", link=plan_id).status_code == 404
    assert to_form[6:] not in team.psc.get(f"{planner.url}/links").text
    assert to_form[6:] not in team.psc.page("/distribute", team.form("ics203")).text


@on_sqlite
def test_a_link_says_that_its_form_is_superseded_or_its_period_over(team, stranger):
    organization = team.form("ics203")
    (link, _), (old, _) = make_link(team.resl, organization), make_link(team.aobd, team.previous)
    assert "period is over" in words(stranger.get(old))
    assert not re.search("period is over|superseded", " ".join(texts(stranger, link)), re.I)
    assert team.resl.act("supersede", organization) is None
    page, pdf = texts(stranger, link)
    assert "has been superseded" in page and "SUPERSEDED" in pdf


@on_sqlite
def test_an_open_page_is_told_when_it_is_stale(team, stranger):
    link, link_id = make_link(team.aobd)
    asking = unescape(re.search(r'hx-get="([^"]+)"', stranger.get(link).text)[1])
    assert "HX-Refresh" not in stranger.get(asking, headers=HTMX).headers
    team.bring_to("updated")
    assert stranger.get(asking, headers=HTMX).headers["HX-Refresh"] == "true"
    team.aobd.submit("/distribute/revoke", link=link_id)
    assert "revoked" in stranger.get(asking, headers=HTMX).text


@on_sqlite
def test_a_list_is_for_members_only_from_the_moment_that_it_is_sensitive(team, stranger, caplog):
    contacts = team.form("ics205a")
    team.coml.set("sensitive", "no", contacts)
    link, _ = make_link(team.coml, contacts, full="on")
    assert statuses(stranger, link) == {302}
    assert team.coml.act("complete", contacts) is None
    assert all("541-555" in text for text in texts(stranger, link))

    team.coml.set("sensitive", "yes", contacts)
    assert statuses(stranger, link) == {302}
    assert team.coml.act("complete", contacts) is None
    assert statuses(stranger, link) == {302}
    assert stranger.get(link).location == f"/login?next={link}"
    assert statuses(team.admin, link) == statuses(team.outsider(), link) == {403}
    for text in texts(team.pilot, link):
        assert "not for public release" in text and "541-555" in text
    assert "data-share-pdf" not in team.coml.page("/distribute", contacts).text
    team.give("pilot")
    assert statuses(team.pilot, link) == {403}
    assert "Refused with 403: GET /form/<token>" in caplog.text
    assert link[6:] not in caplog.text


@on_sqlite
def test_only_a_released_form_of_a_kind_that_is_distributed_gets_a_link(team):
    team.add_upcoming_period()
    team.aobd.set("hazards", "Only a draft", team.upcoming)
    refused = team.aobd.submit("/distribute", team.upcoming)
    assert (refused.status_code, "not been approved" in refused.text) == (422, True)
    assert team.sof.submit("/distribute", team.form("ics208")).status_code == 404
    assert team.aobd.submit("/distribute", team.form("ics205a")).status_code == 403
    long = team.aobd.post(
        f"/incidents/{team.current}/distribute", data={"label": "x" * 81}, headers=HTMX
    )
    assert (long.status_code, "80" in long.text, "<html" in long.text) == (422, True, False)


@on_sqlite
def test_a_link_s_pdf_is_made_once(team, stranger, monkeypatch):
    link, _ = make_link(team.aobd)
    first = stranger.get(f"{link}/form.pdf")
    monkeypatch.setattr(distributing, "render_pdf", None)
    assert stranger.get(f"{link}/form.pdf", base_url="http://127.0.0.2").data == first.data


@on_sqlite
def test_a_link_without_phone_numbers_keeps_the_corners_of_a_tfr(team, planner, stranger):
    corners = "431800N1224600W TO 431800N1223000W TO 431200N1222600W"
    assert team.aobd.set("tfr.area", corners) is None
    planner.correct_hazards("Wires")
    page = words(stranger.get(make_link(team.aobd)[0]))
    assert corners in page
