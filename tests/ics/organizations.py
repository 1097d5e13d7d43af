"""ICS 203s of several sizes, with invented people."""

from itertools import cycle

from tests.support.files import read_sample
from webapp.ics.content import Content
from webapp.ics.forms.ics203 import ICS203

SAMPLE = read_sample("ics203").content
SHORT_NAMES = ("Ana Ruiz", "Ben Okafor", "Cy Lindgren", "Dee Yazzie", "Eli Tran")
LONG_NAMES = (
    "Bartholomew Featherstonehaugh",
    "María Guadalupe Villaseñor-Echeverría",
    "Nguyễn Thị Thanh Hương / Christopher Wojciechowski (T)",
)


def changed(case, content=SAMPLE):
    """With a case's values and rows. Its `divisions` adds so many, staffed, to each branch."""
    values, rows = dict(content.values), content.rows | case.get("rows", {})
    for branch, count in case.get("divisions", {}).items():
        added = [f"{branch}x{n}" for n in range(count)]
        rows["divisions"] = rows.get("divisions", []) + added
        for row in added:
            values |= {f"divisions.{row}.branch": branch, f"divisions.{row}.supervisor": "Al Roy"}
    return Content(values | case.get("values", {}), rows)


def full(names=SHORT_NAMES, branches=5, divisions=25):
    """Every position filled. Each name begins with a number of its own."""
    counts = {
        "commanders": 3,
        "agency_representatives": 4,
        "technical_specialists": 4,
        "branches": branches,
        "divisions": divisions,
    }
    content = Content(
        SAMPLE.values | {"intelligence.placement": "planning"},
        {key: [str(n) for n in range(count)] for key, count in counts.items()},
    )
    paths = (p for p, field in ICS203.walk(content) if field.type == "name" and "_by." not in p)
    for number, (path, name) in enumerate(zip(paths, cycle(names), strict=False), 100):
        content.values[path] = f"{number} {name}"
    for n in range(max(counts.values())):
        content.values |= {
            f"commanders.{n}.agency": "Bureau of Land Management",
            f"agency_representatives.{n}.agency": "County Sheriff",
            f"technical_specialists.{n}.specialty": "Fire Behavior Analyst",
            f"branches.{n}.name": f"Branch {n + 1}",
            f"divisions.{n}.name": f"Division {n + 1}",
            f"divisions.{n}.branch": str(n % branches) if branches else "",
        }
    return content
