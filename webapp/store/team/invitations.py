"""Invitations to hold one position on one incident. Whoever has the token can use it."""

import secrets
from datetime import UTC, datetime, timedelta

from sqlalchemy import ForeignKey, select
from sqlalchemy.orm import Mapped, mapped_column, relationship

from webapp.ics.positions import SECTIONS, TITLES
from webapp.store.db.database import Base, db
from webapp.store.db.models import Incident, User, utc_now
from webapp.store.invalid import refuse_if_any
from webapp.store.team.incidents import incidents_of, set_positions
from webapp.store.writing import log

SUPERVISED = {
    "IC": (*SECTIONS["Command"].keys() - {"IC"}, "OSC", "PSC", "LSC", "FSC"),
    "OSC": ("OPBD", "AOBD"),
    "OPBD": ("DIVS",),
    "AOBD": ("ASGS", "ATGS"),
    "ASGS": ("HEBM", "FWBM"),
    "ATGS": ("HLCO",),
    "HEBM": ("HMGB", "ABRO", "DECK", "TOLC"),
    "HMGB": ("PILOT",),
    "FWBM": ("PILOT",),
    "PSC": ("RESL", "SITL", "DOCL"),
    "RESL": ("SCKN",),
    "LSC": ("COML", "MEDL"),
    "COML": ("COMT",),
}
"""Who answers directly to each position."""
LIFETIMES = {"1": "1 hour", "12": "12 hours", "72": "3 days", "336": "14 days"}
"""By their hours."""
MOST_PLACES = 200


class Invitation(Base):
    __tablename__ = "invitations"

    token: Mapped[str] = mapped_column(primary_key=True, default=lambda: secrets.token_hex(12))
    incident_id: Mapped[str] = mapped_column(ForeignKey("incidents.id"))
    position: Mapped[str]
    inviter_id: Mapped[str] = mapped_column(ForeignKey("users.id"))
    expires_at: Mapped[str]
    places: Mapped[int]
    """How many people may use it."""
    revoked: Mapped[bool] = mapped_column(default=False)

    incident: Mapped[Incident] = relationship()
    inviter: Mapped[User] = relationship()
    joinings: Mapped[list["Joining"]] = relationship(order_by="Joining.joined_at")

    def why_closed(self) -> str:
        """Empty while it can be used."""
        if self.revoked:
            return "It was revoked."
        if self.expires_at <= utc_now():
            return "It has expired."
        if self.incident.closed_at:
            return "The incident is closed."
        if len(self.joinings) >= self.places:
            return "As many people as it was for have used it."
        allowed = invitable(self.inviter, _held(self.inviter, self.incident))
        if self.inviter.closed_at or self.position not in allowed:
            return "Whoever made it can no longer invite for this position."
        return ""

    def is_held_by(self, user: User) -> bool:
        return self.position in _held(user, self.incident)


class Joining(Base):
    __tablename__ = "joinings"

    token: Mapped[str] = mapped_column(ForeignKey("invitations.token"), primary_key=True)
    user_id: Mapped[str] = mapped_column(ForeignKey("users.id"), primary_key=True)
    joined_at: Mapped[str] = mapped_column(default=utc_now)
    withdrawn: Mapped[bool] = mapped_column(default=False)

    user: Mapped[User] = relationship(lazy="joined")


class Closed(Exception):
    """Why this invitation does not let this person in."""


def invitable(user: User, held: list[str]) -> list[str]:
    """An administrator invites for any position, and a member for those below their own."""
    below = {code for position in held for code in _below(position)}
    return [code for code in TITLES if user.is_admin or code in below]


def _below(position: str) -> list[str]:
    return [code for one in SUPERVISED.get(position, ()) for code in (one, *_below(one))]


def _held(user: User, incident: Incident) -> list[str]:
    return incidents_of(user).get(incident, [])


def find(token: str) -> Invitation | None:
    return db.session.get(Invitation, token) if token.isalnum() else None


def invitations_for(incident: Incident, positions: list[str]) -> list[Invitation]:
    query = select(Invitation).filter_by(incident_id=incident.id)
    query = query.where(Invitation.position.in_(positions))
    return list(db.session.scalars(query.order_by(Invitation.expires_at.desc())))


def invite(incident: Incident, inviter: User, position: str, hours: str, places: str) -> Invitation:
    is_allowed = position in invitable(inviter, _held(inviter, incident))
    is_count = places.strip() in map(str, range(1, MOST_PLACES + 1))
    refuse_if_any(
        position="" if is_allowed else "Choose one of the positions that you can invite for.",
        hours="" if hours in LIFETIMES else "Choose how long the invitation lasts.",
        places="" if is_count else f"Enter a number from 1 to {MOST_PLACES}.",
    )
    expiry = datetime.now(UTC) + timedelta(hours=int(hours))
    invitation = Invitation(
        incident_id=incident.id,
        position=position,
        inviter_id=inviter.id,
        expires_at=expiry.isoformat(timespec="milliseconds"),
        places=int(places),
    )
    with log.writing():
        db.session.add(invitation)
    return invitation


def check_open(invitation: Invitation, user: User | None = None) -> None:
    if reason := invitation.why_closed():
        raise Closed(reason)
    if user and user.id == invitation.inviter_id:
        raise Closed("It is your own. Show its code to the people that you are inviting.")
    if user and any(joining.user_id == user.id for joining in invitation.joinings):
        raise Closed("You have used it before, and were taken off the position since.")


def admit(invitation: Invitation, user: User) -> None:
    """Call it while `log.writing`, so that two people cannot both take the last place."""
    incident = invitation.incident
    if not invitation.is_held_by(user):
        check_open(invitation, user)
        set_positions(incident, user, [*_held(user, incident), invitation.position])
        invitation.joinings.append(Joining(user=user))
    user.last_incident_id = incident.id


def revoke(invitation: Invitation) -> None:
    with log.writing():
        invitation.revoked = True


def withdraw(invitation: Invitation, user_id: str) -> None:
    """Takes back what the invitation gave one person, once, and nothing else of theirs."""
    with log.writing():
        for joining in invitation.joinings:
            if joining.user_id == user_id and not joining.withdrawn:
                held = set(_held(joining.user, invitation.incident))
                set_positions(invitation.incident, joining.user, held - {invitation.position})
                joining.withdrawn = True
