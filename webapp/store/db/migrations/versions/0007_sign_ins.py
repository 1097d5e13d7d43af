"""Each device's sign-in, and accounts that are closed."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    names = ("id", "user_id", "session_key", "device", "address", "began_at", "seen_at", "ended")
    op.create_table(
        "sign_ins",
        *(sa.Column(name, sa.String, nullable=False) for name in names),
        sa.PrimaryKeyConstraint("id", name="pk_sign_ins"),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_sign_ins_user_id"),
    )
    op.create_index("ix_sign_ins_user_id", "sign_ins", ["user_id"])
    op.add_column("users", sa.Column("closed_at", sa.String, nullable=False, server_default=""))
