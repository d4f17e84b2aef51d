"""A report is written for a reader who never saw the page."""

import re

import pytest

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
        assert blocks[0].headline.startswith(("Proposal:", "No plan can be proposed"))


def _only_on_screen(path):
    """Forms, tab titles and each page's own introduction address the user, and are not printed."""
    printed = path.startswith(("components/text/", "components/plots/", "components/views/"))
    screen = ("form.py", "tabs.py", "views/page.py", "layout.py", "home.py", "explanation.md")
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
    assert _first_page("woodpigeon", shooting_time=0.25).headline.startswith("Proposal")
    history = [[2020 + i, 5000 + 100 * i, 500] for i in range(7)]
    assert "still the example's" in _first_page("counts", history=history).headline


def test_the_users_own_quota_is_not_taken_for_the_proposal():
    assert "whole stock" not in _first_page("fishery", anchovy=2.5e6).caveat
    assert "alternative fixed quota is safe" in _first_page("fishery").reason
