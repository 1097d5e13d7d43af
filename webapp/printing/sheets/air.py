"""What the ICS 220's sheets share: FEMA's layout, the wildfire layout and the kneeboard card."""

import re
from dataclasses import replace

from webapp.ics.fields import BY_VOICE
from webapp.ics.forms.ics220.sections import ALL_AIRCRAFT, BASE_KINDS, FREQUENCY_FUNCTIONS
from webapp.ics.values.statuses import CANNOT_FLY
from webapp.printing.sheets.common import signature
from webapp.printing.sheets.parts import (
    Cell,
    Frame,
    Framed,
    Listing,
    Phrase,
    Row,
    Tag,
    below,
    detail,
    headless,
    line,
    plain,
)

FUNCTION = "frequencies.*.function"


def spelled_like(name: str) -> str:
    """A pattern for a name in any case and punctuation."""
    return "^{}$".format(r"\W{0,3}".join(re.findall(r"[A-Za-z]+", name)))


TAGS = (
    *(Tag(f"{key}.*.available", CANNOT_FLY, "grounded") for key in ALL_AIRCRAFT),
    Tag(FUNCTION, "|".join(map(spelled_like, FREQUENCY_FUNCTIONS)), "as_printed"),
)
"""`arranging_air` then moves the status of a grounded aircraft from `available` to `grounded`."""


def safety(label: str, path: str, box: str, if_ticked: str) -> Row:
    """A ticked box is news to a pilot even where nobody has described it yet."""
    phrase = Phrase(label, path, bold="label", flag=f"conditions.{box}", otherwise=if_ticked)
    return line(phrase, shaded=True)


def word_for(path: str, word: str) -> Phrase:
    """A word that stands wherever a path has a value, as for a ticked box."""
    return Phrase(path="-", before="·", flag=path, otherwise=word)


def alarm(path: str, word: str) -> Phrase:
    return replace(word_for(path, word), bold="value")


def pair(label: str, path: str) -> Phrase:
    return Phrase(label, path, bold="value", before="·")


def if_grounded(path: str) -> Phrase:
    """After a field that names aircraft."""
    return Phrase("UNAVAILABLE:", f"{path}.grounded", "both", "·")


HAZARDS = safety("HAZARDS:", "hazards", "known_hazards", "There are known hazards.")
MEDEVAC = safety("MEDEVAC:", "medevac", "air_medevac", "Air medevac is part of the operation.")
TRANSPORTATION = safety(
    "TRANSPORTATION:", "transportation", "special_transportation", "There are plans."
)
EQUIPMENT = line(Phrase("EQUIPMENT:", "equipment", "label"))
REQUEST = Phrase("Request through:", "extraction_request", "value")

AVAILABLE = (*plain("available"), Phrase(path="grounded", bold="value"))
UNAVAILABLE = alarm("grounded", "UNAVAILABLE")
CREW_DETAILS = (
    detail("Dep", "departure"),
    detail("Arr", "arrival"),
    detail("Pilot", "pilot"),
    word_for("night", "Flies at night"),
)
CLOSED = alarm("closed", "CLOSED")
ELEVATION, LARGEST = detail("Elev", "elevation"), detail("Largest:", "largest_type")
MISSION_START = (*plain("start"), word_for("standing", "Daily"))


def tfr_rows(within: str = "") -> tuple[Row, ...]:
    """All but its number. `within` is `tfr.`, or nothing for a row of the further ones."""
    return (
        line(
            pair("Altitude:", f"{within}altitude"),
            pair("Frequency:", f"{within}frequency"),
            pair("Hours:", f"{within}hours"),
        ),
        line(
            pair("Center:", f"{within}center"),
            pair("Radius:", f"{within}radius"),
            below("Area:", f"{within}area"),
        ),
    )


FURTHER_TFRS = Listing(
    "other_tfrs", line(Phrase("Further TFR:", "number", "both", empty="label")), under=tfr_rows()
)


def places(row: Row, ruled: int = 0) -> tuple[Listing, ...]:
    """Kind by kind, beginning with the aerial hazards. A closed place is shaded."""
    row = replace(row, shaded_by="closed")
    kinds = dict.fromkeys(("hazard", *BASE_KINDS))
    by_kind = (Listing("bases", row, "kind", kind) for kind in kinds)
    return *by_kind, Listing("bases", row, ruled=ruled)


def signatures(prepared: str, foot: Frame, strip: int) -> tuple[Framed, ...]:
    """Side by side in `foot`. A spoken approval has no line to sign on, and no word "Signature".

    Once the approver has signed, it moves to a strip above them, whose room the body has otherwise.
    """
    heading = Phrase(path=f"{BY_VOICE}.heading", bold="value")
    unsigned = pair("", f"{BY_VOICE}.unsigned")
    who = (Phrase("Given by:", f"{BY_VOICE}.name"), detail("", f"{BY_VOICE}.position"))
    how = (detail("How:", f"{BY_VOICE}.how"), detail("", f"{BY_VOICE}.at"))
    recorded = detail("Recorded by:", f"{BY_VOICE}.recorded_by")
    alone = f"{BY_VOICE}.alone"
    approval = headless(
        "Approved by",
        *(
            Row((Cell(phrases),), when=alone)
            for phrases in ((heading, unsigned), who, (*how, recorded))
        ),
        *(
            replace(row, unless=alone)
            for row in signature("Approved by", "approved_by").body
            if isinstance(row, Row)
        ),
    )
    spoken = line(heading, unsigned, replace(who[0], before="·"), who[1], *how, recorded)
    middle = (foot.left + foot.right) // 2
    return (
        Framed(
            replace(foot, top=foot.top - strip, bottom=foot.top),
            headless("Approved by voice", spoken),
            when=f"{BY_VOICE}.beside",
        ),
        Framed(replace(foot, right=middle), signature(prepared, "prepared_by")),
        Framed(replace(foot, left=middle), approval),
    )
