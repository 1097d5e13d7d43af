"""People, incidents, periods, forms, the log and signed revisions."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def columns(kind: Any, names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False, autoincrement=False) for name in names.split()]


def table(name: str, key: str, *parts: Any, references: dict[str, str] | None = None) -> sa.Table:
    foreign_keys = (
        sa.ForeignKeyConstraint(own.split(), other.split(), name=f"fk_{name}_{own.split()[0]}")
        for own, other in (references or {}).items()
    )
    primary_key = sa.PrimaryKeyConstraint(*key.split(), name=f"pk_{name}")
    return op.create_table(name, *parts, primary_key, *foreign_keys)


def upgrade() -> None:
    table(
        "users",
        "id",
        *columns(sa.String, "id username name password_hash session_key last_incident_id"),
        *columns(sa.Boolean, "is_admin is_demo"),
        sa.UniqueConstraint("username", name="uq_users_username"),
        sa.UniqueConstraint("session_key", name="uq_users_session_key"),
    )
    table("incidents", "id", *columns(sa.String, "id name number location time_zone created_at"))
    table(
        "members",
        "user_id incident_id",
        *columns(sa.String, "user_id incident_id positions"),
        references={"user_id": "users.id", "incident_id": "incidents.id"},
    )
    table(
        "periods",
        "id",
        *columns(sa.String, "id incident_id starts ends"),
        references={"incident_id": "incidents.id"},
    )
    op.create_index("ix_periods_incident_id", "periods", ["incident_id"])
    table(
        "forms",
        "id",
        *columns(sa.String, "id period_id kind stage state version approval"),
        *columns(sa.Boolean, "archived"),
        *columns(sa.Integer, "signed released last_action"),
        *columns(sa.String, "draft"),
        references={"period_id": "periods.id"},
    )
    op.create_index("ix_forms_period_id", "forms", ["period_id"])
    table(
        "entries",
        "number",
        *columns(sa.Integer, "number"),
        *columns(sa.String, "edit_id address author_id position received_at refusal hash"),
        sa.Column("courier_id", sa.String),
        *columns(sa.String, "edit effect"),
        sa.UniqueConstraint("edit_id", name="uq_entries_edit_id"),
        references={"author_id": "users.id", "courier_id": "users.id"},
    )
    op.create_index("ix_entries_address", "entries", ["address", "number"])
    ledger = table("ledger", "id", *columns(sa.Integer, "id length"), *columns(sa.String, "hash"))
    op.bulk_insert(ledger, [{"id": 1, "length": 0, "hash": ""}])
    table(
        "revisions",
        "form_id number",
        *columns(sa.Integer, "number"),
        *columns(sa.String, "form_id digest canonical"),
        references={"form_id": "forms.id"},
    )
    table(
        "signatures",
        "form_id revision block",
        *columns(sa.String, "form_id block"),
        *columns(sa.Integer, "revision entry_number"),
        references={
            "form_id revision": "revisions.form_id revisions.number",
            "entry_number": "entries.number",
        },
    )
    table(
        "presences",
        "address user_id",
        *columns(sa.String, "address user_id seen_at"),
        references={"user_id": "users.id"},
    )
