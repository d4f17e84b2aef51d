import numpy as np
import pytest

from components.views.assumptions import assumptions
from importing.matrices import made_up_counts
from importing.preview import ImportSession
from pages import PAGES


def first_view(name, **inputs):
    return PAGES[name].first_view(PAGES[name].model.inputs.parse(inputs))


@pytest.mark.parametrize(
    ("name", "inputs"), [("pigeons", {"adults": 2500}), ("woodpigeon", {"fledglings": 4000})]
)
def test_a_count_out_of_scale_is_doubted_until_the_model_is_scaled(name, inputs):
    verdict = first_view(name, **inputs).verdict
    assert "Check the scale" in verdict.caveat
    assert not first_view(name, **inputs | verdict.actions[0].changes).verdict.caveat


def test_a_survival_above_one_in_a_matrix_is_flagged_in_its_cell():
    view = first_view("culling", matrix=[[0, 2], [1.4, 0]], population=[2000, 2000])
    assert list(view.doubtful_cells) == ["matrix.1.0"] and "above 100%" in view.verdict.caveat
    assert not first_view("culling").doubtful_cells


def noisy_counts():
    return [[2000 + i, count, None, None] for i, count in enumerate([900, 700, 500, 300, 90] * 2)]


@pytest.mark.parametrize("name", ["pigeons", "woodpigeon"])
def test_data_that_are_not_in_the_answer_are_said_not_to_be(name):
    assert "published rates" in first_view(name, history=noisy_counts()).verdict.caveat
    assert not first_view(name).verdict.caveat


def test_an_applied_fit_takes_its_faults_and_the_users_names_along():
    page = PAGES["fishery"]
    made_up = [[2000 + i, 1e6 + 1e5 * (i % 3), 1e5, 1e5 * 1.3**i, 1e4] for i in range(12)]
    inputs = page.model.inputs.parse({"history": made_up, "predator_name": "Cod"})
    card = page.complete_view(inputs).panels["fit"]
    assert "Cod carry-over" in card.tables[0].rows[3][0] and "Hake" not in card.summary
    fit, limits, _ = card.actions
    assert limits.changes["min_hake"] == 1e5 and limits.changes["min_hake_catch"] == 1e4
    verdict = page.complete_view(inputs.changed(**fit.changes, **limits.changes)).verdict
    assert "should not be trusted" in verdict.caveat and verdict.tone != "good"


def test_counts_that_an_import_made_up_are_labelled():
    matrix = [[0.5, 2], [0.3, 0.1]]
    counts = made_up_counts(ImportSession({}), matrix, 3750)
    assert "made up" in first_view("culling", matrix=matrix, population=counts).verdict.caveat
    whole = [round(count) for count in counts]
    assert not first_view("culling", matrix=matrix, population=whole).verdict.caveat


def test_where_no_single_threshold_helps_lowering_all_gives_a_safe_zone():
    inputs = {"min_anchovy": 6e7, "min_hake": 2e6, "min_anchovy_catch": 4e7}
    page = PAGES["fishery"]
    (action,) = page.complete_view(page.model.inputs(**inputs)).verdict.actions
    assert "cannot all be kept" not in first_view("fishery", **action.changes).verdict.headline


def test_an_old_count_that_stands_for_today_is_dated():
    history = noisy_counts()
    (second,) = first_view("pigeons", history=history, juveniles=50, adults=40).verdict.further
    assert "those of 2009" in second.text
    assert "those of" not in str(first_view("pigeons", history=history).verdict)


def test_a_fit_names_the_limits_that_it_moves_and_its_futures_have_its_scatter():
    page, noise = PAGES["pigeons"], np.random.default_rng(0).lognormal(0, 0.3, 30)
    made_up = [[1990 + i, round(300 * each), None, None] for i, each in enumerate(noise)]
    inputs = page.model.inputs.parse({"history": made_up, "floor": 0.1, "ceiling": 2})
    apply = page.complete_view(inputs).panels["fit"].actions[0]
    applied = inputs.changed(**apply.changes)
    assert applied.floor * applied.capacity == pytest.approx(100, abs=0.01)
    assert apply.label.endswith(
        f"move “Most birds” to {applied.ceiling * applied.capacity:,.0f} birds"
    )
    noise = page.model.assess(applied).risk.simulator.noise
    assert np.hypot(noise.variation, noise.counting_error) == pytest.approx(0.3, abs=0.08)
    rows = {row[0]: row for row in assumptions(page, applied, {})[0].rows}
    assert "Fitted" in rows["Site capacity (M)"][3] and rows["Fewest birds (α)"][1] == "100"


def whole_view(name, **inputs):
    return PAGES[name].complete_view(PAGES[name].model.inputs(**inputs))


def test_shooting_in_the_nesting_season_is_not_recommended():
    view = whole_view("woodpigeon")
    assert "Shooting on 30 September is not recommended" in view.verdict.caveat
    assert "209 birds. It leaves 468 fewer birds next year, since" in view.verdict.advice
    assert "best" not in str(view.panels["goal"].tables[0].rows)
    (winter,) = view.verdict.actions
    assert not whole_view("woodpigeon", confidence=0, **winter.changes).verdict.caveat


def test_a_quota_above_the_whole_stock_is_not_called_safe():
    view = whole_view("fishery", hake_quota=480_000)
    assert "more than today's whole stock of 450,000 t" in view.verdict.caveat
    assert view.verdict.tone == "caution" and "is safe" not in view.verdict.own_policy
    assert "oddity of the model" in view.panels["policies"].summary


def test_the_fisherys_plots_show_the_advice_that_the_verdict_gives():
    page = PAGES["fishery"]
    assessment = page.model.assess(page.model.inputs(confidence=0.99))
    traces = page.view(assessment, ["quotas"]).panels["quotas"].figure.traces
    (star,) = (trace for trace in traces if trace.name == "Advised")
    assert assessment.caution.margin and list(star.rows()) == [tuple(assessment.plan.amounts[0])]


def test_a_declining_herd_above_its_ceiling_is_not_said_to_need_no_cull():
    page = PAGES["culling"]
    inputs = page.model.inputs(matrix=[[0, 1.5], [0.3, 0.2]], population=[0, 4400])
    view = page.complete_view(inputs)
    said = " ".join([view.verdict.advice, *(panel.summary for panel in view.panels.values())])
    assert "above the ceiling will end by itself" in said and "needs no cull" not in said
