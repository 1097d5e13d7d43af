"""A period's plan: what is chosen for it, its attachments, its editions and links to it."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def columns(kind: Any, names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False, autoincrement=False) for name in names.split()]


def refers(table: str, column: str, to: str, ondelete: str | None = None) -> Any:
    return sa.ForeignKeyConstraint([column], [to], name=f"fk_{table}_{column}", ondelete=ondelete)


def upgrade() -> None:
    op.create_table(
        "lineups",
        *columns(sa.String, "period_id choices"),
        sa.PrimaryKeyConstraint("period_id", name="pk_lineups"),
        refers("lineups", "period_id", "periods.id", "CASCADE"),
    )
    op.create_table(
        "attachments",
        *columns(sa.String, "id period_id added_at"),
        sa.PrimaryKeyConstraint("id", name="pk_attachments"),
        refers("attachments", "period_id", "periods.id", "CASCADE"),
    )
    op.create_index("ix_attachments_period_id", "attachments", ["period_id"])
    op.create_table(
        "attachment_pieces",
        *columns(sa.String, "attachment_id base64"),
        *columns(sa.Integer, "number"),
        sa.PrimaryKeyConstraint("attachment_id", "number", name="pk_attachment_pieces"),
        refers("attachment_pieces", "attachment_id", "attachments.id", "CASCADE"),
    )
    op.create_table(
        "editions",
        *columns(sa.String, "period_id"),
        *columns(sa.Integer, "number entry_number"),
        sa.PrimaryKeyConstraint("period_id", "number", name="pk_editions"),
        refers("editions", "period_id", "periods.id"),
        refers("editions", "entry_number", "entries.number"),
    )
    op.create_table(
        "shares",
        *columns(sa.String, "id token period_id label maker_id made_at revoked_at"),
        *columns(sa.Boolean, "public"),
        sa.PrimaryKeyConstraint("id", name="pk_shares"),
        sa.UniqueConstraint("token", name="uq_shares_token"),
        refers("shares", "period_id", "periods.id"),
        refers("shares", "maker_id", "users.id"),
    )
    op.create_index("ix_shares_period_id", "shares", ["period_id"])
