"""What a file says about itself, so that nobody takes a draft for the plan."""

from webapp.ics.copy import SENSITIVE, STANDINGS, Copy, stamp_of
from webapp.ics.fields import BY_VOICE, VOICE_FIELDS
from webapp.ics.periods import is_moment, spell_period


def title_of(copy: Copy) -> str:
    return f"{copy.form.number} {copy.form.title}"


def occasion_of(copy: Copy) -> str:
    """The incident, the period and the revision."""
    ends = copy.content["period.from"], copy.content["period.to"]
    parts = (
        copy.content["incident.name"],
        spell_period(*ends) if all(map(is_moment, ends)) else "",
        f"Revision {copy.revision}" if copy.revision else "",
    )
    return " · ".join(filter(None, parts))


def signatures_of(copy: Copy) -> dict[str, str]:
    """The key and title of each block. An approval by voice has one only where there was one."""
    spoken = any(copy.content[field.key] for field in VOICE_FIELDS)
    return copy.form.signatures | ({BY_VOICE: "Approved by voice"} if spoken else {})


def warnings_of(copy: Copy) -> str:
    """In the words of the printed sheet. Empty for an approved form that anyone may see."""
    sensitive = SENSITIVE if copy.form.is_sensitive(copy.content) else ""
    return " · ".join(filter(None, (STANDINGS.get(stamp_of(copy)), sensitive)))


def caption_of(copy: Copy) -> str:
    """All of it in one line, for a format that has room for no more."""
    return " · ".join(filter(None, (warnings_of(copy), copy.form.number, occasion_of(copy))))
