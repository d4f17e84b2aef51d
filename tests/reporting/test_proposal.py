"""A report is written for a reader who never saw the page."""

import re

import pytest

from components.text.numbers import in_100, rough_range
from components.views.comparison import comparison
from models.core.scenario import Pin, Scenario
from pages import PAGES
from pages.culling.cards import PASTE
from reporting import extraction
from reporting.document import Data, chapter
from reporting.proposal import proposal
from tests.text.test_language import texts_of


def blocks_of(name, **values):
    page = PAGES[name]
    inputs = page.model.inputs.parse(values)
    scenario = Scenario(page.model, inputs, (Pin("A", page.model.policies[1], inputs),))
    return list(chapter(page, scenario, "https://example.org"))


@pytest.mark.sweep
@pytest.mark.parametrize("hard", [False, True])
@pytest.mark.parametrize("name", PAGES)
def test_no_report_speaks_to_the_person_at_the_sliders(name, hard):
    presets = PAGES[name].presets
    blocks = blocks_of(name, **(presets[-1].inputs if hard and presets else {}))
    texts = [str(text) for block in blocks for text in texts_of(block)]
    assert [text for text in texts if re.search(r"\b([Yy]ou(rs?)?|Not yet|[Cc]lick)\b", text)] == []
    if name == "woodpigeon" and not hard:  # Its default date is in the nesting season.
        assert blocks[0].headline.startswith("Not ready for a vote")
    else:
        assert blocks[0].headline.startswith(("Motion:", "No plan can be proposed"))


def _only_on_screen(path):
    """Forms, tab titles and each page's own introduction address the user, and are not printed."""
    printed = path.startswith(("components/text/", "components/plots/", "components/views/"))
    screen = (
        "form.py",
        "tabs.py",
        "views/page.py",
        "layout.py",
        "home.py",
        "explanation.md",
        "groups.py",
    )
    return not (printed or path.startswith(("pages/", "reporting/"))) or path.endswith(screen)


def test_no_sentence_that_a_report_could_print_says_you():
    """The examples above reach few of the warnings and verdicts; this reads them all."""
    screen = {PASTE, *(page.purpose for page in PAGES.values())}
    texts = [
        str(message.id)
        for message in extraction.template()
        if not all(_only_on_screen(path) for path, _ in message.locations)
        and message.id not in screen
    ]
    for page in PAGES.values():
        specs = map(page.model.inputs.about, page.model.inputs.model_fields)
        texts += [text for spec in specs for text in (spec.label, spec.source)]
        texts += page.model.alternatives.values()
    assert len(texts) > 500
    assert [text for text in texts if re.search(r"\b[Yy]ou(rs?)?\b", text)] == []


def test_hints_on_pinning_show_on_the_page_but_not_in_a_report():
    page = PAGES["culling"]
    pins = [Pin("A", page.model.policies[1], page.model.inputs())]
    assert "pin another" in comparison(page, pins).panels["compare"].summary
    assert "pin another" not in str([texts_of(block) for block in blocks_of("culling")])


def test_derived_values_are_not_passed_off_as_set():
    blocks = blocks_of("pigeons", juveniles=3600, adults=2400, capacity=5110, ceiling=0.6)
    inputs = next(b for b in blocks if isinstance(b, Data) and b.section == "Inputs")
    sources = {row[0]: row[-1] for row in inputs.table.rows}
    assert sources["Site capacity (M)"] == "Scaled to today's count"
    assert sources["Juveniles"].startswith("Split from the total")
    assert sources["Fewest birds (α)"].startswith("The example's share")
    assert sources["Most birds (β)"] == "Set for this scenario"


def _first_page(name, **values):
    page = PAGES[name]
    return proposal(page, page.model.assess(page.model.inputs.parse(values)))


def test_a_plan_that_the_page_disowns_is_not_put_to_a_vote():
    assert _first_page("woodpigeon").headline.startswith("Not ready for a vote: this plan shoots")
    assert _first_page("woodpigeon", shooting_time=0.25).headline.startswith("Motion")
    history = [[2020 + i, 5000 + 100 * i, 500] for i in range(7)]
    assert "still the example's" in _first_page("counts", history=history).headline


def test_the_users_own_quota_is_not_taken_for_the_proposal():
    first = _first_page("fishery", anchovy=2.5e6, anchovy_quota=3e6)
    assert "fixed" not in str(first)


def table_of(blocks, section):
    return next(b.table for b in blocks if isinstance(b, Data) and b.section == section)


def test_the_motion_names_the_species_the_place_the_aim_the_years_and_the_money():
    first = _first_page("city", place="Lüneburg", count_month="2027-01")
    assert first.headline == (
        "Motion: adopt this plan for feral pigeons in Lüneburg, from Jan 2027 to Jan 2037. "
        "It rests on an example's count."
    )
    assert "example" not in _first_page("city", birds=6100).headline
    for part in ("from 6,000 birds", "and 3,000 birds by Jan 2032", "more than €60,000"):
        assert part in first.reason
    assert "campaign's effect" in first.doubt and "Dearest year" in dict(first.facts)
    assert "[name the species] in [name the place]" in _first_page("counts").headline
    assert "for Roe deer in" in _first_page("counts", species="roe_deer").headline
    assert "for elk in" in _first_page("counts", species="red_deer", animal="elk").headline


def test_a_late_or_unlikely_plan_is_not_put_to_a_vote():
    late = {"floor": 120, "ceiling": 220, "recover_within": 1, "max_removed_share": 0.35}
    assert "misses the deadline" in _first_page("counts", **late).headline
    assert "likely to fail" in _first_page("counts", floor=310, ceiling=370).headline


def test_each_alternative_has_the_figures_of_the_scenario_that_it_stands_for():
    model, blocks = PAGES["city"].model, blocks_of("city")
    rows = {row[0]: row for row in table_of(blocks, "Alternatives").rows}
    assert list(rows) == ["The proposal", "No killing", "Cheaper, less sure", "Do nothing"]
    budget = re.search(r"“Yearly budget” at €([\d,]+)", rows["No killing"][-1])[1]
    scenarios = {
        "No killing": {"allow_trapping": False, "budget": float(budget.replace(",", ""))},
        "Cheaper, less sure": {"confidence": 0.7},
    }
    for label, values in scenarios.items():
        own = model.assess(model.inputs.parse(values))
        assert rows[label][1:3] == [rough_range(own.spending.total, "EUR"), in_100(own.chance)]
    assert rows["No killing"][3] == "0" and "under the 90" in rows["Cheaper, less sure"][-1]


def test_a_policy_that_fails_a_hidden_limit_names_it():
    page = PAGES["goats"]
    inputs = page.model.inputs(min_mature_males=120)
    study = comparison(page, [Pin("Study", "study", inputs)]).panels["compare"]
    assert "mature males" in str(study.tables[0].rows)
