"""The ledger says when anything has changed that people who only read can see."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("ledger", sa.Column("news", sa.String, nullable=False, server_default=""))
