"""Pages as one HTML document, for the PDF engines."""

from collections.abc import Sequence
from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template

from webapp.printing.lines import is_foreign
from webapp.printing.marks import Page
from webapp.resources import STATIC, TEMPLATES

STYLESHEET = STATIC / "css" / "sheet.css"
FONTS = tuple(STATIC / "vendor" / f"arimo-{face}.ttf" for face in ("regular", "bold"))
"""The only files that a document refers to."""


@cache
def _template() -> Template:
    environment = Environment(
        loader=FileSystemLoader([TEMPLATES / "printing", STYLESHEET.parent]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.tests["foreign"] = is_foreign
    return environment.get_template("document.html")


def as_html(pages: Sequence[Page], title: str, engine: str) -> str:
    """The pages must be of one size."""
    return _template().render(pages=pages, title=title, engine=engine, base=STYLESHEET.as_uri())
