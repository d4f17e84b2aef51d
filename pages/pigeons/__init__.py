"""The pigeon page."""

from pathlib import Path

from components.page import Page
from models.pigeons import MODEL
from models.pigeons.scale import scaled_to_count
from pages.pigeons import one_site
from pages.pigeons.evidence import caveat, extras, fitted
from pages.pigeons.layout import CARDS, GROUPS, PRESETS
from pages.pigeons.linked import views as linked

PAGE = Page(
    model=MODEL,
    title="Urban pigeons",
    purpose=(
        "For city officials. Keep a flock between a floor and a ceiling by removing eggs and "
        "limiting food, at the least cost."
    ),
    source="Haidar, Alvarez and Prévot 2017",
    groups=GROUPS,
    cards=CARDS,
    presets=PRESETS,
    imports=(
        "It takes a column of years and one of counts; egg removal and food limitation are "
        "optional."
    ),
    extras=extras,
    fitted=fitted,
    caveat=caveat,
    time_cards=("time", "second_time"),
    explanation=Path(__file__).with_name("explanation.md").read_text(encoding="utf-8"),
    quick=lambda inputs: (one_site if inputs.sites == "one" else linked).quick(inputs),
    thorough=lambda inputs: (one_site if inputs.sites == "one" else linked).thorough(inputs),
    tools={"count": scaled_to_count},
    warm_up=[{"juveniles": 697, "adults": 477, "sites": sites} for sites in ("one", "neighbour")],
)
