"""An Incident Action Plan as it is handed out, and what changed since the edition before."""

from collections.abc import Callable, Container
from dataclasses import dataclass, replace

from webapp.ics.comparison import Difference, differences
from webapp.ics.copy import Copy
from webapp.ics.fields import BY_VOICE
from webapp.ics.periods import spell_period


@dataclass(frozen=True)
class Part:
    """A form, or else an uploaded file."""

    key: str
    """The same in each edition that has this part."""
    title: str
    copy: Copy | None = None
    read: Callable[[], bytes] = bytes
    """Gives an uploaded file as `plan_uploads` left it."""
    sensitive: bool = False


@dataclass(frozen=True)
class Plan:
    incident: str
    incident_number: str
    period: str
    parts: tuple[Part, ...]
    edition: int = 0
    """0 for as long as it is not published."""
    published: str = ""
    """When, and by whom."""
    paper: str = "letter"
    words: str = ""
    picture: Part | None = None
    left_out: tuple[str, ...] = ()
    """The chosen forms that were not approved, each with the reason."""
    note: str = ""
    """Why there is a new edition."""
    earlier: "Plan | None" = None
    public: bool = False

    @property
    def standing(self) -> str:
        edition = f"Edition {self.edition}" if self.edition else "Not yet published"
        return f"{edition}, public" if self.public else edition

    @property
    def has_uploads(self) -> bool:
        return self.picture is not None or any(part.copy is None for part in self.parts)

    @property
    def superseded(self) -> list[str]:
        return [part.title for part in self.parts if part.copy and part.copy.superseded]

    def with_superseded(self, keys: Container[str]) -> "Plan":
        parts = (
            replace(part, copy=replace(part.copy, superseded=True))
            if part.copy and part.key in keys
            else part
            for part in self.parts
        )
        return replace(self, parts=tuple(parts))

    @property
    def outdated_headings(self) -> list[str]:
        """A sentence for each thing that signed forms say otherwise than the cover does.

        A signed revision never changes, so it keeps the period and incident that it was signed for.
        """
        numbers: dict[tuple[str, str, str], dict[str, None]] = {}
        for copy in (part.copy for part in self.parts if part.copy):
            content = copy.content
            starts, ends = content["period.from"], content["period.to"]
            for subject, signed, now in (
                (
                    "operational period",
                    spell_period(starts, ends) if starts else self.period,
                    self.period,
                ),
                ("incident's name", content["incident.name"], self.incident),
                ("incident's number", content["incident.number"], self.incident_number),
            ):
                if signed and signed != now:
                    numbers.setdefault((subject, signed, now), {})[copy.form.number] = None
        return [
            f"The {subject} is now {now or 'blank'}. Forms that were signed before that change "
            f"still show {signed}: {', '.join(forms)}."
            for (subject, signed, now), forms in numbers.items()
        ]


@dataclass(frozen=True)
class Change:
    summary: str
    details: tuple[Difference, ...] = ()


def changes_of(plan: Plan) -> list[Change]:
    if plan.earlier is None:
        return []
    old, new = ({part.key: part for part in each.parts} for each in (plan.earlier, plan))
    found = [
        _revised(old[key], part) if key in old else Change(f"{part.title}: added")
        for key, part in new.items()
    ]
    found += [Change(f"{part.title}: removed") for key, part in old.items() if key not in new]
    if [key for key in old if key in new] != [key for key in new if key in old]:
        found.append(Change("The order of the plan changed"))
    if _cover(plan) != _cover(plan.earlier):
        found.append(Change("The cover changed"))
    return [change for change in found if change]


def _revised(old: Part, new: Part) -> Change | None:
    if old.copy is None or new.copy is None or old.copy.content == new.copy.content:
        return None
    if old.copy.revision == new.copy.revision:
        return Change(f"{new.title}: a signature was added")
    form = new.copy.form
    # A view's differences stand under the form from which it is drawn.
    found = [] if new.copy.view else differences(form, old.copy.content, new.copy.content)
    return Change(
        f"{new.title}: revision {new.copy.revision} replaces revision {old.copy.revision}",
        tuple(one for one in found if not one.path.startswith((*form.signatures, BY_VOICE))),
    )


def _cover(plan: Plan) -> tuple[object, ...]:
    picture = plan.picture and plan.picture.key
    return plan.incident, plan.incident_number, plan.period, plan.words, picture
