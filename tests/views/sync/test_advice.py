"""What a form hears from the rest of its plan."""


def advice(person, address):
    return person.get(f"/sync/advice/{address}").json


def test_the_demo_plan_agrees_with_itself(team):
    everyone = team.give("everyone", "AOBD", "OSC", "PSC", "RESL", "COML", "MEDL", "SOF")
    found = advice(everyone, team.current.rpartition("/")[0])
    assert (any(found["findings"].values()), found["missing"]) == (False, [])


def test_another_form_counts_once_its_change_is_released(team):
    contacts = team.form("ics205a")
    team.coml.set("contacts.c1.methods.m1.value", "541-555-0199", contacts)
    assert "0199" not in str(advice(team.aobd, team.current))
    team.coml.act("complete", contacts)
    [finding] = advice(team.aobd, team.current)["findings"]
    assert (finding["path"], finding["value"]) == ("personnel.aobd.phone", "541-555-0101")
    assert "541-555-0199" in finding["message"]


def test_an_accepted_warning_is_quiet_until_its_value_changes(team):
    def on_the_period_page():
        return advice(team.aobd, team.current.rpartition("/")[0])["findings"].get("ics220", [])

    team.aobd.set("helicopters.h1.base", "H-77")
    [finding] = on_the_period_page()
    mark = f"{finding['message']}\nH-77\n\nIt is off the incident."
    key = f"accepted:{finding['rule']}:{finding['path']}"
    assert team.pilot.do("mark", values={key: mark}) == "not_allowed"
    assert team.hebm.do("mark", values={key: mark}) is None
    assert on_the_period_page() == []
    team.aobd.set("helicopters.h1.base", "H-78")
    assert len(on_the_period_page()) == 1


def test_advice_is_listed_only_for_what_a_device_has_open_and_changes_with_the_plan(team):
    def listed(person, **query):
        documents = person.get("/sync/manifest", query_string=query).json["documents"]
        return {key: version for key, version in documents.items() if key.startswith("advice/")}

    assert listed(team.aobd) == listed(team.pilot, watch=team.current) == {}
    before = listed(team.aobd, watch=team.current)
    assert before == {f"advice/{team.current}": advice(team.aobd, team.current)["version"]}
    team.resl.set("planning.deputy", "Sam Ito", team.form("ics203"))
    team.resl.act("complete", team.form("ics203"))
    assert listed(team.aobd, watch=team.current) != before


def test_the_radio_plan_hears_which_divisions_each_channel_reaches(team):
    radio, path = team.form("ics205"), "channels.c2.assignment"
    team.coml.set(path, "Div A thru C", radio)
    [note] = [note for note in advice(team.coml, radio)["notes"] if note["path"] == path]
    assert note["text"] == "Reaches Division A and Division B."
    assert note["values"][path] == "Div A thru C"
    assert advice(team.pilot, radio)["notes"] == []
