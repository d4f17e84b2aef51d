"""The released way to write a model: a subclass of `Model` with settings and hooks.

Today a model is a `Population`. The hooks are still members of `Model`, which ask its population;
and a subclass gets a population that asks its hooks.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any

from models.core.advice import choice
from models.core.assessment import Depth, Plan
from models.core.messages import N_
from models.core.model import AnyModel, Model
from models.core.population import AnyPopulation
from models.core.sheets import yearly_template
from models.core.splitting import whole_parts
from models.core.uncertainty import futures
from models.core.uncertainty.caution import Caution, CautionSearch
from models.core.uncertainty.fitting import CannotFit


class _Undeclared(AnyPopulation):
    """The population of a subclass that gives its own `appraise` and `simulator`."""

    limited: Any = ()
    model: AnyModel

    def plan(self, caution: Caution) -> Plan | None:
        """Return the plan of the subclass's own assessment."""
        return self.model.appraise(self.inputs, Depth.PLANNED, caution).plan


def _asking(hook: str) -> Callable[..., Any]:
    return lambda self, *more: getattr(self.model, hook)(self.inputs, *more)


@cache
def _hooked(population: type[AnyPopulation]) -> type[Any]:
    """Subclass `population`, so that each part asks the hook of its `model`."""

    def search(self: Any) -> CautionSearch:
        model = self.model
        ranges = model.widest_margin, model.gains, model.foresights
        own = lambda _, inputs: model.choose(inputs), model.trial  # noqa: E731
        return CautionSearch(model.least_caution(self.inputs), *ranges, *own, model.advises_quickly)

    def fit(self: Any) -> Any:
        own = any("fit" in vars(kind) for kind in type(self.model).__mro__ if kind is not Model)
        return self.model.fit(self.inputs) if own else population.fit(self)

    def own_first_year(self: Any, policies: Any) -> Any:
        simulator = self.model.assess(self.inputs).risk.simulator
        return self.model.own_first_year(self.inputs, simulator)

    asked = ("filtered", "warnings", "levers", "unmanaged_share", "recounted")
    members = {hook: _asking(hook) for hook in asked} | {
        "fit": fit,
        "own_first_year": own_first_year,
        "search": property(search),
        "count_error": property(lambda self: self.model.count_error),
    }
    return type(population.__name__, (population,), members)


def _hooked_at(self: Any, inputs: Any) -> Any:
    scenario = _hooked(self.population)(inputs)
    scenario.model = self
    return scenario


def _own_records(self: Any, inputs: Any) -> dict[str, Any]:
    return Model._from_records(self, inputs) | self.fit_results(inputs)


def _adopt_subclass(cls: Any, /, **options: Any) -> None:
    super(Model, cls).__init_subclass__(**options)
    cls.population, cls.at = getattr(cls, "population", _Undeclared), _hooked_at
    if "fit_results" in vars(cls):
        cls._from_records = _own_records
    if vars(cls).get("template_headers") and "template" not in vars(cls):
        cls.template = lambda self, inputs: yearly_template(self.template_headers)


# The released members of `Model`.

adopt_subclass: Any = classmethod(_adopt_subclass)


def _search(self: Any) -> CautionSearch:
    usual = self.population.search
    return usual if isinstance(usual, CautionSearch) else self.population(self.inputs()).search


widest_margin = property(lambda self: _search(self).widest_margin)
gains = property(lambda self: _search(self).gains)
foresights = property(lambda self: _search(self).foresights)
advises_quickly = property(lambda self: _search(self).follows_slider)
count_error = property(lambda self: self.population.count_error)
template_headers = property(lambda self: [*self.template(self.inputs()), [""]][0][1:])


def fit(self: AnyModel, inputs: Any) -> Any:
    """Fit the rates to the history, or raise `CannotFit`."""
    if found := self.population(inputs).fit():
        return found
    raise CannotFit(N_("This model cannot be fitted to data."))


def filtered(self: AnyModel, inputs: Any) -> Any:
    """Return what the history of counts tells by itself."""
    return self.population(inputs).filtered()


def choose(self: AnyModel, inputs: Any) -> Any:
    """Choose the caution of the advice."""
    return (self.population(inputs).search.choose or choice.choose)(self, inputs)


def trial(self: AnyModel, inputs: Any, caution: Caution) -> float | None:
    """Return the advice's chance in the futures that it is chosen on."""
    own = self.population(inputs).search.trial
    return own(inputs, caution) if own else futures.trial(self.futures(inputs, caution), inputs)


def warnings(self: AnyModel, inputs: Any) -> Any:
    """List the inputs that look mistaken."""
    return self.population(inputs).warnings()


def least_caution(self: AnyModel, inputs: Any) -> Caution:
    """Return where the search for advice starts."""
    return self.population(inputs).search.least


def levers(self: AnyModel, inputs: Any) -> Any:
    """List the limits and caps that a fix may change."""
    return self.population(inputs).levers()


def unmanaged_share(self: AnyModel, inputs: Any) -> float:
    """Return where the population settles if left alone, as a share of the limits' scale."""
    return self.population(inputs).unmanaged_share()


def own_first_year(self: AnyModel, inputs: Any, simulator: futures.Simulator) -> Any:
    """Return the policy of the user's own choice for this year."""
    if self.population is _Undeclared:
        return simulator.policies.get(next(iter(self.policy_inputs), ""))
    return self.population(inputs).own_first_year(simulator.policies)


def recounted(
    self: AnyModel, inputs: Any, counts: Sequence[float], mix: Any, year: int, done: Sequence[Any]
) -> Mapping[str, Any]:
    """Return the changes of inputs that make `counts` today's."""
    if self.population is not _Undeclared:
        return self.population(inputs).recounted(counts, mix, year, done)
    changes: dict[str, Any] = {}
    for names, count in zip(self.today_inputs, counts, strict=False):
        weights = mix[len(changes) : len(changes) + len(names)]
        changes |= zip(names, whole_parts(count, weights), strict=True)
    return changes


def fit_results(self: AnyModel, inputs: Any) -> dict[str, Any]:
    """Return the results that come from the scenario's data."""
    kept = {"city": ["warnings"], "counts": ["risk", "safe_zone", "estimates", "warnings"]}
    results = (
        Model.results(self, inputs) if self.name in kept else Model._from_records(self, inputs)
    )
    return {key: results[key] for key in kept.get(self.name, ["fit"]) if key in results}
