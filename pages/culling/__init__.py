"""The culling page."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from components.page import Page
from components.view import Verdict, View
from models.culling import MODEL, CullingInputs
from models.culling.analysis import INPUT_NAMES, Analysis, analyse
from pages.culling import panels
from pages.culling.layout import CARDS, GROUPS, PRESETS
from pages.stages.cards import influence_panel
from pages.stages.slices import Groups, slice_panel
from pages.stages.verdict import advised, verdict, with_remedies


def _verdict(analysis: Analysis) -> Verdict:
    found = verdict(
        analysis.herd,
        analysis.population.start,
        analysis.judgement,
        panels.outlook(analysis),
    )
    return (
        replace(found, advice="A declining population needs no cull.")
        if analysis.declining
        else found
    )


def _groups(analysis: Analysis) -> Groups:
    names = analysis.population.names
    return Groups.of(
        names, {"rest": ("All other classes", np.ones(len(names), dtype=bool))}, ("1", "rest")
    )


def quick(inputs: CullingInputs) -> View:
    analysis = analyse(inputs)
    shown = {
        "time": panels.time_panel(analysis, None),
        "table": panels.table_panel(analysis),
        "options": panels.options_panel(analysis),
        "steady": panels.steady_panel(analysis),
        "target": panels.target_panel(analysis),
        "influence": influence_panel(
            analysis.spectrum, analysis.population.names, inputs.influence
        ),
    }
    return View(
        _verdict(analysis),
        shown,
        ("kernel", "plan"),
        "Working out the plan…",
        _groups(analysis).options(),
        {"total": max(float(analysis.population.start.sum()), 10)},
    )


def thorough(inputs: CullingInputs) -> Iterator[View]:
    analysis = analyse(inputs)
    plan, final = analysis.plan(), _verdict(analysis)
    if not analysis.declining:
        final = with_remedies(final, analysis.herd, analysis.population.start, INPUT_NAMES)
        final = advised(final, analysis.judgement, plan, analysis.population.names, "cull")
    shown = {"time": panels.time_panel(analysis, plan), "plan": panels.plan_panel(analysis, plan)}
    yield View(final, shown, progress="Drawing the safe zone…")
    yield View(
        panels={
            "kernel": slice_panel(
                analysis.herd, analysis.population.start, _groups(analysis), inputs
            )
        }
    )


PAGE = Page(
    model=MODEL,
    title="Culling",
    purpose=(
        "For any species with a life table. See how fast it grows, and what cull or fertility "
        "control would hold it steady."
    ),
    source="A Leslie-matrix tutorial by masterwu",
    groups=GROUPS,
    cards=CARDS,
    presets=PRESETS,
    imports="It takes a Leslie or stage matrix, or a life table.",
    explanation=Path(__file__).with_name("explanation.md").read_text(encoding="utf-8"),
    caveat=panels.caveat,
    quick=quick,
    thorough=thorough,
)
