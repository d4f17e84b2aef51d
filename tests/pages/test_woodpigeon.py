"""The woodpigeon page: its aim of a decline, its answers in birds, and its date of shooting."""

from datetime import date

import numpy as np
import pytest

import wildbounds
from components.controls.draft import Draft
from components.controls.state import keyed_controls
from components.views.assumptions import in_use
from components.views.comparison.options import compared
from components.web import edits
from components.web.layout import dashboard
from components.web.shell import shell
from models.core.assessment import Depth, Remedy
from models.core.followup.adopting import adopted, reviewed
from models.core.inputs import InputError
from models.core.scenario import Pin, Scenario
from models.woodpigeon import MODEL, WoodpigeonInputs
from models.woodpigeon.goal import NESTING_STARTS, WINTER
from pages.woodpigeon import PAGE

AIMED = WoodpigeonInputs.parse({"aim": "decline", "shooting_time": WINTER})
WIDGETS = {
    "birds": ("fledglings", "Total", "box"),
    "aim": ("aim", "Choice", "box"),
    "decline": ("wanted_decline", "Slider", "box"),
    "years": ("wanted_years", "Slider", "box"),
    "floor": ("floor", "Range", "floor-number"),
    "ceiling": ("floor", "Range", "ceiling-number"),
    "deadline": ("recover_within", "Slider", "box"),
}


def typed(*entries):
    """Type each (box, text) into a fresh page. Return the inputs, and the last notice."""
    draft, said = Draft(model=MODEL.name, inputs=WoodpigeonInputs().model_dump(mode="json")), None
    for box, value in entries:
        name, kind, part = WIDGETS[box]
        key = next(key for key in keyed_controls(PAGE) if key.startswith(f"side-{kind}-{name}"))
        said = edits.apply(
            PAGE, draft, {"kind": "widget", "widget": f"{key}/{part}", "value": value}
        )
    return WoodpigeonInputs.parse(draft.inputs), str(said)


def limits_in_birds(inputs):
    return pytest.approx((2 * inputs.amount("floor"), 2 * inputs.amount("ceiling")))


def test_a_stated_aim_is_met_by_its_year_and_from_then_on():
    result = wildbounds.run("woodpigeon", aim="decline", wanted_decline=0.55, wanted_years=4)
    assert max(result.results["plan"]["totals"][4:]) <= 450
    assert result.results["uncertainty"]["judged_from_years"] == 4
    assert "55% fewer within 4 years" in result.verdict


def test_a_wanted_decline_with_no_aim_leaves_the_limits_and_is_not_called_the_users():
    inputs = WoodpigeonInputs.parse({"wanted_decline": 0.6, "ceiling": 0.7})
    assert (inputs.floor, inputs.ceiling, inputs.deadline) == (0.5, 0.7, 0)
    assert "wanted_decline" in in_use(PAGE, AIMED).keys() - in_use(PAGE, inputs).keys()
    view = PAGE.view(MODEL.assess(inputs, Depth.QUICK), ["goal"])
    assert view.panels["goal"].summary.startswith("No decline is aimed for.")
    assert "60%" not in str(view.verdict)


def test_a_ceiling_that_contradicts_the_aim_is_refused_and_not_replaced():
    with pytest.raises(InputError) as refusal:
        WoodpigeonInputs.parse({"aim": "decline", "ceiling": 0.7})
    assert list(refusal.value.problems) == ["ceiling"]


@pytest.mark.parametrize("birds", [300, 2_600, 48_000])
@pytest.mark.parametrize("order", [1, -1])
def test_the_aim_follows_the_count_whichever_is_typed_first(birds, order):
    inputs, _said = typed(*[("aim", "decline"), ("birds", str(birds))][::order], ("decline", "30"))
    assert 2 * inputs.amount("ceiling") == pytest.approx(0.7 * birds)
    assert 0.4 * birds < 2 * inputs.amount("floor") < 0.5 * birds
    assert (inputs.aim, inputs.deadline, 2 * inputs.baseline) == ("decline", 5, birds)


def test_a_floor_of_the_users_own_stays_until_it_is_in_the_way_and_then_moves_with_a_word():
    steps = [("floor", "900"), ("aim", "decline")]
    assert limits_in_birds(typed(*steps)[0]) == (900, 1200)
    inputs, said = typed(*steps, ("decline", "60"))
    assert limits_in_birds(inputs) == (500, 800) and "The floor moves to 500 birds" in said


@pytest.mark.parametrize("entry", [("ceiling", "1500"), ("deadline", "8")])
def test_typing_over_what_the_aim_set_gives_it_up_with_a_word(entry):
    inputs, said = typed(("aim", "decline"), entry)
    assert inputs.aim == "limits" and "40% fewer within 5 years is given up" in said


@pytest.mark.parametrize("changes", [{}, {"floor": 0.5}, {"wanted_decline": 0.2, "floor": 0.5}])
def test_a_link_keeps_an_aim_and_its_floor(changes):
    scenario = Scenario(MODEL, AIMED.changed(**changes).dated())
    assert wildbounds.load(scenario.link()).inputs == scenario.document()["inputs"]


def test_reviews_keep_the_aims_number_and_its_year():
    first = adopted(MODEL, AIMED, date(2026, 10, 1))
    second = reviewed(MODEL, first, first.adopted.first_year + 1, [880], [None, None])
    third = reviewed(MODEL, second, first.adopted.first_year + 3, [720], [None, None])
    assert [(x.aim, x.ceiling, x.deadline) for x in (second, third)] == [
        ("decline", 0.6, 4),
        ("decline", 0.6, 2),
    ]
    assert third.changed(wanted_decline=0.5, wanted_years=7).ceiling == 0.5
    assert wildbounds.load(Scenario(MODEL, third).link()).inputs["aim_start"] == [1000, 3]


