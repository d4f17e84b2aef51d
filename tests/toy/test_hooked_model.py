"""A model that was written for a release, as a class with hooks, still gets all that it got."""

import base64
import io
from datetime import date

import numpy as np
import pytest
from pypdf import PdfReader

import pages
import wildbounds
from app import server
from components.views.comparison import comparison
from models.core import registry
from models.core.scenario import Pin, Scenario
from models.core.uncertainty.fitting import Parameter, fit_counts
from tests.toy.hooked_hares import HarePage
from tests.web.client import client_of, shown


@pytest.fixture
def hares(monkeypatch):
    monkeypatch.setattr(registry, "_added", dict(registry._added))
    pages.add_page(page := HarePage())
    yield page
    del pages.PAGES["hooked"]


def test_it_gets_a_verdict_remedies_and_a_link(hares):
    result = wildbounds.run("hooked", hares=480)
    assert result.verdict.splitlines()[:3] == [
        "Yes: today's 480 hares can be kept between 200 and 600.",
        f"Left alone, numbers pass the ceiling in {date.today().year + 2}.",
        f"After the {date.today().year} count: set “Shot” to 100, set “Trapped” to 60 and set "
        "“Moved” to 40.",
    ]
    link = Scenario(hares.model, hares.model.inputs(hands=50)).link()
    assert link == "/hooked?hands=50" and wildbounds.load(link).status == "impossible"
    assert "Raise “Most removed” to 101 a year" in wildbounds.load(link).verdict


def test_it_gets_futures_and_a_plan_of_three_measures(hares):
    result = wildbounds.run("hooked")
    assert result.results["uncertainty"]["chance"] == {"leave": 0, "advised": 1}
    assert "in 100 of 100 simulated futures" in result.verdict
    assert result.tables["plan"].iloc[0].to_dict() == pytest.approx(
        {"year": 1, "shot": 50, "trapped": 30, "moved": 20, "total": 400}
    )
    assert [trace.meta for trace in result.figures["time"].data].count("futures") == 2


def test_it_gets_a_comparison(hares):
    inputs = hares.model.inputs()
    panels = comparison(hares, [Pin("A", "advised", inputs), Pin("B", "leave", inputs)]).panels
    outcomes = panels["compare"].tables[0].frame
    assert outcomes["cost"].tolist() == pytest.approx([10 * (250 + 600 + 1600), 0])
    assert outcomes["final_0"].tolist() == pytest.approx([400, 400 * 1.25**10])


def test_it_gets_a_page_that_recomputes_and_a_report(hares):
    client = client_of(server, "hooked")
    first = client.edit({"kind": "widget", "widget": "side-Slider-most/box", "value": 700})
    assert first["link"] == "/hooked?most=700"
    assert {"time", "plan", "chance", "by_year"} < shown([first, *client.steps()])["cards"].keys()
    cover = {f"cover_{name}": "" for name in ("title", "author", "notes")} | {
        "cover_paper": "a4",
        "cover_lang": "en",
    }
    command = {"format": "pdf", "origin": "http://127.0.0.1"}
    file = client.fire("do-write", command, report_cards=["time"], **cover)["download"]["data"]
    pages = PdfReader(io.BytesIO(base64.b64decode(file["content"]))).pages
    text = " ".join(page.extract_text() for page in pages)
    assert "between 200 and 700" in text and "Leave them be" in text and "everything but" in text


def test_a_fit_takes_any_number_of_measures():
    def trajectory(scale, growth, first, efforts):
        totals = [first]
        for effort in efforts[:-1]:
            totals.append(
                totals[-1] * np.exp(growth * (1 - totals[-1] / scale)) * np.prod(1 - effort)
            )
        return np.array(totals)[:, None]

    efforts = np.random.default_rng(0).uniform(0, 0.1, (15, 3))
    history = np.column_stack([np.arange(15), trajectory(900, 0.6, 100, efforts), efforts])
    parameters = Parameter("scale", [500], 10, 1e4), Parameter("growth", [0.3], 0.01, 2)
    estimates, *_ = fit_counts(history, *parameters, trajectory)
    assert [each.value for each in estimates] == pytest.approx([900, 0.6], rel=1e-3)
