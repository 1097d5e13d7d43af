"""ICS 205, Incident Radio Communications Plan."""

from webapp.ics.declaration import Declaration
from webapp.ics.fields import SHEET_DETAILS, Field, Group, Offer, Rows, Section, When
from webapp.ics.lifecycle import STATES, Grant, in_force_once_signed
from webapp.ics.positions import PLANNING_SECTION
from webapp.ics.rules.kinds import (
    AtLeastOne,
    Never,
    Required,
    Rule,
    header_rules,
    prepared_by_rules,
    required,
)
from webapp.ics.values import WARNING

FUNCTIONS = (
    "Command",
    "Tactical",
    "Air/Ground",
    "Air/Air Fixed-Wing",
    "Air/Air Rotary-Wing",
    "Flight Following",
    "Deck",
    "Take-Off & Landing",
    "Support",
    "Dispatch",
    "Air Guard",
)
MODES = {"": "", "A": "Analog", "D": "Digital", "M": "Mixed"}
AIR_GUARD = {
    "name": "AIR GUARD",
    "function": "Air Guard",
    "assignment": "Emergencies only",
    "rx_frequency": "168.6250 N",
    "tx_frequency": "168.6250 N",
    "tx_tone": "110.9",
    "mode": "A",
}
FLIGHT_FOLLOWING = {
    "name": "NATL FLT FOLLOW",
    "function": "National Flight Following",
    "rx_frequency": "168.6500 N",
    "rx_tone": "110.9",
    "tx_frequency": "168.6500 N",
    "tx_tone": "110.9",
    "mode": "A",
}
TUNING = ("rx_frequency", "rx_tone", "tx_frequency", "tx_tone", "mode")

CHANNELS = Rows(
    "channels",
    "channel",
    (
        Field("number", "Ch #"),
        Field("function", "Function", width=6, suggest=FUNCTIONS),
        Field("name", "Channel name/talkgroup", width=6, recalls=TUNING),
        Field("rx_frequency", "RX freq, N or W", "frequency", width=5),
        Field("rx_tone", "RX tone/NAC", "tone", width=4, suggest=("CSQ",)),
        Field("tx_frequency", "TX freq, N or W", "frequency", width=5),
        Field("tx_tone", "TX tone/NAC", "tone", width=4, suggest=("CSQ",)),
        Field("zone", "Zone/group", detail=True),
        Field(
            "assignment",
            "Assignment",
            width=5,
            detail=True,
            suggest=("All divisions", "Air operations"),
        ),
        Field("mode", "Mode", "choice", width=3, detail=True, choices=MODES),
        Field("remarks", "Remarks", "paragraph", width=8, detail=True),
    ),
    summary=("name", "function", "rx_frequency"),
    unique=("number", "name"),
    offers=(
        Offer("Add Air Guard, 168.6250", AIR_GUARD),
        Offer("Add National Flight Following, 168.6500", FLIGHT_FOLLOWING),
    ),
)
INSTRUCTIONS = Field(
    "instructions", "Special instructions", "paragraph", "Repeaters, emergency traffic"
)

AM = r"^1(1[89]|2\d|3[0-6])[.,]\d"
BARE_FM = r"^(13[89]|1[4-7]\d|[4578]\d\d)[.,]\d+( ?mhz)?$"


def tuning_rules(side: str) -> list[Rule]:
    frequency, tone = f"channels.*.{side}_frequency", f"channels.*.{side}_tone"
    doubts = (
        ("06", frequency, BARE_FM, None, "Add N for narrowband or W for wideband."),
        ("07", tone, "[1-9]", When((frequency,), AM), "An AM channel has no tone. Check both."),
        (
            "08",
            tone,
            r"nac|\$|0x",
            When(("channels.*.mode",), "^a$"),
            "A NAC is digital, and the mode is analog. Check both.",
        ),
        (
            "08",
            tone,
            r"^[1-9]\d+\.\d",
            When(("channels.*.mode",), "^d$"),
            "A tone is analog, and the mode is digital. Check both.",
        ),
    )
    return [
        Never(code=f"R-ICS205-{n}", path=path, matches=bad, when=when, message=say, level=WARNING)
        for n, path, bad, when, say in doubts
    ]


RULES = (
    *header_rules("R-ICS205-01", "R-ICS205-02"),
    AtLeastOne(
        code="R-ICS205-03",
        path="channels",
        among=("channels.*",),
        message="List at least one channel.",
    ),
    *required(
        "R-ICS205-04",
        "channels.*",
        {"function": "its function or its name"},
        unless=When(("channels.*.name",)),
    ),
    Required(
        code="R-ICS205-05",
        path="channels.*.rx_frequency",
        message="Enter the receive frequency, or the name of the trunked system.",
        level=WARNING,
    ),
    Required(
        code="R-ICS205-05",
        path="channels.*.tx_frequency",
        message='Enter the transmit frequency, or "receive only".',
        level=WARNING,
        when=When(("channels.*.rx_frequency",), r"^\d+[.,]\d"),
    ),
    *tuning_rules("rx"),
    *tuning_rules("tx"),
    *prepared_by_rules("R-ICS205-09"),
)

PREPARERS = ("COML", "COMT")

ICS205 = Declaration(
    kind="ics205",
    number="ICS 205",
    title="Incident Radio Communications Plan",
    place_in_plan=40,
    sections=(
        Section("channels", "4", "Basic radio channel use", (CHANNELS,), "Channels"),
        Section(
            "instructions",
            "5",
            "Special instructions",
            (Group((INSTRUCTIONS,)), SHEET_DETAILS),
            "Instructions",
        ),
    ),
    signatures={"prepared_by": "Prepared by"},
    signature_block="6",
    rules=RULES,
    states=STATES,
    actions=in_force_once_signed(PREPARERS, (*PREPARERS, *PLANNING_SECTION)),
    grants=(Grant(PREPARERS),),
)
