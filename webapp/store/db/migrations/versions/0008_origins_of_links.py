"""A link to a plan keeps the server's address under which it was made."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.add_column("shares", sa.Column("origin", sa.String, nullable=False, server_default=""))
