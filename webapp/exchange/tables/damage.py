"""Puts back what a spreadsheet made of a typed value, where only one value can have been meant."""

import re
from collections.abc import Callable, Iterable
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from webapp.exchange.tables.sheets import Converted
from webapp.ics.values.channels import in_air_band, in_fm_band
from webapp.ics.values.dates import MONTHS, read_date
from webapp.ics.values.spelling import pattern, plain
from webapp.ics.values.times import DAY, minutes_of
from webapp.ics.values.tones import CTCSS

DAY_ZERO = date(1899, 12, 30)
KEPT_AS_TEXT = pattern(r"=\"(.*)\"|'([\d(].*[^']|\d)")
FAILED_FORMULA = pattern(r"#(?:ref!|value!|name\?|div/0!|num!|null!|n/a|#+)|err:\d{3}")
NO_NUMBER = pattern(r"nan|-?inf(?:inity)?")
UNSEEN = "\u200b\u200e\u200f\u202a\u202c\u202d\u2060\ufeff"
EXPONENT = pattern(r"-?\d(?:[.,]\d{1,20})?e[-+]0?[0-5]")
"""Of a number too small to be a phone's."""
SIGNED_ANGLE = pattern(r"\((\d+[.,]\d+)\)|(\d+[.,]\d+)-")
WHOLE = pattern(r"(\d+)[.,]0+")
THOUSANDS = pattern(r"\d{1,3}(?:,\d{3})+(?:\.0+)?|\d{1,3}(?:\.\d{3}){2,}")
SCIENTIFIC = pattern(r"(\d)[.,](\d+)e\+?(\d\d?)")
DECIMAL_COMMA = pattern(r"(?<![\d.,])(\d{2,3}),(\d{1,6})(?![.,]?\d)")
FIGURE = pattern(r"(\d{2,3}(?:\.\d{1,15})?)(?: ?([nw]))?")
FOOTNOTE = re.compile(r"(?<=\S) ?(?:[*†‡¹²³⁴⁵⁶⁷⁸⁹]+|\(\d\)|\[\d\])(?= |$)")
FRACTION = pattern(r"0?[.,](\d{1,20})")
SERIAL = pattern(r"([3-6]\d{4})(?:[.,](\d{1,20}))?")
DATE_AND_TIME = pattern(r"(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}),?[ t](\d.*)")
NUMERIC_DATE = pattern(r"(\d\d?)([-/.])(\d\d?)[-/.](\d{4}|\d\d)\b(.*)")
MONTH_AND_DAY = pattern(r"(\d\d?)[-. ]{1,2}([a-z]{3})|([a-z]{3})[- ](\d\d?)")


class Mended(NamedTuple):
    text: str
    doubt: str = ""
    """What the person should check. It follows the cell's name and text in a sentence."""


def mended(text: str, value_type: str) -> Mended:
    converted = isinstance(text, Converted)
    text = text.replace("\xa0", " ").strip().strip(UNSEEN).strip()
    if kept := KEPT_AS_TEXT.fullmatch(text):
        text = kept[1] or kept[2] or ""
    if FAILED_FORMULA.fullmatch(text) or (value_type in MENDERS and NO_NUMBER.fullmatch(text)):
        return Mended("", "is a spreadsheet's error, and was left out.")
    if mend := MENDERS.get(value_type):
        text = plain(text)
        return mend(f"{Decimal(text.replace(',', '.')):f}" if EXPONENT.fullmatch(text) else text)
    if converted and read_date(text).stored == text and text.count("-") == 2:
        return Mended(text, "is a date. Check that the spreadsheet did not make it one.")
    return Mended(_whole(text) if text.endswith(".0") else text)


def is_day_first(cells: Iterable[str], likely: bool) -> bool | None:
    """By a column's dates, such as 14/08/2026. None where they leave it open, or disagree."""
    dates = [found for cell in cells if (found := NUMERIC_DATE.fullmatch(plain(cell)))]
    day_first, month_first = (any(int(one[n]) > 12 for one in dates) for n in (1, 3))
    if day_first != month_first:
        return day_first
    return None if day_first or likely else False


def in_us_order(text: str, day_first: bool | None) -> Mended:
    parts = NUMERIC_DATE.fullmatch(plain(text))
    if parts and day_first:
        return Mended(f"{parts[3]}/{parts[1]}/{parts[4]}{parts[5]}")
    either = parts and int(parts[1]) != int(parts[3]) and max(int(parts[1]), int(parts[3])) <= 12
    if either and day_first is None:
        return Mended(text, "could have the day or the month first. Check it.")
    return Mended(text)


