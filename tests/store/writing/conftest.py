from tests.support.shared_app import shared_app, team

__all__ = ["shared_app", "team"]
