"""A period can have several forms of one kind, and an incident can have forms of its own."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column("forms", sa.Column("label", sa.String, nullable=False, server_default=""))
    op.execute(
        "INSERT INTO periods (id, incident_id, starts, ends) "
        "SELECT id || '/all', id, '', '' FROM incidents"
    )