def count_from_date(text: str) -> Mended:
    """3/1, three engines and a strike team, becomes the first of March."""
    day, named = read_date(_date(text).text), MONTH_AND_DAY.fullmatch(text)
    short = [month[:3] for month in MONTHS]
    if named and (month := (named[2] or named[3]).lower()) in short:
        count = f"{short.index(month) + 1}/{int(named[1] or named[4])}"
    elif not day.problem and (len(text) > 5 or SERIAL.fullmatch(text)):
        count = f"{int(day.stored[5:7])}/{int(day.stored[8:])}"
    else:
        return Mended(text)
    return Mended(count, f"was made a date by a spreadsheet, and was read as {count}. Check it.")


def split_moment(text: str) -> tuple[str, str]:
    """The date and the time of a cell that may have both."""
    if serial := SERIAL.fullmatch(text):
        day = (DAY_ZERO + timedelta(days=int(serial[1]))).isoformat()
        return day, _clock_of(serial[2]) if (serial[2] or "").strip("0") else ""
    both = DATE_AND_TIME.fullmatch(text)
    if not both or minutes_of(both[2]) is None:
        return text, ""
    return both[1], both[2] if minutes_of(both[2]) else ""


def _date(text: str) -> Mended:
    return Mended(split_moment(text)[0])


def _time(text: str) -> Mended:
    if both := DATE_AND_TIME.fullmatch(text):
        undated = re.search("1899|190[04]", both[1])
        return Mended(both[2], "" if undated else "has a date too. Only its time was taken.")
    if SERIAL.fullmatch(text) and (time := split_moment(text)[1]):
        return Mended(time, "has a date too. Only its time was taken.")
    if (fraction := FRACTION.fullmatch(text)) and fraction[1].strip("0"):
        clock = _clock_of(fraction[1])
        exact = Decimal(f"0.{fraction[1]}") * DAY % 15 == 0
        if exact or len(fraction[1]) > 3:
            return Mended(clock)
        return Mended(clock, f"was read as a fraction of a day, {clock}. Check it.")
    # 8.00 is eight o'clock, and 800.00 is too.
    whole = text if minutes_of(text) is not None else _whole(text)
    # Up to 24, it could be an hour as well as minutes past midnight.
    if whole.isdecimal() and len(whole) <= 2 and (int(whole) > 24 or whole == "0"):
        return Mended(whole.zfill(4))
    return Mended(whole)


def _clock_of(decimals: str) -> str:
    return "{:02}{:02}".format(*divmod(round(float(f"0.{decimals}") * DAY), 60))


def _whole(text: str) -> str:
    if THOUSANDS.fullmatch(text):
        return re.sub(r"[.,]", "", re.sub(r"\.0+$", "", text) if "," in text else text)
    whole = WHOLE.fullmatch(text)
    return whole[1] if whole else text


def _phone(text: str) -> Mended:
    if short := SCIENTIFIC.fullmatch(text):
        digits, length = short[1] + short[2], int(short[3]) + 1
        if len(digits) < length:
            return Mended("", "has lost its last digits in a spreadsheet, and was left out.")
        return Mended(digits[:length])
    return Mended(whole if len(whole := _whole(text)) >= 7 else text)


def _frequency(text: str) -> Mended:
    bare = FOOTNOTE.sub("", text)
    doubt = "has a footnote mark, which was left out. Read the footnote." if bare != text else ""
    bare = DECIMAL_COMMA.sub(r"\1.\2", bare)
    figure = FIGURE.fullmatch(bare)
    if figure and (in_air_band(float(figure[1])) or in_fm_band(float(figure[1]))):
        bare = f"{spell_megahertz(Decimal(figure[1]))} {(figure[2] or '').upper()}".strip()
    return Mended(bare, doubt)


def spell_megahertz(value: Decimal) -> str:
    """122.900 and 168.6250, and further decimals where there are any."""
    whole, _, decimals = f"{value:.6f}".rstrip("0").partition(".")
    return f"{whole}.{decimals.ljust(3 if in_air_band(float(value)) else 4, '0')}"


def _tone(text: str) -> Mended:
    bare = DECIMAL_COMMA.sub(r"\1.\2", FOOTNOTE.sub("", text))
    figure = FIGURE.fullmatch(bare)
    known = figure and float(figure[1]) in CTCSS
    spelled = f"{float(figure[1]):.1f}" if figure and known else _whole(bare)
    return Mended(spelled, _frequency(text).doubt)


def _position(text: str) -> Mended:
    """An accountant's formats put a minus in brackets, or last."""
    negative = SIGNED_ANGLE.fullmatch(text)
    return Mended(f"-{negative[1] or negative[2]}" if negative else text)


def _contact(text: str) -> Mended:
    phone = _phone(text)
    is_frequency = FIGURE.fullmatch(text.replace(",", ".")) and not text.isdecimal()
    return _frequency(text) if is_frequency else phone


MENDERS: dict[str, Callable[[str], Mended]] = {
    "time": _time,
    "time_or_words": _time,
    "date": _date,
    "count": lambda text: count_from_date(_whole(text)),
    "phone": _phone,
    "contact": _contact,
    "tone": _tone,
    "position": _position,
    **dict.fromkeys(("am", "fm", "frequency"), _frequency),
}
