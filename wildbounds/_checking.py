"""Checks of a model that someone outside the project declared. Each fault names its cause."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from models.core.declaration import Declaration
from models.core.inputs import InputError
from models.core.parts import Band, Budget, Measure, Rate, Rival, State
from models.core.population import AnyPopulation, Population
from wildbounds.own_inputs import PlanInputs

MOST_STATES = MOST_MEASURES = MOST_BANDS = 4
KINDS: dict[str, Any] = {
    "states": State,
    "rates": Rate,
    "measures": Measure,
    "limits": (Band, Budget),
    "rivals": Rival,
}
RESERVED = ("year", "total", "total_2", "cost", "do_nothing", "advised", "unrevised")
TRIED_STATES = 500


def _list_faults(kind: type[AnyPopulation]) -> Iterator[str]:
    for name, part in KINDS.items():
        parts = getattr(kind, name)
        if not isinstance(parts, list | tuple) or not all(isinstance(p, part) for p in parts):
            names = " and ".join(p.__name__ for p in (part if isinstance(part, tuple) else [part]))
            yield f"`{name}` must be a list of {names} objects."
            return
    bands = [limit for limit in kind.limits if isinstance(limit, Band)]
    sizes = ("State", kind.states, MOST_STATES), ("Measure", kind.measures, MOST_MEASURES)
    for name, parts, most in (*sizes, ("Band", bands, MOST_BANDS)):
        keys = [part.key for part in parts]
        if not 1 <= len(keys) <= most:
            yield f"It must declare 1 to {most} {name}s, not {len(keys)}."
        if len(set(keys)) < len(keys) or not all(str(key).isidentifier() for key in keys):
            yield f"Each {name} needs a key of its own that is a Python name, unlike {keys}."
    keys = [each.key for each in kind.measures] + [each.key for each in kind.rivals]
    if taken := [key for key in keys if key in RESERVED]:
        yield f"The key {taken[0]!r} has another use in results. Choose another."
    if not 1 <= sum(band.plotted for band in bands) <= 2:
        yield "One or two Bands must be plotted. Give any others `plotted=False`."
    if (kind.step is Declaration.step) == (kind.flow is Declaration.flow):
        yield "It must have either a method `step` or a method `flow`."
    if not re.fullmatch(r"[a-z][a-z0-9_]{0,39}", kind.name or kind.__name__.lower()):
        yield "Its `name` must be up to 40 small letters, digits or underscores."


def _key_faults(model: AnyPopulation) -> Iterator[str]:
    """The parts that name something other than a numerical input, or leave out what they need."""
    states = [state.key for state in model.states]
    named: list[tuple[Any, Any]] = [(s, s.key) for s in model.states if s.today is None]
    named += [(r, key) for r in model.rates for key in (r.key, r.doubt) if key]
    named += [(m, key) for m in model.measures for key in (m.most, m.least, m.price) if key]
    named += [(b, key) for b in model.bands for key in (b.floor, b.ceiling) if key]
    named += [(b, b.key) for b in model.limits if isinstance(b, Budget)]
    named += [(rival, key) for rival in model.rivals for key in rival.orders]
    for part, key in named:
        if not isinstance(key, str) or type(dict(model.inputs).get(key)) not in (int, float):
            yield f"{_called(part)} names {key!r}, which is not the name of a numerical input."
    for measure in model.measures:
        if not measure.most:
            yield f"{_called(measure)} needs `most`: the name of the input that caps it."
        if measure.building:
            yield f"{_called(measure)} cannot have `building`, which the planner would ignore."
        if measure.format not in (None, "count", "number", "exact_share"):
            yield f'{_called(measure)} needs the format "count", "number" or "exact_share".'
        if (measure.least or measure.taken_from) and measure.taken_from not in states:
            yield f"{_called(measure)} needs `taken_from`: the state, of {states}, that yields it."
    for band in model.bands:
        if not (band.floor or band.ceiling):
            yield f"{_called(band)} needs a `floor`, a `ceiling` or both."
        # A slip in a key must not pass for a sum of every state.
        if not (members := set([band.key] if band.of is None else band.of)) or members - {*states}:
            yield f"{_called(band)} must have a state's key, or be `of` a list of some of {states}."
    yield from (f"{_called(r)} needs `shock` 0 or 1." for r in model.rates if r.shock not in (0, 1))
    for rival in model.rivals:
        if len(rival.orders) != len(model.measures):
            yield f"{_called(rival)} needs the name of one input for each measure."


def _called(part: Any) -> str:
    return f"{type(part).__name__}({part.key!r})"


def _dynamics_faults(model: AnyPopulation) -> Iterator[str]:
    """Run one step twice, from today and from many other states and orders."""
    method = "step" if type(model).flow is Declaration.flow else "flow"
    random, size = np.random.default_rng(0), (TRIED_STATES, 1)
    states = np.maximum(model.start, 1) * random.uniform(0, 2, (TRIED_STATES, len(model.states)))
    orders = random.uniform(size=size) * [model.value(each.most) for each in model.measures]
    states[0], orders[0], exact = model.start, 0, np.ones((TRIED_STATES, len(model.rates)))
    try:
        first, second = (model.advance(states, orders, exact) for _ in range(2))
        alone = model.advance(states[:1], orders[:1], exact[:1])
    except Exception as error:
        hint = ""
        if isinstance(error, TypeError | ValueError) and "array" in str(error):
            hint = " Its values are arrays: use np.where, np.minimum and np.exp, not if or math."
        yield f"`{method}` failed with {type(error).__name__}: {error}.{hint}"
        return
    if first.shape != states.shape:
        yield f"`{method}` must return a tuple of {len(model.states)}: a value for each state."
    elif not np.array_equal(first, second):
        yield f"`{method}` draws random numbers. Declare a Rate that `varies_by_year` instead."
    elif not first[0].max() < 1e29:
        yield f"`{method}` gives no finite number for today's states with no orders."
    elif not np.allclose(first[0], alone[0], rtol=0.01):
        yield f"`{method}` mixes its futures. Add states with +, not with np.sum or np.mean."


def _refusing_crossed_limits(kind: type[AnyPopulation]) -> type[PlanInputs]:
    """Subclass the inputs, so that no floor passes its ceiling, nor a least order its cap."""
    pairs = [(b.floor, b.ceiling, True) for b in kind.limits if isinstance(b, Band)]
    pairs += [(measure.least, measure.most, False) for measure in kind.measures]

    def conflicts(self: PlanInputs) -> Iterator[tuple[str, str]]:
        yield from kind.inputs_type.conflicts(self)
        for low, high, apart in (pair for pair in pairs if pair[0] and pair[1]):
            if apart or self.amount(low) != self.amount(high):
                yield from self.crossed(low, high)

    return type(kind.inputs_type.__name__, (kind.inputs_type,), {"conflicts": conflicts})


def checked_inputs(kind: object) -> type[PlanInputs]:
    """Return the class of a model's inputs, or raise an `InputError` if it cannot be solved."""
    if not (isinstance(kind, type) and issubclass(kind, Population)):
        raise InputError({"model": "It must be a model's name, or a subclass of `Population`."})
    if not issubclass(getattr(kind, "inputs_type", object), PlanInputs):
        faults = ["Declare it as `Population[YourInputs]`, where that is a subclass of `Inputs`."]
    else:
        faults = list(_list_faults(kind)) or list(_key_faults(model := kind(kind.inputs_type())))
        faults = faults or list(_dynamics_faults(model))
    if faults:
        raise InputError({kind.__name__: " ".join(faults[:3])})
    inputs = _refusing_crossed_limits(kind)
    inputs.parse({})
    return inputs
