"""Links to one form, made over HTTP."""

import re


def make_link(person, form=None, **fields):
    """Its path and its id."""
    page = person.submit("/distribute", form, **fields)
    assert page.status_code == 200, page.text
    path = re.search(r"/form/[\w-]+", page.text)[0]
    return path, re.search(r'"link" value="(\w+)"', page.text)[1]
