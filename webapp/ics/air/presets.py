"""Common air operations to start an ICS 220 from. They hold only what is the same nationwide."""

from webapp.ics.content import Content
from webapp.ics.fields import Preset

AIR_GUARD = {"function": "Air Guard", "fm": "168.6250 Tx 110.9", "assignment": "Emergencies only"}
FLIGHT_FOLLOWING = {"function": "National Flight Following", "fm": "168.6500 Rx 110.9 Tx 110.9"}

AIR_ATTACK = {"type": "Air tactical", "role": "air_tactical", "assignment": "Air attack"}
AIRTANKER = {"type": "Airtanker", "assignment": "Retardant"}
HEAVY = {"type": "Type 1", "assignment": "Water drops"}
MEDIUM = {"type": "Type 2", "assignment": "Crew shuttle, cargo"}
LIGHT = {"type": "Type 3", "assignment": "Reconnaissance"}
HELIBASE = ("helibase", "helispot", "dip_site")


def preset(
    name: str,
    about: str,
    helicopters: tuple[dict[str, str], ...],
    fixed_wing: tuple[dict[str, str], ...],
    bases: tuple[str, ...],
) -> Preset:
    content = Content.of(
        {},
        frequencies={"f7": AIR_GUARD, "f8": FLIGHT_FOLLOWING},
        fixed_wing={f"w{n}": row for n, row in enumerate(fixed_wing, 1)},
        helicopters={f"h{n}": row for n, row in enumerate(helicopters, 1)},
        bases={f"b{n}": {"kind": kind} for n, kind in enumerate(bases, 1)},
    )
    return Preset(name, about, content)


PRESETS = (
    preset("One helicopter", "A light helicopter and its helibase", (LIGHT,), (), ("helibase",)),
    preset(
        "Initial attack",
        "Air attack, two airtankers and a helicopter",
        (MEDIUM,),
        (AIR_ATTACK, AIRTANKER, AIRTANKER),
        ("helibase", "fixed_wing"),
    ),
    preset("Helibase", "A helicopter of each type", (HEAVY, MEDIUM, LIGHT), (), HELIBASE),
    preset(
        "Large fire",
        "Air attack, two airtankers and five helicopters, one for medevac",
        (HEAVY, HEAVY, MEDIUM, MEDIUM | {"assignment": "Medevac"}, LIGHT),
        (AIR_ATTACK, AIRTANKER, AIRTANKER),
        (*HELIBASE, "fixed_wing"),
    ),
)
