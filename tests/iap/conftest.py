from importlib.util import find_spec

import pytest

from tests.iap.planning import Planner
from tests.support.shared_app import shared_app, team

__all__ = ["shared_app", "team"]


@pytest.fixture(autouse=True)
def quick_engine(monkeypatch):
    if find_spec("plutoprint"):
        monkeypatch.setenv("AIRBOSS_PDF_ENGINE", "plutoprint")


@pytest.fixture
def planner(team):
    return Planner(team)
