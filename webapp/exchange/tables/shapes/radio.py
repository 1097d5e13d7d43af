"""The ICS 205's channels, from an ICS 205 or 217A spreadsheet or from CHIRP."""

from decimal import Decimal

from webapp.exchange.json_tree import quoted
from webapp.exchange.tables.damage import spell_megahertz
from webapp.exchange.tables.records import Filling, Record
from webapp.exchange.tables.shape import Shape, gist
from webapp.exchange.tables.shapes.declared import list_shape
from webapp.ics.fields import Field
from webapp.ics.forms.ics205 import ICS205
from webapp.ics.values.spelling import pattern

SIDES = ("rx", "tx")
SYNONYMS = {
    "number": "channel number, number",
    "function": "channel configuration, use, purpose",
    "name": "channel name, channel name/trunked radio system talkgroup, talkgroup, channel, alias",
    "zone": "zone grp, group",
    "assignment": "eligible users, eligible users/assignments, assigned to, users",
    "mode": "mode a d or m",
    "rx_frequency": "rx freq, rx, mobile rx freq, mobile rx freq n or w, freq rx, output",
    "tx_frequency": "tx freq, tx, mobile tx freq, mobile tx freq n or w, freq tx, input",
    "rx_tone": "rx tone, rx ctcss, rx pl, rx nac, rx ctcss/nac, tone rx, mobile rx tone/nac",
    "tx_tone": "tx tone, tx ctcss, tx pl, tx nac, tx ctcss/nac, tone tx, mobile tx tone/nac",
    "rx_width": "rx n/w, rx bandwidth",
    "tx_width": "tx n/w, tx bandwidth",
}
SIDELESS = {
    **dict.fromkeys(("frequency", "frequencynw"), "frequency"),
    **dict.fromkeys(("tone", "tonenac", "ctcss", "ctcssnac", "pl", "nac"), "tone"),
    **dict.fromkeys(("nw", "wn", "bandwidth", "bw", "narrowwide"), "width"),
}
WIDTHS = {"N": pattern(r"n|narrow(band)?|nb|nfm|12[.,]5.*"), "W": pattern(r"w|wide(band)?|wb|25.*")}
BARE_FREQUENCY = pattern(r"\d+\.\d+")

CHIRP_COLUMNS = {
    "number": "Location",
    "name": "Name",
    "frequency": "Frequency",
    "duplex": "Duplex",
    "offset": "Offset",
    "tone_mode": "Tone",
    "r_tone": "rToneFreq",
    "c_tone": "cToneFreq",
    "code": "DtcsCode",
    "polarity": "DtcsPolarity",
    "rx_code": "RxDtcsCode",
    "cross": "CrossMode",
    "modulation": "Mode",
    "remarks": "Comment",
}
CHIRP_TYPES = dict.fromkeys(("r_tone", "c_tone"), "tone") | dict.fromkeys(
    ("frequency", "offset"), "frequency"
)
MODULATIONS = {"FM": ("A", "W"), "NFM": ("A", "N"), "AM": ("A", ""), "NAM": ("A", "")}
MODULATIONS |= dict.fromkeys(("P25", "DMR", "DV", "DN", "DIG"), ("D", ""))
MEGAHERTZ = pattern(r"\d{1,4}(?:[.,]\d{1,15})?")


def _arrange(headings: list[str], keys: list[str]) -> list[str]:
    """A bare "Tone" or "N/W" belongs to the frequency before it, unless they all lead theirs."""
    side, arranged = "", list(keys)
    columns = list(enumerate(headings))
    bare = [column for column, heading in columns if gist(heading) in SIDELESS and not keys[column]]
    sided = [column for column, key in enumerate(keys) if key.endswith("_frequency")]
    leading = bare and sided and bare[0] < sided[0] and bare[-1] < sided[-1]
    for column, heading in columns[::-1] if leading else columns:
        what = "" if keys[column] else SIDELESS.get(gist(heading), "")
        if what == "frequency":
            side = "tx" if side else "rx"
        if what and f"{side or 'rx'}_{what}" not in arranged:
            arranged[column] = f"{side or 'rx'}_{what}"
        if arranged[column].endswith("_frequency"):
            side = arranged[column][:2]
    # As elsewhere, a lone tone of no stated side is the one that is transmitted.
    if "tx_tone" not in arranged and "rx_tone" not in keys:
        arranged = ["tx_tone" if key == "rx_tone" else key for key in arranged]
    spare = [n for n, text in enumerate(headings) if gist(text) == "channel" and not arranged[n]]
    if spare and "number" not in arranged:
        arranged[spare[0]] = "number"
    return arranged


