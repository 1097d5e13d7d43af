def test_it_leads_to_the_editor_or_the_reading_view(team):
    team.add_upcoming_period()
    form = f"/incidents/{team.current}"
    assert team.hebm.get("/now/ics220").location == f"{form}/edit"
    assert team.pilot.get("/now/ics220").location == team.pilot.page("/edit").location == form
    assert team.pilot.get("/").location == form.removesuffix("/ics220")
    assert {team.pilot.get(f"/now/{name}").status_code for name in ("ics999", "ics220.x")} == {404}


def test_its_files_are_the_latest_that_the_person_may_see(team):
    team.aobd.set("transportation", "By road")
    files = [person.get("/now/ics220.json").json for person in (team.aobd, team.pilot)]
    assert [file["transportation"] for file in files] == ["By road", ""]
    assert team.pilot.get("/now/ics220.pdf").data.startswith(b"%PDF")


def test_it_follows_the_incident_last_opened_and_not_one_fetched_ahead(team):
    other = team.admin.post("/incidents/new", data={"name": "Other", "time_zone": "UTC"}).location
    team.aobd.page()
    team.admin.post(f"{other}/members", data={"username": "aobd", "positions": "AOBD"})
    team.aobd.get(other, headers=team.aobd.headers)
    assert team.current in team.aobd.get("/now/ics220").location
    team.aobd.get(other)
    assert team.aobd.get("/now/ics220").location == other
    assert "no incident with a period" in team.aobd.get("/now/ics220.json").text
    team.admin.post(f"{other}/members/aobd")
    assert team.current in team.aobd.get("/now/ics220").location


def test_someone_with_no_incident_is_told_so(team):
    assert (
        "not on an incident yet" in team.outsider().get("/now/ics220", follow_redirects=True).text
    )


def test_a_period_that_only_the_device_has_gets_an_empty_editor(team):
    page = team.aobd.page("/edit", team.upcoming)
    assert (page.status_code, 'id="editor"' in page.text, 'id="seed"' in page.text) == (
        404,
        True,
        False,
    )
