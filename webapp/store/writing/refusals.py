"""Why an edit can be refused. The codes are stable: devices and the log keep them."""

from typing import Any

REASONS = {
    "malformed": "The server could not read this change: {cause}.",
    "unknown_op": "This server does not know the change “{op}”. It is kept for after an upgrade.",
    "failed": "The server failed at this change. It is kept, and the server's log has the cause.",
    "too_long": "A field holds {limit:,} characters at most. This text has {length:,}.",
    "too_many_rows": "A list holds {limit:,} rows at most.",
    "not_member": "You are not, or no longer, a member of this incident.",
    "no_period": "This operational period is not on the server.",
    "removed": "This operational period was removed. To apply this, add the period again.",
    "signed": "A period stays once one of its forms has been signed, or its plan published.",
    "closed": "The incident was closed. To apply this, ask an administrator to reopen it.",
    "other_period": "This period was already added, and ends {ends}.",
    "not_allowed": "Your position on the incident does not allow this.",
    "archived": "The form was archived before this change reached the server.",
    "approved": "The form was approved before this change reached the server.",
    "wrong_state": "The form was {state} when this reached the server.",
    "changed": "The form changed after you saw it. Check what differs, then do this again.",
    "conflicts": "Two people changed the same thing. Choose between them, then sign again.",
    "errors": "The form has errors, which block signing. {first}",
    "note": "Say what needs to change.",
}
PASSING_REFUSALS = (
    "approved",
    "archived",
    "not_allowed",
    "no_period",
    "removed",
    "closed",
    "unknown_op",
    "failed",
)
"""Their cause can go away, and an editor can then make the change again from the history."""


class Refusal(Exception):
    def __init__(self, code: str, details: dict[str, Any] | None = None, **words: Any) -> None:
        super().__init__(REASONS[code].format(**words))
        self.code = code
        self.passes = code in PASSING_REFUSALS
        self.details = details or {}
