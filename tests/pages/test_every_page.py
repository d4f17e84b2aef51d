"""What must hold on every page, for its examples and at both ends of every input."""

import re

import plotly.graph_objects as go
import pytest
from components.export import figure_table
from components.layout import dashboard
from components.render import to_json

from models.inputs import InputError
from pages import PAGES


def setting_for(name):
    """The other inputs under which `name` has an effect."""
    if name.startswith("second_"):
        return {"sites": "two", "resolution": "draft"}
    linked = "neighbour" in name or name.endswith(("dispersal", "arrivals"))
    return {"sites": "neighbour", "resolution": "draft"} if linked else {}


def extremes(page):
    for name, field in page.model.inputs.model_fields.items():
        about = page.model.inputs.about(name)
        numeric = field.annotation in (int, float, float | None)
        for value in about.options or ((about.low, about.high) if numeric else ()):
            try:
                page.model.inputs.parse(setting_for(name) | {name: value})
            except InputError:
                continue
            yield {name: value} | setting_for(name)


def cases(choose):
    return [
        pytest.param(page, inputs, id=f"{name}-{str(inputs)[:60]}")
        for name, page in PAGES.items()
        for inputs in choose(page)
    ]


def checked_view(page, inputs):
    view = page.complete_view(page.model.inputs.parse(inputs))
    text = to_json(view)
    assert not re.search(r'\b(nan|inf|None)\b|[ "(]-0[ %]', text)
    assert view.verdict.headline and view.verdict.reason
    assert set(view.panels) <= {card.name for card in page.cards}
    assert all(panel.summary for panel in view.panels.values())
    return view


@pytest.mark.parametrize(
    ("page", "inputs"), cases(lambda page: [{}, *(p.inputs for p in page.presets)])
)
def test_examples_give_valid_plots_with_data(page, inputs):
    for panel in checked_view(page, inputs).panels.values():
        if panel.figure:
            go.Figure(panel.figure)
            assert figure_table(panel.figure)[1]


@pytest.mark.parametrize(("page", "inputs"), cases(extremes))
def test_each_input_works_at_its_limits(page, inputs):
    checked_view(page, inputs)


@pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
def test_every_input_has_a_control(page):
    bindings = dashboard(page, {})["settings"].data["bindings"].values()
    bound = {name for binding in bindings for name in binding["names"]}
    assert bound | {"history"} == {"history"} | set(page.model.inputs.model_fields)
