"""Tokens for other systems, and the last position of each aircraft's tracking unit."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def texts(names: str) -> list[sa.Column[str]]:
    return [sa.Column(name, sa.String, nullable=False) for name in names.split()]


def upgrade() -> None:
    op.create_table(
        "tokens",
        *texts("id user_id name digest made_at used_at"),
        sa.Column("incident_id", sa.String),
        sa.PrimaryKeyConstraint("id", name="pk_tokens"),
        sa.UniqueConstraint("digest", name="uq_tokens_digest"),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_tokens_user_id"),
        sa.ForeignKeyConstraint(["incident_id"], ["incidents.id"], name="fk_tokens_incident_id"),
    )
    op.create_table(
        "trackers",
        *texts("incident_id unit aircraft report"),
        sa.PrimaryKeyConstraint("incident_id", "unit", name="pk_trackers"),
        sa.ForeignKeyConstraint(["incident_id"], ["incidents.id"], name="fk_trackers_incident_id"),
    )
