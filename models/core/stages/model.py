"""What the goat and culling models declare alike: classes, a matrix, and quotas by class."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import Any, TypeVar

import numpy as np

from models.core.arrays import Array
from models.core.assessment import Breach, Depth, Plan
from models.core.frames import Column
from models.core.messages import N_, Nn_, joined, labelled
from models.core.parts import Band, Measure, Rate, Rival, State
from models.core.population import Population, Standing
from models.core.splitting import whole_parts, with_counts
from models.core.stages.inputs import StageInputs
from models.core.stages.matrix import TOO_MANY
from models.core.stages.quotas import Quotas
from models.core.stages.rule import FORESIGHTS, quota_rule
from models.core.stages.viability import has_way_back
from models.core.uncertainty.caution import PLAIN, Caution, CautionSearch
from models.core.uncertainty.futures import ADVISED, OWN_THEN_ADVISED, Policy, steady
from models.core.uncertainty.limits import first_judged_step
from models.core.uncertainty.rule import Rule

InputsT = TypeVar("InputsT", bound=StageInputs)
ANIMALS = Nn_("{n} animal", "{n} animals")
ALL_ANIMALS = Band("animals", N_("Animals"), floor="floor", ceiling="ceiling", unit=ANIMALS)
OWN_REMOVAL = Rival(OWN_THEN_ADVISED, "", ["own_removal"])
USUAL_GAIN = 0.9  # Under 1, since part of any surprise is counting error.


def net_removals(quotas: Quotas) -> Array:
    """Return the animals taken less those released, by [year, class]; and then a year of none."""
    return np.vstack([quotas.taken - quotas.released, np.zeros(quotas.states.shape[1])])


class StagePopulation(Population[InputsT]):
    """A population in classes. Its safe zone and plan are exact, by linear programming.

    `advance` and the rule work with each class's net removal: those taken, less those released.
    """

    handled, halvings = N_("Animals handled"), 20
    analysis: Any  # It has the `herd`, its `judgement`, and a `plan(margin)` in quotas.
    # What can be done to every class, by the field of `StageHerd` that caps it.
    actions: Mapping[str, Measure]

    @abstractmethod
    def classes(self) -> tuple[Sequence[str], Array, Array]:
        """Return each class's name and count today, and the part of the matrix that is births."""

    @abstractmethod
    def counts_table(self) -> str:
        """Return the input that holds today's counts."""

    @cached_property
    def states(self) -> list[State]:  # type: ignore[override]
        """The declared states: one for each class."""
        classes = enumerate(zip(*self.classes()[:2], strict=True), 1)
        return [State(f"class_{i}", name, today=count) for i, (name, count) in classes]

    @cached_property
    def rates(self) -> list[Rate]:  # type: ignore[override]
        """The declared rates: each class's births, and then each class's survival."""
        names = [state.label for state in self.states]
        if len(set(names)) < len(names):
            names = [joined([f"{i}.", name]) for i, name in enumerate(names, 1)]
        each = product(enumerate((N_("Births"), N_("Survival"))), names)
        return [Rate("", labelled(kind, n), varies_by_year=True, shock=i) for (i, kind), n in each]

    @cached_property
    def measures(self) -> list[Measure]:  # type: ignore[override]
        """The declared measures: each action on each class."""
        return [
            replace(action, key=f"{action.key}_{i}", label=_of_class(action, state), format="count")
            for action in self.actions.values()
            for i, state in enumerate(self.states, 1)
        ]

    @cached_property
    def search(self) -> CautionSearch:  # type: ignore[override]
        """The search for caution. A recovering herd starts with its margin, to spare it culls."""
        recovering = self.analysis.judgement.recovery_years
        least = Caution(self.inputs.safety_margin) if recovering else PLAIN
        return CautionSearch(least, foresights=FORESIGHTS)

    @cached_property
    def _matrices(self) -> tuple[Array, Array, Array]:
        """Births, survival, and the factor on each class's survival that would make it 1."""
        births = self.classes()[2]
        survival = self.analysis.herd.matrix - births
        return births, survival, np.maximum(1 / np.maximum(survival.sum(axis=0), 1e-12), 1)

    def advance(self, states: Array, orders: Array, factors: Array) -> Array:
        """Return each future's classes after the matrix, with no survival over 1, and removals."""
        (births, survival, most), (fertile, hardy) = self._matrices, np.hsplit(factors, 2)
        grown = (states * fertile) @ births.T + (states * np.minimum(hardy, most)) @ survival.T
        return (grown - orders).clip(0, TOO_MANY)

    def spent(self, before: Array, orders: Array, after: Array) -> tuple[Array, Array]:
        """Return a year's cost, and the number of animals that were really taken or released."""
        net = np.where(after > 0, orders, np.minimum(orders, before @ self.analysis.herd.matrix.T))
        moved = np.concatenate([net.clip(0), (-net).clip(0)][: len(self.actions)], axis=-1)
        return moved @ self.prices, moved.sum(axis=-1)

    def _amounts(self, quotas: Quotas) -> Array:
        return np.hstack([quotas.taken, quotas.released][: len(self.actions)])

    def safe_zone(self, depth: Depth, caution: Caution, plan: Plan | None) -> Standing:
        """Place today's herd by linear programming. Whole animals can delay the way back."""
        found, back = self.analysis.judgement, self.analysis.judgement.recovery_years
        if plan and plan.inside_from > self.inputs.deadline:
            back = round(plan.inside_from)
        year = None if found.years_left is None else found.years_left + 1
        breach = None if found.status == "impossible" else Breach(self.limited[0], year=year)
        unsure = found.status == "unknown"
        can_return = unsure or found.recovery_years is not None
        return Standing(self.analysis, found.status == "viable", can_return, back, breach, unsure)

    def plan(self, caution: Caution) -> Plan | None:
        """Return the quotas in whole animals, with the first year's sum of each action."""
        if (quotas := self.analysis.plan(caution.margin)) is None:
            return None
        amounts, actions = self._amounts(quotas), self.actions.values()
        sums = amounts[0].reshape(len(actions), -1).sum(axis=1).tolist()
        overall = {Column(a.key, a.label): n for a, n in zip(actions, sums, strict=True)}
        totals, costs = self.totals(quotas.states[1:]), amounts @ self.prices
        return Plan(self.columns, amounts, totals, costs, quotas.since, overall=overall)

    def rule(self, caution: Caution, plan: Plan) -> Rule:
        """Return a table of the total to take, which is then shared out among the classes."""
        quotas, names = self.analysis.plan(caution.margin), [state.label for state in self.states]
        gain = USUAL_GAIN * caution.gain
        return quota_rule(self.analysis.herd, quotas, gain, caution.foresight, names)

    def printed_orders(self, caution: Caution, plan: Plan) -> Array:
        """Return the plan's net removals."""
        return net_removals(self.analysis.plan(caution.margin))

    def judged_from(self, caution: Caution) -> int:
        """Return the year from which limits are due, going by this caution's own plan."""
        quotas = self.analysis.plan(caution.margin)
        return first_judged_step(self.inputs.deadline, quotas and quotas.since)

    def rival_policies(self, caution: Caution) -> dict[str, Policy]:
        """Return doing nothing, to which a model adds its own rivals."""
        return {self.idle.key: steady(0 * self.start)}

    def herd_fields(self) -> dict[str, str]:
        """Return the input behind each field of `StageHerd` that a remedy may change."""
        return {field: action.most for field, action in self.actions.items()}

    def changeable(self) -> dict[str, float]:
        """Return how far each of `herd_fields` could give. Each try is slow, so no others do."""
        utmost = super().changeable()
        return {key: utmost[key] for key in self.herd_fields().values()}

    def can_be_kept(self, changed: InputsT) -> bool:
        """Whether the linear programme finds a way back with the inputs `changed`."""
        values = {field: getattr(changed, key) for field, key in self.herd_fields().items()}
        moved = {f: v for f, v in values.items() if v != self.value(self.herd_fields()[f])}
        return has_way_back(replace(self.analysis.herd, **moved), tuple(self.start.tolist()))

    def caps_broken(self, orders: Sequence[float]) -> list[str]:
        """Name the cap on removals if a total is over that share of the herd after its births."""
        cap = next(iter(self.actions.values())).most
        most = self.value(cap) * (self.analysis.herd.matrix @ self.start).sum()
        return [cap] if orders[0] > most else []

    def own_first_year(self, policies: Mapping[str, Policy]) -> Policy | None:
        """Return the policy that takes the user's number from the classes of the advice."""
        if (advised := policies.get(ADVISED)) is None:
            return None

        def own(step: int, counted: Array, states: Array) -> Array:
            taken = advised(step, counted, states).clip(0)
            mix = np.where(taken.sum(axis=1, keepdims=True) > 0, taken, counted)
            return self.inputs.own_removal * mix / mix.sum(axis=1, keepdims=True).clip(1e-12)

        return own

    @property
    def summed_measures(self) -> Sequence[Measure]:
        """Each action, over all the classes."""
        return [replace(action, format="count") for action in self.actions.values()]

    def as_planned(self, orders: Array) -> Array:
        """Split rows of net removals into the animals taken from each class, and any released."""
        return np.hstack([orders.clip(0), (-orders).clip(0)][: len(self.actions)]).round()

    def recounted(
        self, counts: Sequence[float], mix: Array, year: int, done: Sequence[Any]
    ) -> dict[str, Any]:
        """Return the table of counts, with the new count split among its classes."""
        key = self.counts_table()
        layout = self.inputs.about(key).layout
        assert layout
        return {key: with_counts(layout, getattr(self.inputs, key), whole_parts(counts[0], mix))}


def _of_class(action: Measure, state: State) -> str:
    return N_("{measure}: {name}", measure=action.label, name=state.label)
