"""For a monitor or a load balancer."""

from flask import Blueprint, jsonify
from flask.typing import ResponseReturnValue
from sqlalchemy import select
from sqlalchemy.exc import SQLAlchemyError

from webapp.store.db.database import db
from webapp.store.db.models import Ledger
from webapp.views.http.access import public

blueprint = Blueprint("health", __name__)


@blueprint.get("/health")
@public
def show() -> ResponseReturnValue:
    try:
        db.session.execute(select(Ledger.length)).one()
    except SQLAlchemyError:
        return jsonify(status="failing", database="failing"), 503
    return jsonify(status="ok", database="ok")
