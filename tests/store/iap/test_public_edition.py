from io import BytesIO

import pytest
from pypdf import PdfReader

from tests.store.iap.planning import picture, text_of
from tests.support.files import cases_of
from tests.support.shared_app import on_sqlite
from tests.support.team import words
from webapp.printing.iap.public import WITHHELD, without_phones


@pytest.mark.parametrize(
    "number",
    [
        *("541-555-0142", "(541) 555-0142", "541.555.0142", "5415550142", "541/555-0142"),
        *("1-541-555-0142", "+1 541 555 0142", "541-555-0142 x12", "541-555-0142/0143"),
        *("541–555–0142", "541-555-\n0142", "５４１-５５５-０１４２", "541-5\u200b55-0142"),
        *("555-0142", "555 0142", "555.0142", "5550142", "123-456-7890", "1-800-FLY-FIRE"),
        *("+44 20 7946 0958", "011 52 55 5555 0142", "8816 3255 0142", "020 7946 0958"),
        *("541,555,0197", "541, 555, 0197", "1,541,555,0197", "541;555;0197", "541:555:0197"),
        *("541*555*0197", "541|555|0197", "541\\555\\0197", "541 -- 555 -- 0197", "541~555,0197"),
        *("541-555-01-97", "5-4-1-5-5-5-0-1-9-7", "555,0197", "555/0197", "+44,20,7946,0958"),
        *("8816,3255,0142", "+33 1 42 68 53 00", "+33.1.42.68.53.00", "541，555，0197"),
    ],
)
def test_a_phone_number_goes_however_it_is_typed(number):
    assert without_phones(f"Call:{number}, or radio") == f"Call:{WITHHELD}, or radio"


@pytest.mark.parametrize(
    "text",
    [
        *("Rx 170.0125 Tx 165.2500 Tone 110.9", "122.925 168.6250", "453.2125 851.0125"),
        *("N 44° 21.500' W 121° 40.250'", "44.3583333, -121.6708333", "44 21.500 121 40.250"),
        *("597600E 5023600N, Zone 10", "10T\n0597600 5023600", "225.400, 0800", "$1,250,000"),
        *("431800N1224600W TO\n431800N1223000W-431200N1222600W 430600N1223200W (RBG089031.5)",),
        *("2608141300-2608150600", "2608141300 UTC", "A-12, E-1234, O-123.4", "500/1000 ft"),
        *("08:00, 09:00, 10:00", "3,360, 4,250, 1400", "20-21061", "168.625, 170.450, 0800"),
        *("0600-1800", "0600 0700 0800", "0030 0600 1200", "500-1000 ft AGL", "2026-08-14T06:00"),
        *(
            "OR-XXX-000417",
            "N205HX 0700",
            "TFR 6/4417",
            "Call 911",
            "800-gallon tank",
            "Two  spaces",
        ),
    ],
)
def test_frequencies_places_and_times_stay(text):
    assert without_phones(text) == text


def test_every_position_that_is_read_stays_and_the_phone_number_beside_it_goes():
    for case in cases_of("coordinates"):
        if case["at"] and "541" not in case["typed"]:
            for text in (f"{case['typed']} 541-555-0142", f"Call 541-555-0142, {case['typed']}"):
                assert without_phones(text) == text.replace("541-555-0142", WITHHELD)


@on_sqlite
def test_a_link_gives_no_phone_number_and_nothing_sensitive_anywhere(team, planner):
    planner.correct_hazards("Wires. Call (541) 555 0177")
    for key in ("ics211", "ics215"):
        planner.post("line", key=key, do="tick", on="on")
    planner.post("cover", words="Information: 541.555.0188")
    planner.attach(picture(), title="Map by 541-555-0166")
    planner.attach(picture(), title="Owl nests")
    planner.post("line", key=planner.keys()[-1], do="withhold", on="on")
    planner.publish(note="Told by 555-0155")
    stranger, (link, _) = team.app.test_client(), planner.link()
    response, full = stranger.get(f"{link}/iap.pdf"), text_of(team.pilot.get("/now/iap.pdf"))
    pdf = PdfReader(BytesIO(response.data))
    hidden = repr(
        [
            pdf.metadata,
            [mark.title for mark in pdf.outline],
            response.headers["Content-Disposition"],
        ]
    )
    page = stranger.get(link)
    private = ("555", "Communications List", "Owl nests")
    assert all(text in full for text in private)
    for public in (text_of(response), words(page), hidden):
        assert [text for text in private if text in public] == []
    assert "tel:" not in page.text
    assert not pdf.attachments
    for public in (text_of(response), words(page)):
        assert all(text in public for text in (f"Call {WITHHELD}", "166.6125", "not checked"))


@on_sqlite
def test_an_administrator_with_no_position_gets_only_the_public_edition(team, planner):
    for url in ("/now/iap.pdf", f"{planner.url}.pdf?edition=1"):
        assert "541-555" not in text_of(team.admin.get(url))
    assert "541-555" in words(team.pilot.get(planner.url))
    assert "541-555" not in words(team.admin.get(planner.url))
    assert team.admin.get(f"{planner.url}/links").status_code == 403


def test_a_link_follows_corrections_until_it_is_revoked(team, planner):
    stranger = team.app.test_client()
    (public, public_id), (full, _) = planner.link(label="<b>Press"), planner.link(full="on")
    assert "541-555" in words(stranger.get(full))
    planner.correct_hazards("A new tower")
    assert "A new tower" not in words(stranger.get(public))
    planner.publish()
    assert "A new tower" in words(stranger.get(public))
    planner.post("revoke", link=public_id)
    assert [stranger.get(url).status_code for url in (public, f"{public}/iap.pdf", full)] == [
        404,
        404,
        200,
    ]
    assert "<b>Press Revoked" in words(team.psc.get(f"{planner.url}/links"))
