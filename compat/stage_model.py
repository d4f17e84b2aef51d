"""The released base class of stage models, and their search for remedies."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Generic

import numpy as np

from models.core.model import DetailsT, InputsT, Model
from models.core.stages.herd import StageHerd
from models.core.stages.model import OWN_REMOVAL, StagePopulation
from models.core.stages.viability import Vector, has_way_back, judge
from models.core.viability.remedies import first_that_works


class StageModel(Model[InputsT, DetailsT], Generic[InputsT, DetailsT]):
    """A model whose counts by class are in the table that `counts_table` names."""

    policy_inputs = {OWN_REMOVAL.key: OWN_REMOVAL.orders}

    def counts_table(self, inputs: InputsT) -> str:
        """Return the input that holds today's counts."""
        declared: Any = self.population(inputs)
        return declared.counts_table()

    def _as_stages(self, inputs: InputsT) -> Any:
        members = {"inputs": inputs, "counts_table": lambda _: self.counts_table(inputs)}
        return type("Stages", (), members)()

    def own_first_year(self, inputs: InputsT, simulator: Any) -> Any:
        """Return the policy that takes the user's own number this year."""
        return StagePopulation.own_first_year(self._as_stages(inputs), simulator.policies)

    def recounted(
        self, inputs: InputsT, counts: Sequence[float], mix: Any, year: int, done: Sequence[Any]
    ) -> dict[str, Any]:
        """Return the table of counts, with the new count split among its classes."""
        return StagePopulation.recounted(self._as_stages(inputs), counts, mix, year, done)


def remedies(herd: StageHerd, start: Vector, changeable: tuple[str, ...]) -> dict[str, float]:
    """Return the smallest change of each `changeable` field that gives a way back from `start`."""
    judgement = judge(herd, start)
    if judgement.recovery_years is not None or judgement.status == "unknown":
        return {}
    ladders = {
        "most_taken": np.arange(1001) / 1000,
        "most_released": np.arange(min(np.ceil(herd.floor + herd.fewest_protected), 1e6) + 1),
        "fewest_protected": np.arange(min(np.ceil(herd.fewest_protected), 1e6), -1, -1),
    }

    def least(name: str) -> float | None:
        def works(value: Any) -> bool:
            return has_way_back(replace(herd, **{name: value}), start)

        return first_that_works(ladders[name].tolist(), works)

    found = {name: least(name) for name in ladders if name in changeable}
    return {name: value for name, value in found.items() if value is not None}
