import pytest

from webapp.exchange import UnreadableFile
from webapp.exchange.xml_tree import parse_xml, root_of, text_of

DOCUMENT = '\n<?xml version="1.0" encoding="{}"?><!-- <a> --><!DOCTYPE g><x:G><Name>{}</Name></x:G>'


@pytest.mark.parametrize(
    ("declared", "actual", "name"),
    [
        ("UTF-8", "utf-8-sig", "Peña"),
        ("UTF-8", "utf-16", "Peña"),
        ("UTF-8", "cp1252", "Peña"),
        ("UTF-16", "utf-8", "Peña"),
        ("ISO-8859-1", "utf-8", "Peña"),
        ("ISO-8859-1", "cp1252", "Peña’s"),
        ("windows-1250", "cp1250", "Łęka"),
        ("no-such", "cp1252", "Peña"),
    ],
)
def test_the_bytes_decide_the_encoding_and_then_the_declaration(declared, actual, name):
    data = DOCUMENT.format(declared, name).encode(actual)
    assert root_of(data) == "g"
    assert text_of(parse_xml(data, []), "name") == name


@pytest.mark.parametrize(
    ("xml", "cause"),
    [
        ('<!DOCTYPE g [<!ENTITY a "text">]><g>&a;</g>', "entities"),
        ('<!DOCTYPE g SYSTEM "g.dtd"><g/>', "document type"),
        ('<!DOCTYPE g SYSTEM ""><g/>', "document type"),
        ('<!DOCTYPE g PUBLIC "g" "g.dtd"><g/>', "document type"),
        ('<!DOCTYPE g [<!ENTITY a SYSTEM "a.txt">]><g>&a;</g>', "entities"),
        ("<!DOCTYPE g><g>&a;</g>", "undefined entity"),
        ("<g>" * 33 + "</g>" * 33, "more than 32 levels"),
        ("<g>" + "<a/>" * 600_000 + "</g>", "more than 600,000 elements"),
        ("<g>\n<a></g>", "line 2, column 5: mismatched tag"),
        ("<g><a>", "no element found"),
    ],
    ids=lambda text: text[:20],
)
def test_what_is_beyond_the_limits_or_broken_is_refused_with_its_cause(xml, cause):
    assert root_of(xml.encode()) == "g"
    with pytest.raises(UnreadableFile, match=cause):
        parse_xml(xml.encode(), [])
