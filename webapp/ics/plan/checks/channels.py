"""A channel that the ICS 205 lacks, or gives another frequency or tone."""

from collections.abc import Iterator
from dataclasses import dataclass

from webapp.ics.content import Content
from webapp.ics.forms.ics220.sections import CHANNELS
from webapp.ics.plan import Plan, kind_of
from webapp.ics.plan.checks.found import Found, found
from webapp.ics.plan.people import phones_in
from webapp.ics.plan.radio import (
    Line,
    RadioPlan,
    agrees,
    channels_in,
    functions_of,
    is_am,
    radio_words,
    spell,
)
from webapp.ics.plan.words import quoted, says_nothing
from webapp.ics.values import Channel
from webapp.ics.values.spelling import pattern

NUMBERED = pattern(r"\b(ch|command|tactical|ground|air|v?fire|vtac|vmed|vcall) \d+\b")
"""In `radio_words`. Other words with a number, such as "Engine 31", may be a call sign."""


@dataclass(frozen=True)
class Use:
    """A field that may hold a channel, with what its row calls that channel."""

    path: str
    name: str = ""
    function: str = ""


def against_the_radio_plan(plan: Plan, wanted: list[str]) -> Iterator[Found]:
    radio = RadioPlan(plan.get("ics205", Content()))
    for key in wanted if radio.lines else ():
        # The ICS 205A's own requirements have a code for this.
        rule = "C-ICS205A-04" if key == "ics205a" else "X-CHANNEL"
        for use in USES[kind_of(key)](plan[key]):
            if doubt := _doubt(use, plan[key][use.path], radio):
                yield found(key, rule, use.path, *doubt)


def _doubt(use: Use, text: str, radio: RadioPlan) -> tuple[str, str] | None:
    """A message and a fix."""
    channels = channels_in(text)
    if not channels:
        unknown = not says_nothing(text) and not phones_in(text) and _is_unknown_name(text, radio)
        return (f"The ICS 205 has no channel called {quoted(text)}.", "") if unknown else None
    alone = len(channels) == 1
    for channel in channels:
        # Many an ICS 205 lists only what the ground radios hold, and leaves AM to the ICS 220.
        if is_am(channel.receive) and not radio.has_am:
            continue
        tuned = radio.receiving.get(channel.receive, [])
        meant = (_meant(use, text, channel, radio) if alone else []) or tuned
        meant = [line for line in tuned if line in meant] or meant
        if any(line.channel and agrees(channel, text, line.channel) for line in meant):
            continue
        if not meant:
            return f"The ICS 205 has no channel on {spell(channel)}.", ""
        listed = "; ".join(f"{line.text} for {quoted(line.label)}" for line in meant[:3])
        certain = alone and len(meant) == 1 and not phones_in(text)
        return f"The ICS 205 has {listed}.", meant[0].text if certain else ""
    return None


def _meant(use: Use, text: str, channel: Channel, radio: RadioPlan) -> list[Line]:
    """The lines that the row calls for, by name or else by function, in the channel's band."""

    def in_band(lines: list[Line]) -> list[Line]:
        am = is_am(channel.receive)
        return [line for line in lines if line.channel and is_am(line.channel.receive) == am]

    named = in_band(radio.called(text) or radio.called(use.name))
    # A name that is only a function, such as COMMAND, does not rule out a second command channel.
    if any(word.isdigit() for line in named for word in radio_words(line.name)):
        return named
    functions = functions_of(f"{use.function} {use.name}") or functions_of(text)
    serving = named + in_band(radio.serving(functions))
    unassigned = [line for line in radio.receiving.get(channel.receive, ()) if not line.functions]
    return list(dict.fromkeys(serving + unassigned))


def _is_unknown_name(text: str, radio: RadioPlan) -> bool:
    if radio.called(text):
        return False
    if NUMBERED.search(" ".join(radio_words(text))):
        return True
    # "Air Support" and "Logistics" are what people answer to.
    functions = functions_of(text) - {"support"}
    return bool(functions) and len(radio_words(text)) <= 2 and not radio.serving(functions)


def _on_the_summary(summary: Content) -> Iterator[Use]:
    listed = set()
    for row in summary.expand("frequencies.*"):
        for column in ("am", "fm"):
            function = summary[f"{row}.function"]
            yield Use(f"{row}.{column}", function, function)
    for path in (path for column in CHANNELS for path in summary.expand(column)):
        listed |= {channel.receive for channel in channels_in(summary[path])}
    # What only repeats block 8 is put right there first. A base's radio is not the incident's.
    for paths in ("tfr.frequency", "helicopters.*.contact", "fixed_wing.*.contact"):
        for path in summary.expand(paths):
            if {channel.receive for channel in channels_in(summary[path])} - listed:
                yield Use(path)


def _on_an_assignment_list(content: Content) -> Iterator[Use]:
    for row in content.expand("communications.*"):
        yield Use(f"{row}.contact", content[f"{row}.name"], content[f"{row}.function"])
    yield from (Use(f"personnel.{role}.contact") for role in ("chief", "director", "supervisor"))
    yield from map(Use, content.expand("resources.*.contact"))


def _on_the_contacts(content: Content) -> Iterator[Use]:
    for row in content.expand("contacts.*.methods.*"):
        if content[f"{row}.kind"] == "radio":
            yield Use(f"{row}.value")


USES = {"ics204": _on_an_assignment_list, "ics205a": _on_the_contacts, "ics220": _on_the_summary}
