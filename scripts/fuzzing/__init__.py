"""The parts of `scripts/fuzz.py` that need Airboss and its packages."""
