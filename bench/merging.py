"""The merge property test, at length: `python bench/merging.py [EDITS]`.

It uses a throwaway SQLite file, or the empty database that `AIRBOSS_DATABASE_URL` names.
"""

import sys
import tempfile
from collections import Counter
from itertools import count
from pathlib import Path

from tests.store.writing.simulation import Simulation
from webapp.app import create_app
from webapp.settings import Settings
from webapp.store.db.database import db

EDITS_A_FORM = (50, 100, 200, 400)


def main(edits: int = 100_000) -> None:
    happened: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        app = create_app(Settings.from_environment(Path(folder), demo=True))
        with app.app_context():
            for seed in count():
                print(f"\rSeed {seed}, after {happened['edits']:,} edits", end="", file=sys.stderr)
                happened += Simulation(seed).run(EDITS_A_FORM[seed % len(EDITS_A_FORM)])
                happened["forms"] += 1
                if happened["edits"] >= edits:
                    break
            db.session.remove()
            db.engine.dispose()
    print("\nEvery check held.")
    for what, number in sorted(happened.items()):
        print(f"{number:>9,}  {what}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
