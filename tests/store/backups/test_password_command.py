from tests.store.backups.stores import on_sqlite


def sign_in(team, username, password):
    client = team.app.test_client()
    client.post("/login", data={"username": username, "password": password})
    return client


def test_a_password_from_standard_input_gets_a_person_back_in_while_serving(team, store):
    team.admin.post("/admin/people/osc", data={"do": "close"})
    assert "is closed" in store.run("password", "osc", typing="long enough\n")
    assert "long enough" not in store.run("password", "OSC", "--admin", typing="long enough\n")
    assert sign_in(team, "osc", "long enough").get("/admin/people").status_code == 200


@on_sqlite
def test_what_cannot_be_done_is_named_and_changes_nothing(team, store, spare):
    before = store.rows()
    assert "Administrators: admin." in store.run("password", "nobody", exits=2)
    assert "8 characters" in store.run("password", "osc", "--admin", typing="short\n", exits=2)
    assert "no Airboss data" in spare.run("password", "osc", exits=2)
    assert store.rows() == before and not spare.data.exists()
