"""The page of a city's pigeon programme by district."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from components.text.language import paragraph
from components.text.verdict import Verdict
from components.views.page import Page
from components.views.places import PlaceResults
from components.views.tabs import DATA, OVERVIEW
from models.city.warnings import PlaceholderCampaign
from models.core.arrays import Array
from models.core.followup.decision import to_follow
from models.core.frames import Column
from models.core.messages import N_
from models.districts import MODEL, DistrictInputs
from models.districts.model import Details, DistrictsAssessment
from pages.city.sentences import MEASURE_NOUNS
from pages.districts import caveats, sentences
from pages.districts.cards import CARDS
from pages.districts.layout import GROUPS, PRESETS, START
from pages.districts.map import slider_sizes
from pages.districts.renaming import following_names
from pages.districts.tables import place_results
from pages.districts.ways_out import ways_out

__all__ = ["PAGE", "caveats"]


class DistrictsPage(Page[DistrictInputs, Details]):
    """The page on which a city shares one yearly budget among its districts."""

    model = MODEL
    title = N_("City pigeons by district")
    purpose = N_(
        "For city officials. Where to open dovecotes, dose, trap and cut feeding, on a map and "
        "with one budget for all the districts."
    )
    source = N_("The flock of Haidar, Alvarez and Prévot 2017, with measures from field studies")
    leaves_out = N_(
        "Each district is one flock, with no seasons or disease, and all have the same rates, from "
        "Manchester docks in the 1970s. How fast birds move next door, reach, inflow and the cap "
        "on trapping are assumptions, not measurements. A campaign is taken to cut food at once, "
        "in its own district alone. The rates are not learned from counts. Prices leave out "
        "counting, inflation and the city's own staff."
    )
    animals = N_("feral pigeons")
    imports = N_("It takes a row for each district, or a file of their boundaries.")
    sibling = "city", N_("The city as a whole")
    own_numbers = ("max_food_cut", "max_trapped_share")
    groups, cards, presets, start = GROUPS, CARDS, PRESETS, START
    tabs = {OVERVIEW: ("map", "district", "districts", "time"), DATA: ("table", "pairs")}

    def verdict(self, assessment: DistrictsAssessment) -> Verdict:
        """Word the verdict, with the chance by district and the buttons that change the table."""
        usual, ways = super().verdict(assessment), list(ways_out(assessment))
        offer = "" if ways and assessment.fixes == [] else usual.offer
        usual = replace(usual, actions=[*usual.actions, *ways], offer=offer)
        advised = assessment.risk and assessment.risk.advised
        if not (advised and (futures := advised.places) and len(futures.chances) > 1):
            return usual
        tiles = [
            sentences.chance_tile(assessment, tile, futures) if tile.key == "chance" else tile
            for tile in usual.tiles
        ]
        return replace(usual, tiles=tiles, chance=sentences.how_sure(assessment, futures))

    def promise(self, assessment: DistrictsAssessment) -> str:
        """Say which districts the budget gets within their limits."""
        return sentences.promise(assessment)

    def obstacle(self, assessment: DistrictsAssessment) -> str:
        """Say how many districts the budget serves, or which no budget can."""
        return sentences.obstacle(assessment)

    def aim(self, assessment: DistrictsAssessment) -> str:
        """State the motion's aim, by district."""
        return sentences.aim(assessment)

    def reason(self, assessment: DistrictsAssessment) -> str:
        """Say what happens with no action."""
        return sentences.left_alone(assessment)

    def noun(self, measure: Column) -> str:
        """Name a measure as a city official would."""
        return MEASURE_NOUNS[measure.name]

    def instruction(self, assessment: DistrictsAssessment, amounts: Array) -> str:
        """Word a first year's orders for the whole city."""
        return sentences.order(assessment, amounts)

    def first_orders(self, assessment: DistrictsAssessment) -> tuple[str, str]:
        """Word the first orders for their tile, and note how many districts they are for."""
        orders, note = super().first_orders(assessment)
        return orders, paragraph(sentences.where(assessment), note)

    def has_placeholder_prices(self, assessment: DistrictsAssessment) -> bool:
        """Tell whether the programme has a campaign whose price was never set."""
        return any(isinstance(warning, PlaceholderCampaign) for warning in assessment.warnings)

    def advice(self, assessment: DistrictsAssessment) -> str:
        """Say what to buy this year, or why no programme serves every district."""
        return sentences.advice(assessment)

    def by_place(self, inputs: DistrictInputs) -> PlaceResults:
        """Gather the results by district for a file: those of the voted rule, if it is in force."""
        return place_results(to_follow(self.model, self.model.assess(inputs)))

    def implied(self, before: Mapping[str, Any], after: Mapping[str, Any]) -> Mapping[str, Any]:
        """Make neighbours and outlines follow a district that is renamed or removed."""
        return following_names(before, after)

    def sizes(self, assessment: DistrictsAssessment) -> dict[str, float]:
        """Return the sizes that sliders' ends follow, and the values of the inputs left empty."""
        inputs = assessment.inputs
        each = zip(inputs.flocks, inputs.rows, strict=True)
        densities = [flock.today / row.area for flock, row in each if row.area]
        today = assessment.quantities[0].today
        return {
            "today": max(today, 100),
            "money": max(25 * today, 100_000),
            "density": max(*densities, 100, 0),
            "food_cost": inputs.campaign_price,
            **slider_sizes(assessment),
        }


PAGE = DistrictsPage()
