"""A period can be removed and an incident closed. A form's row says whether it was carried."""

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"


def upgrade() -> None:
    op.add_column("incidents", sa.Column("closed_at", sa.String, nullable=False, server_default=""))
    op.add_column("periods", sa.Column("removal", sa.String, nullable=False, server_default=""))
    op.add_column(
        "forms", sa.Column("carried", sa.Boolean, nullable=False, server_default=sa.false())
    )
    forms = sa.table("forms", sa.column("draft", sa.String), sa.column("carried", sa.Boolean))
    has_source = forms.c.draft.contains('"carried_from":"') & ~forms.c.draft.contains(
        '"carried_from":""'
    )
    op.execute(forms.update().where(has_source).values(carried=True))