def _channel(values: dict[str, str], record: Record) -> dict[str, str]:
    for side, other in (SIDES, SIDES[::-1]):
        said = values.get(f"{side}_width") or values.get(f"{other}_width", "")
        width = next((letter for letter, one in WIDTHS.items() if one.fullmatch(said)), said)
        if width and BARE_FREQUENCY.fullmatch(values.get(f"{side}_frequency", "")):
            values[f"{side}_frequency"] += f" {width}"
    if values.get("mode", "").upper() in MODULATIONS:
        values["mode"] = MODULATIONS[values["mode"].upper()][0]
    return values


def _memories(filling: Filling, records: list[Record]) -> None:
    for record in records:
        values = record.values()
        modulation = values.get("modulation", "").upper()
        mode, width = MODULATIONS.get(modulation, ("", ""))
        if record.lost:
            # An empty Duplex or Tone means something.
            filling.skip(record, f"its {CHIRP_COLUMNS[record.lost[0]]} cannot be read.")
            continue
        try:
            receive, transmit = _frequencies(values)
            tuning = dict(zip(("rx_tone", "tx_tone"), _tones(values), strict=True))
        except ValueError as fault:
            filling.skip(record, str(fault))
            continue
        for side, frequency in zip(SIDES, (receive, transmit), strict=True):
            spelled = f"{spell_megahertz(frequency)} {width}" if frequency else "Receive only"
            tuning[f"{side}_frequency"] = spelled.strip()
        if modulation and not mode:
            filling.doubt(record, "modulation", modulation, "is no mode of the ICS 205.")
        filling.add("channels", values | tuning | {"mode": mode}, record)


def _frequencies(values: dict[str, str]) -> tuple[Decimal, Decimal | None]:
    receive, duplex = _megahertz(values, "frequency"), values.get("duplex", "").lower()
    if duplex in ("", "off"):
        return receive, None if duplex else receive
    if duplex not in ("+", "-", "split"):
        raise ValueError(f"its Duplex, {quoted(duplex)}, is none of +, -, split and off.")
    offset = _megahertz(values, "offset", may_be_zero=duplex != "split")
    return receive, {"+": receive + offset, "-": receive - offset, "split": offset}[duplex]


def _megahertz(values: dict[str, str], key: str, may_be_zero: bool = False) -> Decimal:
    text = values.get(key, "")
    number = Decimal(text.replace(",", ".")) if MEGAHERTZ.fullmatch(text) else None
    if number is None or not (number or may_be_zero):
        raise ValueError(f"its {CHIRP_COLUMNS[key]}, {quoted(text)}, is no number of megahertz.")
    return number


def _tones(values: dict[str, str]) -> tuple[str, str]:
    """Received and sent. Each column holds filler unless the tone mode calls for it."""
    mode = values.get("tone_mode", "").lower()
    sent, heard = values.get("r_tone", ""), values.get("c_tone", "")
    polarity = values.get("polarity", "").upper().ljust(2, "N")

    def code(key: str, side: int) -> str:
        number = values.get(key) or values.get("code", "")
        return f"DCS {number.zfill(3)}{'I' * (polarity[side] == 'R')}"

    if mode == "cross":
        sends, _, hears = values.get("cross", "tone->tone").lower().partition("->")
        return (
            {"tone": heard, "dtcs": code("rx_code", 1)}.get(hears, ""),
            {"tone": sent, "dtcs": code("code", 0)}.get(sends, ""),
        )
    tones = {"": ("", ""), "tone": ("", sent), "tsql": (heard, heard)}
    tones["dtcs"] = (code("code", 1), code("code", 0))
    if mode not in tones:
        raise ValueError(f"the ICS 205 has no way to say its tone mode, {quoted(mode)}.")
    return tones[mode]


SHAPES = (
    list_shape(
        ICS205,
        "channels",
        _channel,
        tuple(Field(f"{side}_width", f"{side.upper()} N or W") for side in SIDES),
        synonyms=SYNONYMS,
        telling=("rx_frequency|tx_frequency",),
        arrange=_arrange,
    ),
    Shape(
        ICS205,
        "chirp",
        "CHIRP memories",
        tuple(
            Field(key, label, CHIRP_TYPES.get(key, "text")) for key, label in CHIRP_COLUMNS.items()
        ),
        _memories,
        ("frequency", "duplex|r_tone"),
        exclusive=True,
    ),
)
