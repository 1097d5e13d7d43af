"""The states of a form, the actions that move it on, and who may edit what."""

from dataclasses import dataclass

DRAFT = "draft"
UPDATED = "updated"
ARCHIVED = "archived"


@dataclass(frozen=True)
class Action:
    name: str
    label: str
    done: str
    """For the history: "signed the form"."""
    sources: tuple[str, ...]
    target: str
    """Empty means the state that it was in before it was archived."""
    positions: tuple[str, ...]
    signs: str = ""
    """The signature block that it fills."""
    releases: bool = False
    """It makes the signed revision the one that readers see."""
    needs_note: bool = False
    main: bool = True
    """Whether it is the obvious next step, or one that is tucked away."""


@dataclass(frozen=True)
class Grant:
    positions: tuple[str, ...]
    paths: tuple[str, ...] = ()
    """The fields or lists that they may edit. Empty means the whole form."""


def state_of(stage: str, changed_since_signing: bool) -> str:
    """A form is Updated for as long as it differs from what was last signed.

    `stage` is where the last action left it.
    """
    return UPDATED if changed_since_signing and stage not in (DRAFT, ARCHIVED) else stage
