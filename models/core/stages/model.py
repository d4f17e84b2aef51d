"""What the goat and culling models do alike."""

from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np

from models.core.arrays import Array
from models.core.model import DetailsT, Model
from models.core.splitting import whole_parts, with_counts
from models.core.stages.inputs import StageInputs
from models.core.uncertainty.futures import ADVISED, OWN_THEN_ADVISED, Policy, Simulator

InputsT = TypeVar("InputsT", bound=StageInputs)


class StageModel(Model[InputsT, DetailsT]):
    policy_inputs = {OWN_THEN_ADVISED: ("own_removal",)}

    def counts_table(self, inputs: InputsT) -> str:
        """The input that holds today's counts."""
        raise NotImplementedError

    def own_first_year(self, inputs: InputsT, simulator: Simulator) -> Policy | None:
        """The user's number, from the classes that the advice takes; or else from all alike."""
        if (advised := simulator.policies.get(ADVISED)) is None:
            return None

        def own(step: int, counted: Array, states: Array) -> Array:
            taken = advised(step, counted, states).clip(0)
            mix = np.where(taken.sum(axis=1, keepdims=True) > 0, taken, counted)
            return inputs.own_removal * mix / np.maximum(mix.sum(axis=1, keepdims=True), 1e-12)

        return own

    def recounted(
        self, inputs: InputsT, counts: Sequence[float], mix: Array, year: int, done: Sequence[Any]
    ) -> dict[str, Any]:
        name = self.counts_table(inputs)
        layout = inputs.about(name).layout
        assert layout
        return {name: with_counts(layout, getattr(inputs, name), whole_parts(counts[0], mix))}
