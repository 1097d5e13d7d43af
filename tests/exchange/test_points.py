import json
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from tests.support.files import outside_file
from tests.support.reading import FIXTURES, refusal, rows
from webapp.exchange import UnreadableFile
from webapp.exchange.importing import OpenFile

GPX, KML, GEOJSON = ((FIXTURES / f"places.{end}").read_bytes() for end in ("gpx", "kml", "geojson"))
WAYPOINT = '<wpt lat="44.1" lon="-121.1">'


def zipped(members):
    file = BytesIO()
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


def bases(data):
    incoming = OpenFile(data).read("ics220", {})
    return rows(incoming.content, "bases", "kind", "name", "location"), "\n".join(incoming.notes)


def kinds(data, choices=None):
    incoming = OpenFile(data).read("ics220", choices or {})
    return dict(rows(incoming.content, "bases", "name", "kind")), incoming


def waypoints(*texts):
    return f"<gpx>{''.join(f'{WAYPOINT}{text}</wpt>' for text in texts)}</gpx>".encode()


@pytest.mark.parametrize(
    "data",
    [GPX, KML, GEOJSON, zipped({"files/icon.png": b"", "doc.kml": KML})],
    ids=["GPX", "KML", "GeoJSON", "KMZ"],
)
def test_points_become_bases_and_each_guess_is_noted(data):
    found, notes = bases(data)
    assert found == [
        ("helibase", "Cedar", "N 44° 21.000' W 121° 45.000'"),
        ("helispot", "H-1", "N 44° 24.000' W 121° 48.000'"),
        ("dip_site", "Peña Lake", "N 44° 18.000' W 121° 42.000'"),
    ]
    assert "Helibase is a guess from the name or symbol of 'Cedar'" in notes
    assert "what these are, so they were left out: 'Knob'" in notes
    assert "left out: 'No fix'" in notes
    assert "tracks were left out: 1" in notes
    assert "Peña" not in notes


def test_caltopo_s_files_are_read():
    found, incoming = kinds(outside_file("public-files/caltopo.gpx"))
    assert (found, len(incoming.questions)) == ({}, 10)
    assert incoming.questions[0].names == ["Main Wall- Lost horse canyon"]
    found, notes = bases(outside_file("public-files/caltopo.kml"))
    assert ("dip_site", "Water Source", "N 37° 22.360' W 122° 12.533'") in found
    assert "left out: 'DIV A'" in notes
    assert "left out: 3" in notes


def test_a_long_perimeter_does_not_stand_in_the_way_of_the_points():
    tree = json.loads(GEOJSON)
    tree["features"][-1]["geometry"]["coordinates"] = [[-121.5, 44.5]] * 30_000
    assert bases(json.dumps(tree).encode()) == bases(GEOJSON)


def test_a_map_without_usable_points_says_why():
    projected = json.loads(GEOJSON) | {"crs": {"properties": {"name": "EPSG:26910"}}}
    assert "'EPSG:26910'. Export them as WGS 84" in refusal(
        json.dumps(projected).encode(), "ics220"
    )
    assert "has no points" in refusal(b"<gpx><trk/></gpx>", "ics220")
    assert "does not fetch" in refusal(b"<kml><NetworkLink/></kml>", "ics220")
    assert "larger than 25 MB" in refusal(zipped({"doc.kml": b" " * 26 * 2**20}), "ics220")


def as_csv(features):
    keys = ("Label", "FeatureCategory", "FeatureStatus", "DeleteThis")
    lines = [",".join(("X", "Y", *keys))]
    for one in features:
        cells = (*one["geometry"]["coordinates"], *(one["properties"][key] for key in keys))
        lines.append(",".join(map(str, cells)))
    return "\n".join(lines)


def as_kml(features, around, each):
    marks = (
        f"<Placemark><name>{number}</name>"
        + around.format("".join(each.format(*pair) for pair in one["properties"].items()))
        + "<Point><coordinates>{},{}</coordinates></Point></Placemark>".format(
            *one["geometry"]["coordinates"]
        )
        for number, one in enumerate(features)
    )
    return f"<kml>{''.join(marks)}</kml>"


GIS_FORMATS = {
    "GeoJSON": lambda features: json.dumps({"type": "FeatureCollection", "features": features}),
    "CSV": as_csv,
    "KML data": lambda features: as_kml(
        features, "<ExtendedData>{}</ExtendedData>", '<SimpleData name="{}">{}</SimpleData>'
    ),
    "KML table": lambda features: as_kml(
        features,
        "<description><![CDATA[<table>{}</table>]]></description>",
        '<tr bgcolor="#D4E4F3">\n<td>{}</td>\n<td>{}</td>\n</tr>',
    ),
}


@pytest.mark.parametrize("written_as", GIS_FORMATS.values(), ids=GIS_FORMATS)
def test_fire_gis_is_taken_by_its_category_status_and_deletion(written_as):
    def taken(name):
        features = json.loads((FIXTURES / f"gis-{name}.geojson").read_bytes())["features"]
        found, incoming = kinds(written_as(features).encode())
        return found, incoming

    found, incoming = taken("deleted")
    assert found == {"H-1": "helispot"}
    for name, reason in (("'H-2'", "deleted"), ("'H-4'", "proposed")):
        assert any(name in note and reason in note for note in incoming.notes)
    found, incoming = taken("category")
    assert found == {"H-3": "helispot", "Cable near H-3": "hazard", "Otter Pond": "dip_site"}
    asked = [(one.category, one.names) for one in incoming.questions]
    assert asked == [("Drop Point", ["DP-12"]), ("Hazard Tree", ["Snag"])]


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("H - 12", "helispot"),
        ("Cable near H-3", "hazard"),
        ("Bald Butte tower", "hazard"),
        ("H-3 sling", "sling_site"),
        ("H-3 wires", None),
        ("Road to H-3", None),
        ("H-3 trailhead", None),
        ("Proposed H-9", None),
        ("No helispot", None),
        ("DP-12", None),
    ],
)
def test_a_name_makes_a_landing_site_only_where_nothing_casts_doubt(name, kind):
    assert kinds(waypoints(f"<name>{name}</name>"))[0].get(name) == kind


def test_a_point_of_unknown_kind_is_taken_once_a_person_says_what_it_is():
    data = waypoints("<name>Knob</name>", "<name>Flat</name>")
    with pytest.raises(UnreadableFile, match=r"left out: 'Knob', 'Flat'\. Choose their kinds"):
        OpenFile(data).read("ics220")
    knob, flat = kinds(data)[1].questions
    assert kinds(data, {knob.choice: "helispot", flat.choice: "runway"})[0] == {"Knob": "helispot"}


def test_a_gps_unit_that_kept_only_the_names_still_gives_hazards_and_closures():
    data = waypoints(
        "<name>HAZARD H-3 span</name>",
        "<name>CLOSED H-5</name><ele>908.3</ele>",
        "<name>H-6</name><desc>Snags. Do not land.</desc>",
        "<name>H-7</name><desc>Closed to Type 1</desc><ele>0</ele>",
    )
    assert rows(kinds(data)[1].content, "bases", "kind", "name", "closed", "elevation") == [
        ("hazard", "H-3 span", "", ""),
        ("helispot", "H-5", "yes", "2,980"),
        ("helispot", "H-6", "yes", ""),
        ("helispot", "H-7", "", ""),
    ]
