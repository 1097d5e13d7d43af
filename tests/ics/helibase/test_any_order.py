"""Any order, repeat or partition of a log's events gives one result, in both languages."""

import random

import pytest

from tests.ics.helibase.twins import PLANS, ZONE, on_device, results_of
from webapp.ics.content import Content
from webapp.ics.helibase.board import helibase_at
from webapp.ics.helibase.context import context_of
from webapp.ics.helibase.declaration import DAY, KEYS, KINDS
from webapp.ics.helibase.summary import events_since, fits, invalidates, summarize

CONTEXT = context_of(PLANS, ZONE)
SEEDS = range(16)
OF_THE_EVENTS_HELD = ("findings", "findings_now", "record", "summary", "late", "refusals")
TYPED = {
    "aircraft": ["N205GC", "h-5gc", "205gc", "N407GC", "Tanker 9", "constructor", "?"],
    "pilot": ["Riley Stone", "riley  stone", "Ana Ruiz / Bo Lind", "Constructor", ""],
    "text": ["H-1", "Quill HB", "0930", "Tanker 9", "{name} $&", ""],
    "count": ["1", "6", "12", "1,200", "600 lb", "six"],
    "hours": ["1:45", "0.5", "8", "12+30", "90 min", "1:75"],
    "decimal": ["$1,250.50", "1253.2", "1251", "a lot"],
    "days": ["8, 8, 8, 7:30, 6", "off, 4", "1, x"],
    "date": ["2026-08-14", "2026-08-15", "2026-11-01", "2026-02-30"],
}
BUSY = [*KINDS, *["off", "landed", "check_in"] * 4, "amend", "void", "assign", "duty_on"]


def invented(chance):
    """A careless log, the moment at which it is read, and two cutoffs."""
    at = start = CONTEXT.clock.instant(chance.choice(["2026-08-12T06:00", "2026-10-30T06:00"]))
    events, requests = [], ["2026-08-14T06:00/m3", "__proto__"]
    for number in range(160):
        at += chance.choice([0, 0, 20, 60, 119, 121, 600, 901, 3000, 20_000])
        kind = chance.choice(BUSY)
        stamp = CONTEXT.clock.stamp(at)
        event = {"id": f"e{number}", "at": chance.choice([stamp, stamp[:16]]), "kind": kind}
        event["by"] = chance.choice(["Kit", "Al", ""])
        named = {
            "event": [f"e{chance.randint(0, number + 2)}", f"e{number - 1}"],
            "request": requests[-3:],
            "new_at": [CONTEXT.clock.stamp(at + chance.randint(-DAY, DAY)), "noon"],
        }
        for key in KINDS[kind]["keys"]:
            if key in KINDS[kind]["needs"] or chance.random() < 0.4:
                options = named.get(key) or TYPED.get(key) or TYPED.get(KEYS[key]["type"])
                event[key] = chance.choice(options or [*KEYS[key]["choices"], "maybe"])
        events.append(event)
        requests += [event["id"]] * (kind == "request")
    return events, at + 600, sorted(chance.randint(start, at) for _ in range(2))


def ways_to_read(seed):
    chance = random.Random(seed)
    events, now, cutoffs = invented(chance)
    mixed = events + chance.sample(events, 40)
    chance.shuffle(mixed)
    return [(e, PLANS, ZONE, now, c) for e, c in ((events, []), (mixed, []), (mixed, cutoffs))]


@pytest.fixture(scope="module")
def from_device():
    return on_device([call for seed in SEEDS for call in ways_to_read(seed)])


def without(result, keys):
    return {key: value for key, value in result.items() if key not in keys}


@pytest.mark.parametrize("seed", SEEDS)
def test_any_order_repeat_or_partition_gives_one_result(seed, from_device):
    whole, mixed, resumed = results = [results_of(*call) for call in ways_to_read(seed)]
    assert whole["computed"]["aircraft"]
    assert without(mixed, ["refusals"]) == without(whole, ["refusals"])
    assert without(resumed, OF_THE_EVENTS_HELD) == without(whole, OF_THE_EVENTS_HELD)
    assert from_device[seed * 3 : seed * 3 + 3] == results


@pytest.mark.parametrize("seed", SEEDS)
def test_a_summary_is_right_until_an_arriving_event_invalidates_it(seed):
    chance = random.Random(seed)
    events, now, (cutoff, _) = invented(chance)
    chance.shuffle(events)
    summary = summarize(CONTEXT, events[:140], cutoff)
    held = events_since(CONTEXT, events[:140], cutoff)
    for count, event in enumerate(events[140:], 141):
        fresh = summarize(CONTEXT, events[:count], cutoff)
        if invalidates(CONTEXT, summary, event, held):
            summary, held = fresh, events_since(CONTEXT, events[:count], cutoff)
        else:
            held.append(event)
            assert summary == fresh
    assert helibase_at(held, PLANS, ZONE, now, summary) == helibase_at(events, PLANS, ZONE, now)


def test_only_what_reaches_behind_the_cutoff_invalidates_a_summary():
    old = {"id": "old", "at": "2026-08-13T23:59", "kind": "off", "aircraft": "N1"}
    new = old | {"id": "new", "at": "2026-08-14T00:00"}
    fix = {"id": "fix", "at": "2026-08-14T09:00", "kind": "amend", "event": "new"}
    summary = summarize(CONTEXT, [old], CONTEXT.clock.instant(new["at"]))
    arriving = [new, fix, old, fix | {"event": "old"}, fix | {"new_at": old["at"]}]
    found = [invalidates(CONTEXT, summary, event, [new]) for event in arriving]
    assert found == [False, False, True, True, True]


def test_a_summary_no_longer_fits_once_a_call_sign_gets_its_n_number():
    off = {"id": "e1", "at": "2026-08-13T09:00", "kind": "off", "aircraft": "Tanker 9"}
    summary = summarize(CONTEXT, [off], CONTEXT.clock.instant("2026-08-14T00:00"))
    content = Content.of({}, fixed_wing={"w": {"n_number": "N9TK", "call_sign": "Tanker 9"}})
    assert fits(context_of(PLANS[:1], ZONE), summary)
    assert not fits(context_of([PLANS[0] | {"content": content}], ZONE), summary)
    assert not fits(context_of(PLANS, "America/Denver"), summary)
