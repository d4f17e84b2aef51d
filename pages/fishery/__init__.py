"""The fishery page."""

from collections.abc import Iterator
from pathlib import Path

from components.page import Page
from components.view import View
from models.fishery import MODEL, FisheryInputs
from models.fishery.analysis import analyse
from pages.fishery import maps, policies, sentences, tables
from pages.fishery.evidence import caveat, extras, fitted
from pages.fishery.layout import CARDS, GROUPS, PRESETS, RENAMED
from pages.fishery.yields import yield_panels


def quick(inputs: FisheryInputs) -> View:
    analysis = analyse(inputs)
    panels = {
        "kernel": maps.kernel_panel(analysis),
        "quotas": maps.quota_panel(analysis),
        "plan": tables.plan_panel(analysis),
        "equilibria": tables.equilibria_panel(analysis),
        **policies.policy_panels(analysis),
    }
    if analysis.ways_back:
        panels["recovery"] = tables.recovery_panel(analysis)
    pending = ("prey_yield", "predator_yield")
    return View(sentences.verdict(analysis), panels, pending, "Working out the largest catches…")


def thorough(inputs: FisheryInputs) -> Iterator[View]:
    yield View(panels=yield_panels(analyse(inputs)))


PAGE = Page(
    model=MODEL,
    title="Peruvian fishery",
    purpose=(
        "For fishery managers. Find the anchovy and hake quotas that keep both stocks, and both "
        "fleets, going."
    ),
    source="Ocaña, De Lara, Oliveros-Ramos and Tam 2009",
    groups=GROUPS,
    cards=CARDS,
    presets=PRESETS,
    imports=(
        "It takes a column of years, with the stock and the catch of a prey and of its predator."
    ),
    extras=extras,
    fitted=fitted,
    caveat=caveat,
    cost_note="Cost is that of landing the catch. Income is left out, so a collapse looks cheap.",
    time_cards=("prey_stock", "predator_stock"),
    explanation=Path(__file__).with_name("explanation.md").read_text(encoding="utf-8"),
    quick=quick,
    thorough=thorough,
    renamed=RENAMED,
    warm_up=[{"anchovy": 3e6}],
)
