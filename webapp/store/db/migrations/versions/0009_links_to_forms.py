"""A link can open one form instead of the plan."""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    op.add_column("shares", sa.Column("form_name", sa.String, nullable=False, server_default=""))
