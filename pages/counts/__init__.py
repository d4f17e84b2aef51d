"""The counts page."""

from dataclasses import replace

from components.text.language import _, say
from components.text.verdict import Verdict
from components.text.warnings import Caveat, caveat
from components.views.examples import mixed_data
from components.views.page import Page
from models.core.arrays import Array
from models.core.messages import N_
from models.counts import MODEL, CountsInputs
from models.counts.advice import QuotaAdvice
from models.counts.doubts import ExampleLimits
from models.counts.model import CountsAssessment
from models.counts.species import SPECIES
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
            return withheld.verdict(assessment, mixed_data(self, assessment.inputs))
        if self.objection(assessment):
            return sentences.awaiting_limits(assessment, self.warnings_in_words(assessment))
        return super().verdict(assessment)

    def warnings_in_words(self, assessment: CountsAssessment) -> list[Caveat]:
        """List the warnings, with buttons to confirm or leave out each count that is doubted."""
        inputs, worded = assessment.inputs, mixed_data(self, assessment.inputs)
        for warning in assessment.warnings:
            usual, answers = caveat(warning), withheld.confirming_actions(inputs, warning)
            worded.append(replace(usual, actions=[*usual.actions, *answers]))
        return worded

    def first_orders(self, assessment: CountsAssessment) -> tuple[str, str]:
        """Word the first quota, and say what it leaves at the next count."""
        return sentences.first_quota(assessment)

    def species(self, inputs: CountsInputs) -> str:
        """Name the animals: as the user did, or else by the species that was picked."""
        picked = SPECIES[inputs.species]
        return inputs.animal or (say(picked.label) if picked.source else "")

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
        """Return today's number, which sliders' ends follow."""
        return {"today": max(assessment.details.today.size, 20)}


PAGE = CountsPage()
