"""The header and footer of the ICS 207. `chart.py` draws the body from the ICS 203."""

from webapp.printing.sheets.common import footer, header, signature
from webapp.printing.sheets.parts import Frame, Framed, Sheet

ICS207 = Sheet(
    landscape=True,
    body=Frame(36, 101, 756, 519),
    every_page=(
        *header(396, 756),
        Framed(Frame(36, 519, 756, 561), signature("4. Prepared by", "prepared_by")),
        *footer(756, 561),
    ),
    folio=Frame(36, 561, 166, 576),
    label="ICS 207 organization chart",
    number="ICS 207",
    title="Incident Organization Chart",
)
