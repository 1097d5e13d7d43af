"""What the release with schema 0008 stored opens whole, with every hash as it was."""

from io import BytesIO

from tests.store.backups.stores import on_sqlite
from tests.support import release
from tests.support.release import INCIDENT, TODAY, YESTERDAY
from tests.support.team import Team, words
from webapp.store.db.database import db
from webapp.store.db.models import Revision
from webapp.store.iap.attachments import read

STATES = {
    "ics202": "approved",
    "ics203": "active",
    "ics204-a": "active",
    "ics205": "active",
    "ics205a": "active",
    "ics206": "approved",
    "ics208": "updated",
    "ics215": "active",
    "ics220": "distributed",
}
DIGESTS = {
    ("ics202", 1): "b68e773d921ea1debdb4a2400fc9666a7c9e61f64a426d1562db08b91cfca417",
    ("ics203", 1): "75ba3431e52c61c286cf9f820dd2fa75a3192d2422f7dcfae7d79e24940e3997",
    ("ics204-a", 1): "76bdee76a6447913e0b41f0d4210a21bd4a8c0882ead6e96fe60b2d2815c1fb1",
    ("ics205", 1): "a19db5effbd6e58d0a3663bdfe746e18daf1234634e26bebd78f6ba7b6336675",
    ("ics205a", 1): "4638aa6bba8e775fca9875e14ef1febbad875a54b741eadce6119f1f06ad65ab",
    ("ics206", 1): "52a63d0ca71441e2c5cc6207e79dd03c31b730b3019d2a0230ec199304d7fb05",
    ("ics208", 1): "8fafc20e5d05c8c0d61b449be89b3d8b0a9b138d464f79aec6d676ff37e1e4f5",
    ("ics211", 1): "e970295fcf92ce14aa44a0ce9569be277dc2223d9c131af43e4700735c5d8b21",
    ("ics215", 1): "6dcc5b3728d682e117bcd27a485695cb06806bc50420f1f1aea6b836f3fa98b2",
    ("ics220", 1): "ae6d06a637f60d759a44884473ab51b8d05e0121d12259220945391bc21fa720",
    ("ics220", 2): "1cfc31478c7d38b34506fa74c45163edf548f4dd6458edcb8d8900fdfaf1722b",
}
MAP = ("4a944ac52988", "4b2d1e4cb5cd42064f5005e6bd86f124e96d1ed3e7f1a4ed947aa5873f08652a")


def address(name):
    return f"{INCIDENT}/all/{name}" if name == "ics211" else f"{TODAY}/{name}"


def assert_is_whole(app, store):
    said = store.run("verify")
    assert f"Entries: {release.ENTRIES}  Forms: 23  Signatures: 47" in said
    assert f"Head: {release.HEAD}" in said
    with app.app_context():
        for (name, number), digest in DIGESTS.items():
            revision = db.session.get(Revision, (address(name), number))
            assert (revision.digest, revision.content().digest()) == (digest, digest), name
        assert read(*MAP).startswith(b"%PDF")

    team = Team(app)
    assert {name: team.psc.state(address(name)) for name in STATES} == STATES
    assert team.pilot.state(f"{YESTERDAY}/ics220") == "included"
    assert team.sof.conflicts(address("ics208")) == {
        "message": ["Drink water.", "Watch for snags."]
    }
    released = team.pilot.get(f"/incidents/{address('ics220')}.json").json
    assert released["hazards"] == "Invented: a cable across Pine Creek. Nguyễn has the map 🚁"
    assert released["approved_by"]["name"] == "Jo Lindqvist"
    assert released["missions"]
    plan = words(app.test_client().get(release.SHARE_LINK))
    assert "Edition 1" in plan
    assert "Invented map" in plan

    # A change that is undone leaves each form with the hash that was signed.
    for person, name, path in ((team.aobd, "ics220", "remarks"), (team.psc, "ics202", "emphasis")):
        before = person.content(address(name))[path]
        assert person.set(path, "Changed", address(name)) is None
        assert person.state(address(name)) == "updated"
        assert person.set(path, before, address(name)) is None
        assert person.state(address(name)) == STATES[name]
    store.run("verify", "--head", release.HEAD)


@on_sqlite
def test_the_database_opens(start_app, store):
    release.put_database_in(store.data)
    assert_is_whole(start_app(demo=False), store)


def test_the_backup_restores(start_app, store):
    assert "does not check out" not in store.run("restore", release.BACKUP)
    assert_is_whole(start_app(demo=False), store)


@on_sqlite
def test_the_file_of_unsent_changes_loads(start_app, store):
    release.put_database_in(store.data)
    team = Team(start_app(demo=False))
    file = (BytesIO(release.UNSENT_EDITS.read_bytes()), "unsent.json")
    assert team.aobd.post("/device/file", data={"file": file}).status_code == 200
    release.assert_has_the_tablets_work(team)
    store.run("verify", "--head", release.HEAD)
