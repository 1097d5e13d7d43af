"""The ICS positions that a member of an incident can hold."""

SECTIONS: dict[str, dict[str, str]] = {
    "Air operations": {
        "AOBD": "Air Operations Branch Director",
        "ASGS": "Air Support Group Supervisor",
        "ATGS": "Air Tactical Group Supervisor",
        "HLCO": "Helicopter Coordinator",
        "HEBM": "Helibase Manager",
        "FWBM": "Fixed-Wing Base Manager",
        "HMGB": "Helicopter Manager",
        "ABRO": "Aircraft Base Radio Operator",
        "DECK": "Deck Coordinator",
        "TOLC": "Takeoff and Landing Coordinator",
        "PILOT": "Pilot or air crew",
    },
    "Command": {
        "IC": "Incident Commander",
        "SOF": "Safety Officer",
        "PIO": "Public Information Officer",
        "LOFR": "Liaison Officer",
    },
    "Operations": {
        "OSC": "Operations Section Chief",
        "OPBD": "Operations Branch Director",
        "DIVS": "Division/Group Supervisor",
    },
    "Planning": {
        "PSC": "Planning Section Chief",
        "RESL": "Resources Unit Leader",
        "SCKN": "Status/Check-In Recorder",
        "SITL": "Situation Unit Leader",
        "DOCL": "Documentation Unit Leader",
    },
    "Logistics and Finance": {
        "LSC": "Logistics Section Chief",
        "COML": "Communications Unit Leader",
        "COMT": "Communications Technician",
        "MEDL": "Medical Unit Leader",
        "FSC": "Finance/Administration Section Chief",
    },
}
TITLES = {code: title for section in SECTIONS.values() for code, title in section.items()}

PLANNING_SECTION = tuple(SECTIONS["Planning"])
COMMAND_AND_GENERAL_STAFF = (*SECTIONS["Command"], "OSC", "PSC", "LSC", "FSC")
PERIOD_PLANNERS = ("PSC", "RESL", "IC", "OSC", "AOBD")
"""Who may add an operational period, besides an administrator."""
HELIBASE_STAFF = ("ABRO", "HEBM", "FWBM", "HMGB", "DECK", "TOLC", "ASGS", "AOBD")
"""Who writes the helibase log."""


def acting_as(held: list[str], allowed: tuple[str, ...]) -> str | None:
    """The position under which a member acts: the first allowed one that they hold."""
    return next((code for code in allowed if code in held), None)
