"""An incident has a layout in which its forms are printed."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    op.add_column(
        "incidents", sa.Column("layout", sa.String, nullable=False, server_default="fema")
    )
