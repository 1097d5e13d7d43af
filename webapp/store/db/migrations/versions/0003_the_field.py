"""Invitations, acknowledgements and templates, and finding a log entry by a paper's code."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def texts(names: str) -> list[sa.Column[str]]:
    return [sa.Column(name, sa.String, nullable=False) for name in names.split()]


def refers(table: str, column: str, target: str) -> sa.ForeignKeyConstraint:
    return sa.ForeignKeyConstraint([column], [target], name=f"fk_{table}_{column}")


def upgrade() -> None:
    op.create_index("ix_entries_hash", "entries", ["hash"])
    op.add_column(
        "users", sa.Column("last_acknowledgement", sa.String, nullable=False, server_default="")
    )
    op.create_table(
        "acknowledgements",
        sa.Column("entry_number", sa.Integer, nullable=False, autoincrement=False),
        *texts("form_id user_id approval"),
        sa.PrimaryKeyConstraint("entry_number", name="pk_acknowledgements"),
        refers("acknowledgements", "entry_number", "entries.number"),
        refers("acknowledgements", "user_id", "users.id"),
    )
    op.create_index("ix_acknowledgements_form_id", "acknowledgements", ["form_id", "user_id"])
    op.create_table(
        "invitations",
        *texts("token incident_id position inviter_id expires_at"),
        sa.Column("places", sa.Integer, nullable=False),
        sa.Column("revoked", sa.Boolean, nullable=False),
        sa.PrimaryKeyConstraint("token", name="pk_invitations"),
        refers("invitations", "incident_id", "incidents.id"),
        refers("invitations", "inviter_id", "users.id"),
    )
    op.create_table(
        "joinings",
        *texts("token user_id joined_at"),
        sa.Column("withdrawn", sa.Boolean, nullable=False),
        sa.PrimaryKeyConstraint("token", "user_id", name="pk_joinings"),
        refers("joinings", "token", "invitations.token"),
        refers("joinings", "user_id", "users.id"),
    )
    op.create_table(
        "templates",
        *texts("id name kind incident_id author_id saved_at body"),
        sa.Column("sensitive", sa.Boolean, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_templates"),
        refers("templates", "incident_id", "incidents.id"),
        refers("templates", "author_id", "users.id"),
    )
