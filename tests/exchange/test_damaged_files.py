"""However a file is damaged, its reader gives a form or says why not."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.fillable import fillable, saved
from tests.support.reading import FIXTURES, read
from webapp.exchange import UnreadableFile
from webapp.exchange.importing import reader_of
from webapp.exchange.pdf.ics205 import SHEETS

SAMPLES = {file.name: file.read_bytes() for file in sorted(FIXTURES.iterdir())}
SAMPLES["filled.pdf"] = saved(fillable((SHEETS[1], {"channels.0.name": "CMD 4"})))
ODD = (b"", b"null", b"[]", b"{}", b"nan", b"1e999", b"\\", b"=", b"\n", b"\xff", b"\0", b'"')
CHANGES = st.lists(
    st.tuples(st.integers(0, 9999), st.sampled_from(ODD) | st.integers(0, 9999)), max_size=4
)


@pytest.mark.parametrize("name", SAMPLES)
def test_a_changed_file_gives_a_form_or_a_clear_error(name):
    reader = reader_of(SAMPLES[name])
    kinds = ("ics205",) if name.endswith(".pdf") else reader.KINDS

    @settings(derandomize=True, max_examples=25 if name.endswith(".pdf") else 100, deadline=None)
    @given(CHANGES, st.sampled_from(kinds))
    def check(changes, kind):
        words = re.findall(rb"[\w.-]+|.", SAMPLES[name], re.DOTALL)
        for place, other in changes:
            words[place % len(words)] = words[other % len(words)] if type(other) is int else other
        data = b"".join(words)
        reader.recognizes(data)
        try:
            content, _ = read(data, kind, reader)
        except UnreadableFile as refusal:
            assert str(refusal).endswith(".")
        else:
            assert "".join(content.values.values()).encode()

    check()
