"""The woodpigeon page."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from components.text.language import _, paragraph
from components.views import overlays
from components.views.page import Page
from models.core.arrays import Array
from models.core.assessment import Remedy
from models.core.messages import N_
from models.woodpigeon import MODEL, WoodpigeonInputs
from models.woodpigeon.analysis import WoodpigeonAnalysis
from models.woodpigeon.inputs import AGES, PER_FEMALE
from models.woodpigeon.model import ShootsNesting, WoodpigeonAssessment
from pages.woodpigeon import aim, sentences
from pages.woodpigeon.birds import in_birds
from pages.woodpigeon.cards import CARDS
from pages.woodpigeon.layout import GROUPS, IN_WINTER, PRESETS, START


class WoodpigeonPage(Page[WoodpigeonInputs, WoodpigeonAnalysis]):
    """The page that weighs shooting against egg removal for woodpigeons on farmland."""

    model = MODEL
    title = N_("Woodpigeon")
    purpose = N_(
        "For farmers and their advisers. Choose between shooting and egg removal, and see how "
        "much it takes."
    )
    source = N_("O'Regan et al. 2012")
    leaves_out = N_(
        "It leaves out migration, weather and crops. All breeding happens on one day, so the "
        "model favours shooting at the end of September. In life that is the nesting season: "
        "check the law and the welfare of nestlings. Field studies in Britain found numbers hard "
        "to cut by shooting."
    )
    animals = N_("woodpigeons")
    imports = N_(
        "It takes a column of years and one of counts or an index; shooting and egg removal are "
        "optional."
    )
    groups, cards, presets, start = GROUPS, CARDS, PRESETS, START
    tabs = {"science": ("equilibrium", "causes", "competition", "fecundity", "seasons")}
    opening, typed_per_counted = IN_WINTER, PER_FEMALE

    def as_shown(self, assessment: WoodpigeonAssessment) -> WoodpigeonAssessment:
        """Return the assessment in birds of both sexes, with the fixes that keep any aim first."""
        fixes = assessment.fixes and sorted(
            assessment.fixes, key=lambda fix: bool(self.fix_note(assessment, fix))
        )
        return replace(in_birds(assessment), fixes=fixes)

    def scales_to_count(self, values: Mapping[str, Any]) -> bool:
        """Whether a decline starts today. A flock that fell by itself would flatter the plan."""
        return values["aim"] == "decline" and not values["aim_start"]

    def adjusted(
        self, before: Mapping[str, Any], after: Mapping[str, Any]
    ) -> tuple[Mapping[str, Any], str]:
        """Keep the limits and the deadline in step with any aim."""
        return aim.kept_in_step(before, after)

    def promise(self, assessment: WoodpigeonAssessment) -> str:
        """Name any aim in the headline."""
        return aim.promise(assessment)

    def reason(self, assessment: WoodpigeonAssessment) -> str:
        """State any aim, and say why the limits cannot be kept if they cannot."""
        return paragraph(aim.against_the_plan(assessment), sentences.reason(assessment))

    def fix_note(self, assessment: WoodpigeonAssessment, fix: Remedy) -> str:
        """Say that a fix gives up the aim, if it does, and what decline is left."""
        return aim.given_up(assessment.inputs, fix)

    def objection(self, assessment: WoodpigeonAssessment) -> str:
        """Object to a vote, in a clause, if the plan shoots in the nesting season."""
        nesting = any(isinstance(warning, ShootsNesting) for warning in assessment.warnings)
        return _("this plan shoots in the nesting season") if nesting else ""

    def instruction(self, assessment: WoodpigeonAssessment, amounts: Array) -> str:
        """Word a year's shooting and egg removal as an instruction."""
        return sentences.order(amounts.tolist(), assessment.inputs.shooting_time)

    def first_orders(self, assessment: WoodpigeonAssessment) -> tuple[str, str]:
        """Word the first year's efforts, and note the birds and eggs that those come to."""
        orders, note = super().first_orders(assessment)
        return orders, sentences.taken(assessment) or note

    def remark(self, assessment: WoodpigeonAssessment) -> str:
        """Say how many birds and eggs the plan's first year takes."""
        return sentences.first_year(assessment)

    def sizes(self, assessment: WoodpigeonAssessment) -> dict[str, float]:
        """Return the calibrated fecundity and competition, which fill those inputs when empty."""
        baseline = assessment.details.setting.baseline
        return {name: getattr(baseline, name) for name in ("fecundity", "c01", "c02")}

    def overlays(self, inputs: WoodpigeonInputs) -> Sequence[tuple[str, overlays.Overlay]]:
        """Add any past counts to the plot over time and to the safe zone."""
        if not inputs.history:
            return []
        history, today = inputs.history_frame(), {age: getattr(inputs, age) for age in AGES}
        history["count"] *= PER_FEMALE
        return [
            ("time", overlays.past_years(history, 1)),
            ("kernel", overlays.past_counts(history, today)),
        ]


PAGE = WoodpigeonPage()
