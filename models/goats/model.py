"""The goat reserve's declaration."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from models.core.arrays import Array
from models.core.assessment import Assessment
from models.core.messages import N_, Nn_
from models.core.parts import Band, Measure, Rival
from models.core.stages.model import ALL_ANIMALS, OWN_REMOVAL, StagePopulation, net_removals
from models.core.uncertainty.caution import Caution
from models.core.uncertainty.futures import Policy, as_printed
from models.goats.analysis import GoatAnalysis, analyse
from models.goats.inputs import GoatInputs
from models.goats.results import own_results
from models.goats.sheet import TwoSexSheet

TAKEN = Measure("taken", N_("Taken"), most="max_hunted_share", price="removal_cost")
RELEASED = Measure("released", N_("Released"), most="max_restocking", price="restocking_cost")
MATURE_MALES = Nn_("{n} mature male", "{n} mature males")
GoatAssessment = Assessment[GoatInputs, GoatAnalysis]


class GoatReserve(StagePopulation[GoatInputs]):
    """Classes of both sexes that are hunted or restocked, and must keep some mature males."""

    name = "goats"
    sheet = TwoSexSheet()
    actions = {"most_taken": TAKEN, "most_released": RELEASED}
    handled = N_("Hunted or restocked")
    rivals = [OWN_REMOVAL, Rival("study", N_("The study's plan"))]

    @cached_property
    def analysis(self) -> GoatAnalysis:
        """The herd, its judgement and the study's own plan."""
        return analyse(self.inputs.without_uncertainty())

    @cached_property
    def limits(self) -> list[Band]:  # type: ignore[override]
        """A band on all the animals, and a floor on the classes that are marked as mature."""
        rows = zip(self.states, self.inputs.classes, strict=True)
        mature = [state.key for state, row in rows if row.mature]
        males = Band("males", N_("Mature males"), floor="min_mature_males", unit=MATURE_MALES)
        return [ALL_ANIMALS, replace(males, of=mature, plotted=False)]

    def classes(self) -> tuple[Sequence[str], Array, Array]:
        """Return the classes' names, counts and births from the life table. Newborns come first."""
        births = np.zeros_like(self.analysis.herd.matrix)
        births[0] = [row.natality for row in self.inputs.classes]
        return self.inputs.class_names, self.analysis.cycle.start, births

    def counts_table(self) -> str:
        """Return the name of the life table's input, which holds the counts."""
        return "classes"

    def herd_fields(self) -> dict[str, str]:
        """Return the inputs that a remedy may change: the caps, and the floor on mature males."""
        return super().herd_fields() | {"fewest_protected": "min_mature_males"}

    def rival_policies(self, caution: Caution) -> dict[str, Policy]:
        """Return doing nothing, and the study's plan followed with no revision."""
        study = as_printed(net_removals(self.analysis.study_quotas))
        return super().rival_policies(caution) | {"study": study}

    @property
    def rival_ends(self) -> Mapping[str, int]:
        """The year in which the study's method breaks down, if it does."""
        years = len(self.analysis.study_quotas.taken)
        return {"study": years} if years < self.years else {}

    summary = staticmethod(own_results)
