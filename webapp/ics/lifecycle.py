"""The states of a form, the actions that move it on, and who may edit what."""

from collections.abc import Callable
from dataclasses import dataclass

from webapp.ics.fields import BY_VOICE

DRAFT = "draft"
ACTIVE = "active"
UPDATED = "updated"
PUBLISHED = "published"
SUPERSEDED = "superseded"
ARCHIVED = "archived"


@dataclass(frozen=True)
class Action:
    name: str
    label: str
    done: str
    """For the history: "signed the form"."""
    sources: tuple[str, ...]
    target: str
    """Empty leaves it where it is or, if it is archived, where it was before."""
    positions: tuple[str, ...]
    signs: str = ""
    """The signature block that it fills."""
    releases: bool = False
    """It makes the signed revision the one that readers see."""
    needs_note: bool = False
    main: bool = True
    """Whether it is the obvious next step, or one that is tucked away."""
    by_voice: bool = False
    """It records an approval that someone else has spoken, and fills that block."""
    after: str = ""
    """It is open only while the signed revision has this block."""
    warns: str = ""
    """What it will do, said first, because Undo cannot take it back."""


@dataclass(frozen=True)
class Grant:
    positions: tuple[str, ...]
    paths: tuple[str, ...] = ()
    """The fields or lists that they may edit. Empty means the whole form."""


STATES = {
    DRAFT: "Draft",
    ACTIVE: "Active",
    UPDATED: "Updated",
    PUBLISHED: "Published",
    SUPERSEDED: "Superseded",
    ARCHIVED: "Archived",
}
"""Of a form that is in force as soon as its preparer has signed it."""
APPROVAL_STATES = {
    DRAFT: "Draft",
    "completed": "Completed",
    "approved": "Approved",
    UPDATED: "Updated",
    PUBLISHED: "Published",
    ARCHIVED: "Archived",
}
"""Of a form that a second person approves before anyone reads it."""


def in_force_once_signed(
    preparers: tuple[str, ...], publishers: tuple[str, ...], *more: Action
) -> tuple[Action, ...]:
    return (
        Action(
            "complete",
            "Sign and release",
            "signed the form",
            sources=(DRAFT, UPDATED, SUPERSEDED),
            target=ACTIVE,
            positions=preparers,
            signs="prepared_by",
            releases=True,
        ),
        *more,
        publishing((ACTIVE, UPDATED), publishers),
        Action(
            "supersede",
            "Mark as superseded",
            "marked the form as superseded",
            sources=(DRAFT, ACTIVE, UPDATED, PUBLISHED),
            target=SUPERSEDED,
            positions=preparers,
            main=False,
            warns="Readers are told not to use this form, and it does not come along to the next "
            "period. Signing it again puts it back in force.",
        ),
        *archiving(STATES),
    )


def in_force_once_approved(
    preparers: tuple[str, ...], approvers: tuple[str, ...], publishers: tuple[str, ...]
) -> tuple[Action, ...]:
    return (
        *signing_and_approving(preparers, approvers),
        publishing(("approved",), publishers),
        *archiving(APPROVAL_STATES),
    )


def signing_and_approving(
    preparers: tuple[str, ...], approvers: tuple[str, ...]
) -> tuple[Action, ...]:
    return (
        Action(
            "complete",
            "Sign and send for approval",
            "signed the form",
            sources=(DRAFT, UPDATED),
            target="completed",
            positions=preparers,
            signs="prepared_by",
        ),
        Action(
            "approve",
            "Sign and approve",
            "approved the form",
            sources=("completed",),
            target="approved",
            positions=approvers,
            signs="approved_by",
            releases=True,
        ),
        Action(
            "send_back",
            "Send back",
            "sent the form back",
            sources=("completed",),
            target=DRAFT,
            positions=approvers,
            needs_note=True,
            main=False,
        ),
    )


def approving_by_voice(
    preparers: tuple[str, ...], approvers: tuple[str, ...], in_force: tuple[str, ...]
) -> tuple[Action, ...]:
    """For an approver who is out on the line, and signs once back. `in_force` are the states."""
    return (
        Action(
            "approve_by_voice",
            "Record approval by voice",
            "recorded an approval by voice",
            sources=("completed",),
            target="approved",
            positions=preparers,
            signs=BY_VOICE,
            releases=True,
            main=False,
            by_voice=True,
        ),
        Action(
            "confirm",
            "Sign what you approved by voice",
            "signed the form, which had been approved by voice",
            sources=in_force,
            target="",
            positions=approvers,
            signs="approved_by",
            after=BY_VOICE,
        ),
    )


def publishing(sources: tuple[str, ...], positions: tuple[str, ...]) -> Action:
    label, done = "Mark as published", "published the form"
    return Action("publish", label, done, sources, PUBLISHED, positions, main=False)


def countersigning(name: str, done: str, block: str, positions: tuple[str, ...]) -> Action:
    """A second signature on a form that is in force already."""
    label = f"Sign and {name}"
    return Action(name, label, done, (ACTIVE, PUBLISHED), "", positions, signs=block)


def archiving(states: dict[str, str]) -> tuple[Action, ...]:
    return (
        Action(
            "archive",
            "Archive",
            "archived the form",
            sources=tuple(state for state in states if state != ARCHIVED),
            target=ARCHIVED,
            positions=("DOCL",),
            main=False,
            warns="Nobody can change this form until it is taken out of the archive. Changes from "
            "devices that are still out of range are refused, and wait in its history.",
        ),
        Action(
            "reopen",
            "Take out of the archive",
            "took the form out of the archive",
            sources=(ARCHIVED,),
            target="",
            positions=("DOCL",),
            main=False,
        ),
    )


def state_of(stage: str, changed_since_signing: bool) -> str:
    """A form is Updated for as long as it differs from what was last signed.

    `stage` is where the last action left it.
    """
    return UPDATED if changed_since_signing and stage not in (DRAFT, ARCHIVED) else stage


def standing_of(
    actions: tuple[Action, ...],
    stage: str,
    signed: int,
    released: int,
    is_as: Callable[[int], bool],
) -> tuple[str, int]:
    """A form's stage, and the revision that it refers to. `is_as` compares the draft with one.

    A form that is put back to what was approved stands approved again, although a later revision
    was signed meanwhile.
    """
    if not 0 < released < signed:
        return stage, signed
    awaiting = next(action.target for action in actions if action.signs)
    if stage not in (DRAFT, awaiting):
        return stage, released
    if is_as(released) and not (stage == awaiting and is_as(signed)):
        return next(action.target for action in actions if action.releases), released
    return stage, signed
