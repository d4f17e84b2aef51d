"""The counts page."""

from dataclasses import replace

from components.text.language import _
from components.text.verdict import Verdict
from components.views.page import Page
from models.core.arrays import Array
from models.core.messages import N_
from models.counts import MODEL, CountsInputs
from models.counts.advice import QuotaAdvice
from models.counts.doubts import ExampleLimits
from models.counts.model import CountsAssessment
from pages.counts import caveats, sentences, withheld
from pages.counts.cards import CARDS
from pages.counts.layout import GROUPS, PRESETS, START

__all__ = ["PAGE", "caveats"]


class CountsPage(Page[CountsInputs, QuotaAdvice]):
    """The page that turns yearly counts and removals of any species into a quota."""

    model = MODEL
    title = N_("Quotas from counts")
    purpose = N_(
        "For any species that is counted once a year. Paste your counts and removals, and get "
        "next season's quota with its risks."
    )
    source = N_("A state-space model, after Andrén et al. 2020 and Duchamp et al. 2025")
    leaves_out = N_(
        "It leaves out ages and sexes, so future removals must have the same mix as past ones. It "
        "takes the population to be closed, the counts to see the same share each year, and the "
        "quota to be filled. It knows of no disaster that the counts have not shown."
    )
    imports = N_("It takes a column of years, one of counts and one of animals removed.")
    groups, cards, presets, start = GROUPS, CARDS, PRESETS, START
    tabs = {"data": ("estimates",), "plan": ("plan", "rule", "risk")}

    def objection(self, assessment: CountsAssessment) -> str:
        """Object to a vote, in a clause, while the limits are still the example's."""
        unset = any(isinstance(warning, ExampleLimits) for warning in assessment.warnings)
        return _("the limits are still the example's") if unset else ""

    def verdict(self, assessment: CountsAssessment) -> Verdict:
        """Give the verdict, or ask first for doubtful counts to be checked or limits to be set."""
        if assessment.withheld:
            return withheld.verdict(assessment)
        if self.objection(assessment):
            return sentences.awaiting_limits(assessment)
        usual, inputs = super().verdict(assessment), assessment.inputs
        answers = (
            each
            for doubt in assessment.warnings
            for each in withheld.confirming_actions(inputs, doubt)
        )
        return replace(usual, actions=[*usual.actions, *answers])

    def reason(self, assessment: CountsAssessment) -> str:
        """Give today's estimated number and, if that is safe, what happens with no action."""
        return sentences.reason(assessment)

    def instruction(self, assessment: CountsAssessment, amounts: Array) -> str:
        """Word a year's quota as an instruction."""
        return sentences.order(float(amounts[0]))

    def remark(self, assessment: CountsAssessment) -> str:
        """Say what the first quota leaves at the next count."""
        return sentences.at_next_count(assessment)

    def sizes(self, assessment: CountsAssessment) -> dict[str, float]:
        """Return today's number, which sliders' ends follow, and the fixed quota in use."""
        today = max(assessment.details.today.size, 20)
        return {"today": today, "quota": assessment.inputs.own_quota}


PAGE = CountsPage()
