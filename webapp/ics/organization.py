"""Who reports to whom on an ICS 203. Mirrored by `static/js/ics/organization.js`."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from webapp.ics.content import Content
from webapp.ics.values.spelling import plain, single_spaced

PLANNING_UNITS = {
    "resources_unit": "Resources",
    "situation_unit": "Situation",
    "documentation_unit": "Documentation",
    "demobilization_unit": "Demobilization",
}
SUPPORT_UNITS = {
    "supply_unit": "Supply",
    "facilities_unit": "Facilities",
    "ground_support_unit": "Ground Support",
}
SERVICE_UNITS = {
    "communications_unit": "Communications",
    "medical_unit": "Medical",
    "food_unit": "Food",
}
FINANCE_UNITS = {
    "time_unit": "Time",
    "procurement_unit": "Procurement",
    "claims_unit": "Comp./Claims",
    "cost_unit": "Cost",
}
INTELLIGENCE_TITLES = {
    "command_staff": "Intelligence / Investigations Officer",
    "section": "Intelligence / Investigations Section Chief",
    "planning": "Intelligence / Investigations Unit Leader",
    "operations": "Intelligence / Investigations",
}
SUPPORT, SERVICE = "logistics.support_director", "logistics.service_director"
"""Without a director these branches are not activated, and their units report to the chief."""


@dataclass(frozen=True)
class Holder:
    names: tuple[str, ...]
    """Several share the position. A trainee's name ends in (T)."""
    agency: str = ""
    deputy: bool = False


@dataclass(frozen=True)
class Position:
    path: str
    """Where its holder is named on the form."""
    title: str
    holders: tuple[Holder, ...]
    below: tuple["Position", ...] = ()
    advises: bool = False
    """Command staff, representatives and specialists widen nobody's span of control."""

    def walk(self) -> Iterator["Position"]:
        yield self
        for position in self.below:
            yield from position.walk()

    @property
    def span(self) -> int:
        return sum(not position.advises for position in self.below)


def organization_of(content: Content) -> Position:
    """Command, and under it each position that is filled or stands above a filled one."""
    command = every_position(content)
    return replace(command, below=_activated(command.below))


def every_position(content: Content) -> Position:
    """With the unfilled ones too."""
    commanders = _listed(content, "commanders")
    representatives = Position(
        "agency_representatives",
        "Agency Representatives",
        _listed(content, "agency_representatives"),
        advises=True,
    )
    staff = (
        _position(content, "command.safety_officer", "Safety Officer"),
        _position(content, "command.information_officer", "Public Information Officer"),
        *_intelligence(content, "command_staff"),
        _position(content, "command.liaison_officer", "Liaison Officer", representatives),
    )
    sections = (
        _section(content, "operations", "Operations", *_operations(content)),
        _section(content, "planning", "Planning", *_planning(content)),
        _section(content, "logistics", "Logistics", *_logistics(content)),
        _section(content, "finance", "Finance/Admin", *_units(content, "finance", FINANCE_UNITS)),
        *_intelligence(content, "section"),
    )
    return Position(
        "commanders",
        "Unified Command" if len(commanders) > 1 else "Incident Commander",
        commanders + _holders(content["command.deputy"], deputy=True),
        (*(replace(officer, advises=True) for officer in staff), *sections),
    )


def _activated(positions: tuple[Position, ...]) -> tuple[Position, ...]:
    kept: list[Position] = []
    for position in positions:
        below = _activated(position.below)
        if position.holders or (below and position.path not in (SUPPORT, SERVICE)):
            kept.append(replace(position, below=below))
        else:
            kept += below
    return tuple(kept)


def _operations(content: Content) -> Iterator[Position]:
    divisions: dict[str, list[Position]] = {row: [] for row in content.expand("branches.*")}
    in_no_branch: list[Position] = []
    for row in content.expand("divisions.*"):
        title = _text(content[f"{row}.name"]) or "Division/Group"
        siblings = divisions.get(f"branches.{content[f'{row}.branch']}", in_no_branch)
        siblings.append(_position(content, f"{row}.supervisor", title))
    yield _position(content, "operations.staging_area", "Staging Area Manager")
    yield _position(content, "operations.air_operations_director", "Air Operations Branch Director")
    yield from _intelligence(content, "operations")
    yield from in_no_branch
    for row, below in divisions.items():
        title = _text(content[f"{row}.name"]) or "Branch"
        yield _position(content, f"{row}.director", title, *below, deputy=f"{row}.deputy")


def _planning(content: Content) -> Iterator[Position]:
    yield from _units(content, "planning", PLANNING_UNITS)
    yield from _intelligence(content, "planning")
    for row in content.expand("technical_specialists.*"):
        title = _text(content[f"{row}.specialty"]) or "Technical Specialist"
        yield replace(_position(content, f"{row}.name", title), advises=True)


def _logistics(content: Content) -> Iterator[Position]:
    support = _units(content, "logistics", SUPPORT_UNITS)
    service = _units(content, "logistics", SERVICE_UNITS)
    yield _position(content, SUPPORT, "Support Branch Director", *support)
    yield _position(content, SERVICE, "Service Branch Director", *service)


def _intelligence(content: Content, place: str) -> Iterator[Position]:
    """A lead who has been given no place still stands on the chart, directly under command."""
    placement = content["intelligence.placement"]
    if placement == place:
        yield _position(content, "intelligence.lead", INTELLIGENCE_TITLES[place])
    elif place == "section" and placement not in INTELLIGENCE_TITLES:
        lead = _position(content, "intelligence.lead", "Intelligence / Investigations")
        if lead.holders:
            yield lead


def _section(content: Content, key: str, name: str, *below: Position) -> Position:
    title = f"{name} Section Chief"
    return _position(content, f"{key}.chief", title, *below, deputy=f"{key}.deputy")


def _units(content: Content, section: str, names: dict[str, str]) -> Iterator[Position]:
    for key, name in names.items():
        yield _position(content, f"{section}.{key}", f"{name} Unit Leader")


def _position(
    content: Content, path: str, title: str, *below: Position, deputy: str = ""
) -> Position:
    holders = _holders(content[path]) + _holders(content[deputy], deputy=True)
    return Position(path, title, holders, below)


def _listed(content: Content, key: str) -> tuple[Holder, ...]:
    return tuple(
        holder
        for row in content.expand(f"{key}.*")
        for holder in _holders(content[f"{row}.name"], content[f"{row}.agency"])
    )


def _holders(typed: str, agency: str = "", deputy: bool = False) -> tuple[Holder, ...]:
    """Only a slash between spaces parts people: that is how a name is respelled, but not N/A."""
    names = tuple(filter(None, map(_text, _text(typed).split(" / "))))
    return (Holder(names, _text(agency), deputy),) if names else ()


def _text(typed: str) -> str:
    return single_spaced(typed) if plain(typed) else ""
