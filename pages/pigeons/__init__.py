"""The pigeon page."""

from collections.abc import Sequence

from components.text.language import _, clauses
from components.text.numbers import percent
from components.text.tiles import WAITING
from components.views import overlays
from components.views.page import Page
from models.core.arrays import Array
from models.core.messages import N_
from models.pigeons import MODEL, PigeonInputs
from models.pigeons.analysis import SiteAnalysis
from models.pigeons.model import Details, PigeonAssessment
from models.pigeons.scale import scaled_to_count
from models.pigeons.site import Site, worst_case_kernel
from pages.pigeons import sentences
from pages.pigeons.cards import CARDS
from pages.pigeons.layout import GROUPS, PRESETS, START
from pages.pigeons.linked import sentences as linked
from pages.pigeons.plane import FlockPlane


class PigeonPage(Page[PigeonInputs, Details]):
    """The page on egg removal and food limitation for urban pigeons, at one site or two."""

    model = MODEL
    title = N_("Young and adult pigeons")
    purpose = N_(
        "The published model. Keep a flock between a floor and a ceiling by removing eggs and "
        "limiting food, at the least cost."
    )
    source = N_("Haidar, Alvarez and Prévot 2017")
    leaves_out = N_(
        "It leaves out seasons, weather and disease. Its rates come from Manchester docks in the "
        "1970s. The effects of egg removal and food limitation are the authors' assumptions, not "
        "measurements; in them, both measures also raise death rates. Count again at each review, "
        "and update the plan."
    )
    animals = N_("feral pigeons")
    imports = N_(
        "It takes a column of years and one of counts; egg removal and food limitation are "
        "optional."
    )
    see_also = "city", N_("Have a budget? Plan a city's programme")
    groups, cards, presets, start = GROUPS, CARDS, PRESETS, START
    own_numbers = ("second_juveniles", "second_adults", "second_floor", "second_ceiling")
    tabs = {"science": ("solid", "equilibrium")}
    tools = {"count": scaled_to_count}
    warm_up = [{"juveniles": 697, "adults": 477, "sites": sites} for sites in ("one", "neighbour")]

    def reason(self, assessment: PigeonAssessment) -> str:
        """Explain the headline, for one site or for linked sites."""
        if isinstance(analysis := assessment.details, SiteAnalysis):
            return sentences.reason(assessment, analysis)
        return linked.reason(assessment, analysis)

    def instruction(self, assessment: PigeonAssessment, amounts: Array) -> str:
        """Word one period's egg removal and food limitation at each site as an instruction."""
        efforts = amounts.reshape(-1, 2).tolist()
        return clauses(
            _("in {site}, {order}", site=site.name, order=order) if site.name else order
            for site, order in zip(
                assessment.quantities, map(sentences.order, efforts), strict=True
            )
        )

    def first_orders(self, assessment: PigeonAssessment) -> tuple[str, str]:
        """Give a first estimate of one site's effort, until the plan has been worked out."""
        site = assessment.details
        if not assessment.depth and isinstance(site, SiteAnalysis):
            return sentences.first_estimate(site) or WAITING, _("A first estimate.")
        return super().first_orders(assessment)

    def overlays(self, inputs: PigeonInputs) -> Sequence[tuple[str, overlays.Overlay]]:
        """Add the worst case's safe zone, and any past counts, to their plots."""
        added, site = [], Site.of(inputs)
        if inputs.birth_error and inputs.sites == "one" and not site.kernel.empty:
            kernel = worst_case_kernel(inputs)
            outline = FlockPlane(inputs.capacity, site.band, site.start).outline(kernel)
            when = _("births are off by up to {error}", error=percent(inputs.birth_error))
            added.append(
                ("kernel", overlays.worst_case(outline, when, kernel.contains(*site.start)))
            )
        if inputs.history:
            history, today = (
                inputs.history_frame(),
                {"young": inputs.juveniles, "old": inputs.adults},
            )
            added.append(("time", overlays.past_years(history, 1)))
            added.append(("kernel", overlays.past_counts(history, today)))
        return added


PAGE = PigeonPage()
