"""The page of a city's pigeon programme."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from components.text.language import paragraph
from components.views import overlays
from components.views.page import Page
from models.city import MODEL, CityInputs
from models.city.model import CityAssessment, Details
from models.city.warnings import PlaceholderCampaign
from models.core.arrays import Array
from models.core.frames import Column
from models.core.messages import N_
from pages.city import caveats, learned, sentences
from pages.city.cards import CARDS
from pages.city.layout import GROUPS, PRESETS, START

__all__ = ["PAGE", "caveats"]


class CityPage(Page[CityInputs, Details]):
    """The page on which a city plans a pigeon programme within a yearly budget."""

    model = MODEL
    title = N_("City pigeon plan")
    purpose = N_(
        "For city officials. A programme of dovecotes, contraceptive feed, trapping and less "
        "feeding, year by year and within your budget."
    )
    source = N_("The flock of Haidar, Alvarez and Prévot 2017, with measures from field studies")
    leaves_out = N_(
        "It treats the city as one flock, with no seasons or disease. Its rates come from "
        "Manchester docks in the 1970s. Reach, inflow and the cap on trapping are assumptions, not "
        "measurements, and a campaign is taken to cut food at once and in proportion to its cost. "
        "Prices leave out counting, inflation and the city's own staff."
    )
    animals = N_("feral pigeons")
    imports = N_("It takes a column of years and one of counts.")
    see_also = "pigeons", N_("See the published model behind this")
    sibling = "districts", N_("By district")
    own_numbers = ("max_food_cut", "max_trapped_share")
    groups, cards, presets, start = GROUPS, CARDS, PRESETS, START

    def promise(self, assessment: CityAssessment) -> str:
        """Say what the budget achieves, if the flock is over its ceiling."""
        return sentences.promise(assessment.inputs)

    def obstacle(self, assessment: CityAssessment) -> str:
        """Say that the budget falls short, if the flock is over its ceiling."""
        return sentences.obstacle(assessment)

    def reason(self, assessment: CityAssessment) -> str:
        """Say what happens with no action, what the counts show, and any least budget."""
        inputs, least = assessment.inputs, sentences.least_budget(assessment)
        counts = sentences.count_note(inputs), sentences.estimate_note(inputs)
        return paragraph(super().reason(assessment), *counts, *self.learned(assessment), least)

    def learned(self, assessment: CityAssessment) -> list[str]:
        """Say what the counts have shown about the assumptions; nothing if there is no history."""
        return learned.sentences(assessment.inputs)

    def revised_inputs(self, inputs: CityInputs) -> Mapping[str, str]:
        """Give the value that the plan uses in place of each rate that the counts have revised."""
        return learned.revised_inputs(inputs)

    def noun(self, measure: Column) -> str:
        """Name a measure as a city official would."""
        return sentences.MEASURE_NOUNS[measure.name]

    def instruction(self, assessment: CityAssessment, amounts: Array) -> str:
        """Word a first year's amounts as an instruction."""
        return sentences.order(amounts, assessment.inputs.open_dovecotes)

    def has_placeholder_prices(self, assessment: CityAssessment) -> bool:
        """Tell whether the programme has a campaign whose price was never set."""
        return any(isinstance(warning, PlaceholderCampaign) for warning in assessment.warnings)

    def advice(self, assessment: CityAssessment) -> str:
        """Say what to buy this year and what the programme costs, or why no programme works."""
        return sentences.advice(assessment)

    def overlays(self, inputs: CityInputs) -> Sequence[tuple[str, overlays.Overlay]]:
        """Add past counts to the plot over time, scaled up for the birds that a count misses."""
        if not inputs.history:
            return ()
        history = inputs.history_frame().to_numpy()[:, :2]
        lesson = inputs.lesson
        if lesson and lesson.record.last_year == inputs.year:  # The lines start at an estimate.
            history = np.vstack(
                [history[history[:, 0] != inputs.year], [inputs.year, inputs.birds]]
            )
        past = overlays.past_years(history / [1, inputs.counted_share], 1)
        notes = sentences.history_note(inputs, past.note), sentences.estimate_note(inputs)
        note = paragraph(*notes, *learned.sentences(inputs)[:1])
        return [("time", replace(past, note=note))]

    def sizes(self, assessment: CityAssessment) -> dict[str, float]:
        """Return the sizes that sliders' ends follow, and the values of the inputs left empty."""
        inputs = assessment.inputs
        return {
            "today": max(inputs.today, 100),
            "money": max(25 * inputs.today, 100_000),
            "sites": max(inputs.today / 200, 10),
            "unmanaged": inputs.room,
            "food_cost": inputs.campaign_price,
        }


PAGE = CityPage()