@pytest.mark.parametrize(
    ("name", "value", "note"),
    [
        ("ceiling", 0.72, "for 28% fewer within 5 years"),
        ("ceiling", 1.1, "and asks for no decline"),
        ("recover_within", 8, "for 40% fewer within 8 years"),
        ("floor", 0.2, ""),
        ("max_shooting", 0.6, ""),
    ],
)
def test_a_fix_says_when_it_gives_up_the_aim(name, value, note):
    said = PAGE.fix_note(MODEL.assess(AIMED, Depth.QUICK), Remedy(name, value))
    assert said == (note and f"gives up the aim of 40% fewer within 5 years, {note}")
    assert getattr(AIMED.changed(**{name: value}), name) == value


def test_the_page_speaks_of_birds_and_python_of_females():
    first = adopted(MODEL, AIMED, date(2026, 10, 1))
    inputs = reviewed(MODEL, first, first.adopted.first_year + 1, [1100], [None, None])
    result, view = wildbounds.load(Scenario(MODEL, inputs).link()), PAGE.complete_view(inputs)
    assert "2,200 birds" in result.verdict and "2,200 counted" in result.verdict
    assert result.assessment.quantities[0].today == 1100
    assert result.inputs["adopted"]["reviews"][0]["counts"] == [1100]
    for card, column in (("time", "final"), ("chance", "low"), ("progress", "planned")):
        shown = view.panels[card].tables[0].frame[column]
        assert np.allclose(shown, 2 * result.tables[card][column]), card
    assert np.allclose(
        view.panels["plan"].tables[0].frame["total"], 2 * result.tables["plan"].total
    )
    for card in ("kernel", "time", "plan", "rule", "chance", "progress", "goal"):
        panel = view.panels[card]
        words = [panel.summary, panel.figure, *(table.head for table in panel.tables)]
        assert "female" not in str(words).lower(), card


def test_the_rule_in_birds_gives_the_orders_of_the_rule_in_females():
    females = MODEL.assess(AIMED, Depth.PLANNED)
    table = PAGE.panels(females, ["rule"]).panels["rule"].tables[0].frame
    guide = females.rule.guides[0]
    shooting = np.interp(table["birds"] / 2, guide.levels[1], guide.amounts[1, :, 0])
    assert np.allclose(table["shooting"], shooting) and np.ptp(shooting) > 0


def test_past_counts_and_comparisons_are_in_birds_too():
    history = [[2015 + i, 900 + 20 * i, 0, 0] for i in range(8)]
    result = wildbounds.run("woodpigeon", history=history)
    panels = PAGE.panels(result.assessment, ["fit", "record"]).panels
    assert panels["record"].tables[0].frame["count"].iloc[-1] == 2080
    assert result.tables["record"]["count"].iloc[-1] == 1040
    baseline = result.tables["fit"]["fitted"][0]
    assert baseline == pytest.approx(result.results["fit"]["changes"]["baseline"], rel=1e-5)
    assert panels["fit"].tables[0].frame["fitted"][0] == pytest.approx(2 * baseline)
    (option,) = compared(PAGE, [Pin("A", "advised", AIMED)])
    assert option.outcome.totals[0, 0] == pytest.approx(2000)


@pytest.mark.parametrize("preset", PAGE.presets, ids=lambda preset: preset.label)
def test_no_example_can_advise_shooting_in_the_nesting_season(preset):
    inputs = WoodpigeonInputs.parse(preset.inputs)
    assert inputs.shooting_time < NESTING_STARTS or inputs.max_shooting == 0


@pytest.mark.parametrize(
    ("query", "time"), [({"start": "1"}, WINTER), ({}, 1), ({"start": "1", "floor": "0.4"}, 1)]
)
def test_a_guided_start_shoots_in_winter_and_a_link_keeps_its_meaning(query, time):
    stores = {getattr(child, "id", ""): child for child in dashboard(PAGE, query).children}
    assert stores["draft"].data["inputs"]["shooting_time"] == time


def test_the_navigation_opens_the_page_in_winter():
    assert wildbounds.load(PAGE.address).inputs["shooting_time"] == WINTER
    assert PAGE.address in str(shell())


def test_its_own_plots_over_time_have_calendar_years():
    assessment = MODEL.assess(AIMED.changed(count_year=2030), Depth.QUICK)
    panels = PAGE.panels(assessment, ["goal", "seasons"]).panels
    assert {trace.exact[0].min() for trace in panels["seasons"].figure.traces} == {2030}
    assert np.ravel(panels["goal"].figure.traces[-1].exact) == pytest.approx([2035, 1200])
    assert panels["goal"].tables[1].rows[0][0] == "2030"


def test_efforts_beyond_the_caps_are_marked_and_an_effort_never_set_is_not_drawn():
    def panels(**changes):
        assessment = MODEL.assess(AIMED.changed(**changes), Depth.QUICK)
        return PAGE.panels(assessment, ["time", "decline", "months", "seasons"]).panels

    assert "more than is allowed" in panels(shooting=0.45)["time"].summary
    assert "more than is allowed" not in panels(shooting=0.35)["time"].summary
    for card, panel in panels().items():
        assert "fixed effort" not in str([panel.summary, panel.figure]).lower(), card
        assert ("The most effort allowed" in str(panel.figure)) == (card in ("decline", "months"))
