"""A pytest plugin: a throwaway PostgreSQL on loopback, and an empty database for each test."""

import itertools
import os
import secrets
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.support.tools import program

SETTINGS = """
listen_addresses = '127.0.0.1'
unix_socket_directories = ''
shared_buffers = 32MB
fsync = off
full_page_writes = off
synchronous_commit = off
autovacuum = off
"""
_serial = itertools.count(1)


@pytest.fixture(scope="session")
def postgres_server():
    with running_postgres() as url:
        yield url


@contextmanager
def running_postgres(more_settings=""):
    """The URL of a running server, without a database name."""
    programs = Path(program("initdb")).resolve().parent
    # Not pytest's own folder, which only its owner may enter.
    with tempfile.TemporaryDirectory(prefix="airboss-postgres-") as scratch:
        folder = Path(scratch)
        account = _account_for(folder)

        def run(name, *arguments):
            # A file, not a pipe: the server inherits it, and a pipe would never close.
            with (folder / "log").open("a") as log:
                command = [programs / name, "-D", "data", *arguments]
                failed = subprocess.call(command, cwd=folder, stdout=log, stderr=log, **account)
            assert not failed, (folder / "log").read_text(errors="replace")

        password, port = secrets.token_hex(), _free_port()
        (folder / "password").write_text(password)
        (folder / "password").chmod(0o644)
        login = ["--username=airboss", "--auth=password", "--pwfile=password"]
        run("initdb", *login, "--encoding=UTF8", "--no-locale", "--no-sync")
        with (folder / "data" / "postgresql.conf").open("a") as settings:
            settings.write(f"{SETTINGS}{more_settings}\nport = {port}\n")
        run("pg_ctl", "--wait", "start")
        yield f"postgresql://airboss:{password}@127.0.0.1:{port}"
        run("pg_ctl", "--wait", "--mode=immediate", "stop")


@pytest.fixture(scope="session")
def postgres_admin(postgres_server):
    import psycopg

    with psycopg.connect(f"{postgres_server}/postgres", autocommit=True) as connection:
        yield connection


@pytest.fixture
def postgres_url(postgres_server, postgres_admin):
    """The URL of an empty database that only this test uses."""
    name = f"test_{next(_serial)}"
    postgres_admin.execute(f"CREATE DATABASE {name}")
    yield f"{postgres_server}/{name}"
    postgres_admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


def _account_for(folder):
    """PostgreSQL refuses to run as root, so root hands the folder and the server to `nobody`."""
    if not hasattr(os, "geteuid") or os.geteuid() != 0:
        return {}
    shutil.chown(folder, "nobody")
    return {"user": "nobody"}


def _free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]
