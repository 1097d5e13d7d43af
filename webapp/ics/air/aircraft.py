"""Common fire aircraft, and what choosing each one fills in.

Helicopter types follow the FIRESCOPE Field Operations Guide, airtanker types the Incident Response
Pocket Guide. A type depends on the single aircraft's equipment too, so it is only ever offered.
"""


def _catalogue(models_by_type: dict[str, str], **also: str) -> dict[str, dict[str, str]]:
    return {
        model: {"type": kind, **also}
        for kind, models in models_by_type.items()
        for model in models.split(", ")
    }


HELICOPTERS = _catalogue(
    {
        "Type 1": "Airbus AS332 Super Puma, Bell 214B, Bell 214ST, Boeing 234, Boeing CH-47D, "
        "Boeing Vertol 107, Kaman K-MAX, Sikorsky S-61, Sikorsky S-64E, Sikorsky S-64F, "
        "Sikorsky S-70i Firehawk, Sikorsky UH-60",
        "Type 2": "Airbus BK-117, Airbus UH-72 Lakota, Bell 204, Bell 205A-1, Bell 210, Bell 212, "
        "Bell 412EP, Bell UH-1H",
        "Type 3": "Airbus AS350 B2, Airbus AS350 B3, Airbus BO 105, Airbus H125, Bell 206B, "
        "Bell 206L-4, Bell 407, MD 500E, MD 530F",
    }
)

FIXED_WING = _catalogue(
    {
        "Very large airtanker": "DC-10",
        "Type 1 airtanker": "Avro RJ85, BAe-146, Boeing 737, C-130, MD-87",
        "Type 2 airtanker": "Q400",
        "Type 3 airtanker": "AT-802F, AT-802F Fire Boss, S-2T",
        "Water scooper": "CL-215, CL-415",
        "Lead plane": "King Air 250",
        "Smokejumper": "DHC-6 Twin Otter, Dornier 228, Short Sherpa",
    }
) | _catalogue(
    {"Air tactical": "Commander 500, Commander 690B, King Air 90, King Air 200, OV-10A, PC-12"},
    role="air_tactical",
)
