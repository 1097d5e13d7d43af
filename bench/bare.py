"""The baseline for accepting an edit: a Flask route that commits one row, on the same server."""

import sys
import time
from pathlib import Path

from flask import Flask
from sqlalchemy import text

from webapp.serving.server import listening
from webapp.settings import Settings
from webapp.store.db.database import connect, db

if __name__ == "__main__":
    app = Flask(__name__)
    connect(app, Settings.from_environment(Path(sys.argv[-1].removeprefix("--data="))).database_url)
    with app.app_context(), db.engine.begin() as connection:
        connection.execute(text("CREATE TABLE bare (words TEXT)"))

    @app.post("/")
    def commit() -> dict[str, bool]:
        db.session.execute(text("INSERT INTO bare VALUES ('a few words')"))
        db.session.commit()
        return {"done": True}

    with listening("127.0.0.1", 0) as server:
        server.answer(app)
        print(f"127.0.0.1:{server.port}", flush=True)
        time.sleep(3600)
