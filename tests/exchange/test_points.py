import json
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest

from tests.support.files import outside_file
from tests.support.reading import FIXTURES, read, refusal, rows

GPX, KML, GEOJSON = ((FIXTURES / f"places.{end}").read_bytes() for end in ("gpx", "kml", "geojson"))


def zipped(members):
    file = BytesIO()
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


def bases(data):
    content, notes = read(data, "ics220")
    return rows(content, "bases", "kind", "name", "location"), notes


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
        ("helispot", "Knob", "N 44° 15.000' W 121° 09.000'"),
    ]
    assert "Helibase is a guess from the name or symbol of 'Cedar'" in notes
    assert "listed as helispots: 'Knob'" in notes
    assert "left out: 'No fix'" in notes
    assert "tracks were left out: 1" in notes
    assert "Peña" not in notes


def test_caltopo_s_files_are_read():
    found, _ = bases(outside_file("public-files/caltopo.gpx"))
    assert len(found) == 10
    assert found[0][1:] == ("Main Wall- Lost horse canyon", "N 46° 06.327' W 114° 15.876'")
    found, notes = bases(outside_file("public-files/caltopo.kml"))
    assert len(found) == 9
    assert found[0] == ("helispot", "DIV A", "N 37° 22.982' W 122° 13.030'")
    assert found[8] == ("dip_site", "Water Source", "N 37° 22.360' W 122° 12.533'")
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
