"""Regroups the ICS 220 for its three sheets. Mirrored by `static/js/printing/arranging-air.js`.

Each function takes the typed content, and changes the printed one. `sheets/air.py` has the tags.
"""

from webapp.ics.content import YES, Content, beside
from webapp.ics.forms.ics220.sections import AIRCRAFT_NAMES, ALL_AIRCRAFT
from webapp.ics.references import Names
from webapp.ics.values.spelling import pattern, plain
from webapp.printing.channel_columns import columns_of

ON_CALL = ("ready_alert.medevac", "ready_alert.new_incident", "extraction.*.aircraft")
FEET = pattern(r"-?[\d,]+")
CORNERS = pattern(r"point of origin|polygon")
LATITUDES = pattern(r"""\d['"° ]{0,2}[NS](?![a-z])|\b[NS] ?\d""")
FRACTIONS = pattern(r"\d\.\d")
LEAST_CORNERS = 3


def for_fema(typed: Content, printed: Content) -> None:
    """Each of FEMA's rows goes to the frequency with the best claim. The others follow."""
    _for_any(typed, printed)
    ids = typed.rows.get("frequencies", [])

    def at(id_: str, key: str) -> str:
        return printed[f"frequencies.{id_}.{key}"]

    def claim(id_: str) -> tuple[bool, bool, bool]:
        return not _is_tuned(typed, id_), not at(id_, "as_printed"), bool(at(id_, "lesser"))

    holders: dict[str, str] = {}
    for id_ in sorted(ids, key=claim):
        if slot := at(id_, "slot"):
            holders.setdefault(slot, id_)
    unused = {
        id_
        for id_ in ids
        if at(id_, "as_printed") and not (_is_tuned(typed, id_) or at(id_, "assignment"))
    }
    for number, (slot, id_) in enumerate(holders.items()):
        row = {key: at(id_, key) for key in ("function", "am", "fm", "assignment")}
        row |= {"slot": slot, "occupied": "" if id_ in unused else YES}
        if not at(id_, "as_printed"):
            row |= {"function": slot, "own_name": row["function"]}
        printed.values |= {f"slots.{number}.{key}": value for key, value in row.items()}
    printed.rows["slots"] = [str(number) for number in range(len(holders))]
    placed = unused | set(holders.values())
    further = [id_ for id_ in ids if id_ not in placed]
    printed.rows["frequencies"] = sorted(further, key=lambda id_: not _is_tuned(typed, id_))


def for_wildfire(typed: Content, printed: Content) -> None:
    """A row for each channel. FEMA's functions are dropped where they were left unused."""
    _for_any(typed, printed)
    rows = []
    for path in typed.expand("frequencies.*"):
        named = {key: typed[f"{path}.{key}"] for key in ("function", "assignment")}
        channels = [
            named | columns | {"mode": key.upper()}
            for key in ("am", "fm")
            for columns in columns_of(typed[f"{path}.{key}"])
        ]
        is_unused = printed[f"{path}.as_printed"] and not named["assignment"]
        rows += channels or ([] if is_unused else [named])
    printed.rows["channels"] = [str(number) for number in range(len(rows))]
    for number, row in enumerate(rows):
        printed.values |= {f"channels.{number}.{key}": value for key, value in row.items()}


def for_kneeboard(typed: Content, printed: Content) -> None:
    _for_any(typed, printed)
    ids = typed.rows.get("frequencies", [])
    printed.rows["frequencies"] = [id_ for id_ in ids if _is_tuned(typed, id_)]


def _is_tuned(typed: Content, id_: str) -> bool:
    return any(plain(typed[f"frequencies.{id_}.{key}"]) for key in ("am", "fm"))


def _for_any(typed: Content, printed: Content) -> None:
    for tfr in ("tfr", *typed.expand("other_tfrs.*")):
        center, area = typed[f"{tfr}.center"], typed[f"{tfr}.area"]
        if _has_corners(center):
            center, area = "", "\n".join(filter(None, (center, area)))
        printed.values |= {f"{tfr}.center": center, f"{tfr}.area": area}
        printed.values[f"{tfr}.polygon"] = YES if area and not center else ""
    for path in typed.expand("bases.*.elevation"):
        if FEET.fullmatch(typed[path]):
            printed.values[path] += " ft"
    for path in (path for key in ALL_AIRCRAFT for path in typed.expand(f"{key}.*.grounded")):
        if printed[path]:
            printed.values[path] = typed[beside(path, "available")]
            printed.values[beside(path, "available")] = ""
    # The aircraft's own row may be overleaf, or not on the card at all.
    names = Names(typed, AIRCRAFT_NAMES)
    for path in (path for paths in ON_CALL for path in typed.expand(paths)):
        grounded = [row for row in names.rows_in(typed[path]) if printed[f"{row}.grounded"]]
        printed.values[f"{path}.grounded"] = "; ".join(_status(typed, row) for row in grounded)


def _status(typed: Content, row: str) -> str:
    name = typed[f"{row}.call_sign"] or typed[f"{row}.n_number"] or typed[f"{row}.identifier"]
    return f"{name} ({typed[f'{row}.available']})"


def _has_corners(text: str) -> bool:
    """Before there was a field for an area, people typed its corners as the center point."""
    typed = plain(text)
    latitudes, fractions = LATITUDES.findall(typed), FRACTIONS.findall(typed)
    points = max(len(latitudes), len(fractions) // 2, typed.count("°") // 2)
    return points >= LEAST_CORNERS or bool(CORNERS.search(typed))
