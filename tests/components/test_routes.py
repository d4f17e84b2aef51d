import json
from dataclasses import replace

import pytest
from components.routes import page_routes
from flask import Flask

from app import server
from pages import PAGES


def post(route, inputs, client=None):
    scenario = {"format": 1, "model": "pigeons", "inputs": inputs}
    return (client or server.test_client()).post(f"/_page/{route}", json=scenario)


def client_with(**changes):
    other = Flask(__name__)
    other.register_blueprint(page_routes({"pigeons": replace(PAGES["pigeons"], **changes)}))
    return other.test_client()


def test_health():
    assert server.test_client().get("/healthz").json["status"] == "ok"


@pytest.mark.parametrize("route", ["open", "quick", "thorough", "csv/time", "tool/count?value=9"])
def test_every_route_validates_its_scenario(route):
    assert list(post(route, {"adults": -5}).json["problems"]) == ["adults"]


def test_an_oversized_request_is_refused():
    assert server.test_client().post("/_page/open", data=b" " * 50_000_000).status_code == 413


def test_a_failed_calculation_is_reported_without_its_traceback():
    def fail(_):
        raise ArithmeticError("internal detail")

    client = client_with(quick=fail, thorough=fail)
    for route in ("quick", "thorough"):
        assert "internal" not in json.loads(post(route, {}, client).text)["failure"]
