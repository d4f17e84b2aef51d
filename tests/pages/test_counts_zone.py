"""The counts page's safe zone and risk table agree with its verdict, and with the user's cap."""

import numpy as np
import pytest

from components.text.chance import judged_period
from components.text.numbers import in_100
from models.counts import MODEL, CountsInputs
from models.counts.herd import CountedHerd
from models.counts.kernel import chance_if_known, safe_zone
from pages.counts import PAGE

SCENARIOS = [
    {},
    {"confidence": 0},
    {"confidence": 0.99},
    {"recover_within": 5},
    {"floor": 280, "ceiling": 380},
    {"floor": 330, "ceiling": 400},
    {"floor": 100, "ceiling": 220},
    {"floor": 100, "ceiling": 220, "recover_within": 5},
    {"floor": 100, "ceiling": 200, "recover_within": 1, "max_removed_share": 0.35},
    {"floor": 500, "ceiling": 900},
    {"floor": 0, "ceiling": 300, "recover_within": 3},
    {"floor": 300, "ceiling": 5000},
    {"max_removed_share": 0.05},
]


def panel_of(card, **changes):
    assessment = MODEL.assess(CountsInputs.parse(changes))
    return assessment, PAGE.panels(assessment, [card]).panels[card]


@pytest.mark.parametrize("changes", SCENARIOS, ids=str)
def test_todays_dot_is_the_verdicts_chance_and_is_in_the_zone_when_the_verdict_is_yes(changes):
    assessment, panel = panel_of("kernel", **changes)
    outlooks, size = assessment.risk.outlooks, assessment.details.today.size
    chance = next(
        outlooks[k] for k in ("advised", "best_effort", "do_nothing") if k in outlooks
    ).chance
    (dot,) = (trace.exact for trace in panel.figure.traces if trace.get("meta") == "today")
    assert (dot[0][0], dot[1][0]) == pytest.approx((size, 100 * chance))
    assert in_100(chance) in panel.summary and judged_period(assessment) in panel.summary
    zone = safe_zone(assessment.inputs, assessment.caution, assessment.unsure)
    inside = zone.low is not None and zone.low <= size <= zone.high
    assert inside == (assessment.status == "safe" and not assessment.unsure)
    # Where the odds are bad, doubt about today's number is a hope that knowledge would remove.
    assert (zone.chance <= zone.chance_if_known + 0.05)[zone.chance > 0.6].all()


def test_perfect_knowledge_with_a_deadline_reaches_as_far_as_the_cap_allows():
    herd = CountedHerd(0.1, 0.0, 100, 200, 0.3, 0.3)
    # With little noise, three years of the most removal bring this number to the ceiling.
    edge = 200 / (0.7 * np.exp(0.1)) ** 3
    sizes = np.array([150, 0.8 * edge, 1.2 * edge])
    chances = chance_if_known(herd, np.array([[0.1, 0.0, 0.02]]), sizes, 6, since=3)
    assert chances == pytest.approx([1, 1, 0], abs=0.05)


def test_the_risk_table_and_plot_mark_the_quotas_over_the_cap():
    assessment, panel = panel_of("risk", max_removed_share=0.3, quotas=[50, 100, 130, 200])
    table, cap = panel.tables[0].frame, 0.3 * assessment.details.today.size
    marked = table["which"].str.contains("Over the cap")
    assert list(marked) == list(table["removal"] > cap) and marked.sum() == 2
    assert any(trace["name"].startswith("Over the cap") for trace in panel.figure.traces)
    assert "breaks the cap of 30%" in panel.summary


@pytest.mark.parametrize("quota", [None, 75])
def test_only_a_quota_that_was_set_is_shown_as_fixed(quota):
    _assessment, panel = panel_of("risk", quota=quota)
    for part in (panel.summary, panel.tables[0].rows, panel.figure):
        assert ("fixed quota" in str(part).lower()) == (quota is not None)
