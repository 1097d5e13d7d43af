"""The database: its connection, its main tables, migrations, and the server's keys."""
