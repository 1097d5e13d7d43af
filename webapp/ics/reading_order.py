"""The order in which a reader gets a list's rows, which need not be the one they were typed in."""

from dataclasses import dataclass, field

from webapp.ics.content import Content
from webapp.ics.fields import Group, Rows, Section
from webapp.ics.values.names import last_name_first


@dataclass
class Heading:
    """A kind of row, or a row that others refer to. With neither, its rows stand by themselves."""

    label: str = ""
    row: str = ""
    rows: list[str] = field(default_factory=list)


def grouped(rows: Rows, content: Content, within: str = "") -> list[Heading]:
    """Rows that belong under no heading come first, so that they seem to belong to none."""
    headings = {"": Heading()}
    if by := next((one for one in rows.fields if one.key == rows.grouped_by), None):
        headings |= {value: Heading(label) for value, label in by.choices.items()}
        headings |= {
            i: Heading(row=f"{by.refers_to}.{i}") for i in content.rows.get(by.refers_to, ())
        }
    paths = list(content.expand(f"{within}{rows.key}.*"))
    # A long list comes by last name, as its script will sort it, so nothing jumps.
    if next(iter(rows.sorts), "") == "name":
        paths.sort(key=lambda row: last_name_first(content[f"{row}.name"]))
    for row in paths:
        headings.get(content[f"{row}.{rows.grouped_by}"], headings[""]).rows.append(row)
    return [heading for heading in headings.values() if heading.rows or heading.row]


def parts_of(section: Section) -> list[Group | Rows]:
    """Without a list whose rows are the headings of another, as branches are of divisions."""
    lists = [part for part in section.parts if isinstance(part, Rows)]
    heads = {f.refers_to for rows in lists for f in rows.fields if f.key == rows.grouped_by}
    return [part for part in section.parts if isinstance(part, Group) or part.key not in heads]
