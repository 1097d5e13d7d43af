from tests.support.javascript import call_each
from webapp.ics.computed import flying_day
from webapp.ics.content import Content
from webapp.ics.forms.ics220 import ICS220

CUTOFF_AND_SHUTDOWN = {"2010": ["1940", "2040"], "2345": ["2315", "0015"], "dusk": ["", ""]}


def test_the_server_and_the_device_work_out_the_same_times_from_sunset():
    contents = [Content({"sunset": sunset}) for sunset in CUTOFF_AND_SHUTDOWN]
    calls = [[ICS220.as_json(), vars(content)] for content in contents]
    there = [dict(pairs) for pairs in call_each("ics/computed.js", "computedValues", calls)]
    assert there == [flying_day(content) for content in contents]
    times = [[values["cutoff"], values["shutdown"]] for values in there]
    assert times == list(CUTOFF_AND_SHUTDOWN.values())
