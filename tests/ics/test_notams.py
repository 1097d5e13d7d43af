"""Reading a pasted NOTAM, which only the device does. The NOTAMs are invented."""

from dataclasses import asdict
from datetime import UTC, datetime

from tests.support.files import cases_of, read_wildfire
from tests.support.javascript import call_each

CASES = cases_of("notams")
NOTAM, PLACING = "forms/ics220/notam.js", "forms/ics220/placing.js"
SUMMARY = asdict(read_wildfire().content)
NOW = datetime(2026, 8, 14, 12, tzinfo=UTC).timestamp() * 1000


def filled(values):
    return {key: value for key, value in values.items() if value}


def with_tfrs(first, **further):
    numbers = {f"other_tfrs.{row}.number": number for row, number in further.items()}
    return {"values": {"tfr.number": first, **numbers}, "rows": {"other_tfrs": list(further)}}


def test_each_notam_fills_its_tfrs_and_says_what_is_in_doubt():
    read = call_each(NOTAM, "readNotams", [[case["text"]] for case in CASES.values()])
    pasted = call_each(PLACING, "valuesOf", [[areas, SUMMARY] for areas in read])
    doubts = call_each(PLACING, "doubtsOn", [[tfrs, SUMMARY, NOW] for tfrs in pasted])
    for (name, case), tfrs, said in zip(CASES.items(), pasted, doubts, strict=True):
        assert list(map(filled, tfrs)) == case["tfrs"], name
        assert [case.get("doubt", "?") in one for one in said] == [True] * ("doubt" in case), said


def test_a_number_or_some_corners_are_pasted_as_they_are():
    others = ["FDC 6/5120", "6/5120", "431800N1224500W TO 431800N1223000W SFC-8500FT", "125.3"]
    texts = [*others, *(case["text"] for case in CASES.values())]
    found = call_each(NOTAM, "looksLikeNotam", [[text] for text in texts])
    assert found == [text not in others for text in texts]


def test_only_another_notam_in_the_way_needs_a_question():
    form, new, known = with_tfrs("6/1000", a="FDC 6/2000", b=""), "6/3000", "6/2000"
    pastes = [(new, "tfr"), (new, ""), (new, "other_tfrs.b"), (known, ""), (known, "other_tfrs.a")]
    found = call_each(PLACING, "rivalsOf", [[[{"number": n}], form, to] for n, to in pastes])
    paths = [[path for rival in rivals for path in rival["paths"]] for rivals in found]
    assert paths == [["tfr"], ["tfr", "other_tfrs.a"], [], [], []]


def test_a_notam_that_is_replaced_leaves_no_field_or_area_behind():
    form = with_tfrs("6/1000", a="6/2000", b="6/1000")
    new = [{"number": "6/3000", "area": "corners"}]
    calls = [[new, form, "tfr", ["tfr", "other_tfrs.b"]], [new, form, "tfr", []]]
    replaced, added = call_each(PLACING, "placed", calls)
    assert filled(replaced["content"]["values"]) == {"tfr.number": "6/3000", "tfr.area": "corners"}
    assert replaced["content"]["values"]["tfr.radius"] == ""
    assert replaced["removed"] == ["other_tfrs.b"]
    (row,) = added["content"]["rows"]["other_tfrs"]
    assert row not in ("a", "b")
    assert all(path.startswith(f"other_tfrs.{row}.") for path in added["content"]["values"])
