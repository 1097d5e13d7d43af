"""The files that a form can be given out as. Each format's module is loaded on first use."""

from dataclasses import dataclass
from importlib import import_module

from webapp.exchange.form_file import write_form_file
from webapp.exchange.tables.columns import list_title as list_title
from webapp.ics.copy import Copy
from webapp.ics.declaration import Declaration

OFFICE = "application/vnd.openxmlformats-officedocument"
MEDIA_TYPES = {
    "json": "application/json",
    "xlsx": f"{OFFICE}.spreadsheetml.sheet",
    "docx": f"{OFFICE}.wordprocessingml.document",
    "csv": "text/csv",
    "vcf": "text/vcard",
    "gpx": "application/gpx+xml",
    "kml": "application/vnd.google-earth.kml+xml",
    "geojson": "application/geo+json",
}


class CannotExport(Exception):
    """Its message says what the format has no room for."""


@dataclass(frozen=True)
class Export:
    part: str
    """What it holds: `form`, a list's key, or `chirp`."""
    extension: str
    label: str
    module: str = ""
    """In this package. Its `write` takes this export, a copy, and notes on what is left out."""

    @property
    def name(self) -> str:
        return f"{self.part}.{self.extension}"

    def write(self, copy: Copy, notes: list[str]) -> bytes:
        if not self.module:
            return write_form_file(copy).encode()
        data: bytes = import_module(f"{__name__}.{self.module}").write(self, copy, notes)
        return data


OF_EVERY_FORM = (
    Export("form", "xlsx", "Excel workbook", "workbook"),
    Export("form", "docx", "Word document", "document"),
    Export("form", "json", "Form file"),
)
OF_A_LIST = {
    "contacts": (Export("contacts", "vcf", "Contacts (vCard)", "contacts"),),
    "other_personnel": (Export("personnel", "vcf", "Personnel (vCard)", "contacts"),),
    "bases": (
        Export("bases", "gpx", "Bases (GPX)", "places"),
        Export("bases", "kml", "Bases (KML)", "places"),
        Export("bases", "geojson", "Bases (GeoJSON)", "places"),
    ),
    "channels": (Export("chirp", "csv", "Channels (CHIRP)", "chirp"),),
}


def exports_of(form: Declaration) -> dict[str, Export]:
    """By name: `form.xlsx`, `helicopters.csv`."""
    lists = [key for key in form.lists if "." not in key]
    tables = (Export(key, "csv", f"{list_title(key)} (CSV)", "table") for key in lists)
    particular = (export for key in lists for export in OF_A_LIST.get(key, ()))
    return {export.name: export for export in (*OF_EVERY_FORM, *particular, *tables)}
