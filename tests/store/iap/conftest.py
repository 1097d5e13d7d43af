import pytest

from tests.store.iap.planning import Planner
from tests.support.shared_app import shared_app, team

__all__ = ["shared_app", "team"]


@pytest.fixture(autouse=True)
def with_the_quick_engine(quick_engine):
    """What a plan says does not depend on the engine."""


@pytest.fixture
def planner(team):
    return Planner(team)
