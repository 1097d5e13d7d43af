"""The ICS 206 on paper."""

from dataclasses import replace

from webapp.ics.content import YES
from webapp.printing.sheets.common import (
    header,
    usual_sheet,
)
from webapp.printing.sheets.parts import (
    Listing,
    Phrase,
    Row,
    band,
    block,
    bold,
    boxes,
    column,
    detail,
    headless,
    line,
    paragraph,
    plain,
    stack,
    table_row,
    title,
)

CONTACT = "Contact\nNumber(s)/Frequency"

STATION_COLUMNS = (
    column("Name", 128),
    column("Location", 204),
    column(CONTACT, 112),
    column("Paramedics\non Site?", 96),
)
STATION = table_row(
    STATION_COLUMNS, *map(plain, ("name", "location", "contact")), boxes("paramedics", "Yes", "No")
)
STATIONS = block(
    (band(*title("3. Medical Aid Stations")), Row(STATION_COLUMNS, 24)),
    Listing("aid_stations", STATION, ruled=14),
)

AMBULANCE_COLUMNS = (
    column("Ambulance Service", 128),
    *STATION_COLUMNS[1:3],
    column("Level of Service", 96),
)
AMBULANCE = table_row(
    AMBULANCE_COLUMNS,
    (*bold("kind"), detail("", "name"), detail("", "n_number")),
    plain("location"),
    plain("contact"),
    boxes("level", "ALS", "BLS"),
)
AMBULANCES = block(
    (band(*title("4. Transportation", "indicate air or ground")), Row(AMBULANCE_COLUMNS, 24)),
    Listing("ambulances", AMBULANCE, ruled=10),
)

HOSPITAL_COLUMNS = (
    column("Hospital Name", 82),
    column("Address,\nLatitude & Longitude\nif Helipad", 136),
    column("Contact\nNumber(s)/\nFrequency", 76),
    column("Travel Time, Air", 42),
    column("Travel Time, Ground", 42),
    column("Trauma\nCenter", 78),
    column("Burn\nCenter", 42),
    column("Helipad", 42),
)
HOSPITAL = table_row(
    HOSPITAL_COLUMNS,
    plain("name"),
    (*plain("address"), Phrase(path="position", bold="value", before="\n")),
    *map(plain, ("contact", "air_time", "ground_time")),
    (
        *boxes("trauma_center", "Yes", "No"),
        Phrase("Level:", "trauma_level", before="\n", empty="line"),
    ),
    boxes("burn_center", "Yes", "No"),
    boxes("helipad", "Yes", "No"),
    height=29,
)
HOSPITALS = block(
    (band(*title("5. Hospitals")), Row(HOSPITAL_COLUMNS, 36)),
    Listing("hospitals", HOSPITAL, ruled=10),
)

AVIATION = (
    "Check box if aviation assets are utilized for rescue. "
    "If assets are used, coordinate with Air Operations."
)
RESCUE = headless("6. Aviation", line(Phrase(AVIATION, "aviation_rescue", ticked_by=YES)))

ICS206 = replace(
    usual_sheet(
        header(234, 576),
        ("7. Prepared by (Medical Unit Leader)", "prepared_by"),
        ("8. Approved by (Safety Officer)", "approved_by"),
    ),
    first_page=stack(
        36,
        576,
        101,
        (STATIONS, 240),
        (AMBULANCES, 346),
        (HOSPITALS, 548),
        (paragraph("6. Special Medical Emergency Procedures", "procedures"), 665),
        (RESCUE, 681),
    ),
)
