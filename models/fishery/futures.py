"""The fishery's simulated futures."""

import numpy as np

from models.core.arrays import Array, Mask
from models.core.messages import N_
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.futures import Accounting, Policy, Simulator, following, steady
from models.core.uncertainty.limits import Limit
from models.fishery.advice import USUAL_GAIN, first_judged_year, quota_rule
from models.fishery.analysis import advise, analyse
from models.fishery.inputs import FisheryInputs
from models.fishery.limits import INPUT_NAMES
from models.fishery.lotka_volterra import LotkaVolterra


def _limit(index: int, least: Array) -> Limit:
    """A stock that is fished out has not given its quota."""
    species, lowest = index % 2, least[index] * (1 - 1e-9)

    def broken(stocks: Array, quotas: Array) -> Mask:
        stock = stocks[:, species]
        return (stock if index < 2 else quotas[:, species] * (stock > 0)) < lowest

    return Limit(INPUT_NAMES[index], "below", broken)


def simulator(inputs: FisheryInputs, caution: Caution = PLAIN) -> Simulator:
    analysis, (prey, predator) = analyse(inputs), inputs.names
    system, least = analysis.kernel.system, np.array(analysis.kernel.least)

    def advance(stocks: Array, quotas: Array, factors: Array) -> tuple[Array, Mask]:
        grown = LotkaVolterra(*(factors * system).T).unfished(stocks).clip(0, 1e30)
        catches = np.minimum(quotas, grown)
        return grown - catches, (np.hstack([grown - catches, catches]) >= least * (1 - 1e-9)).all(
            axis=1
        )

    efforts = inputs.anchovy_effort, inputs.hake_effort
    policies: dict[str, Policy] = {
        "no_fishing": steady([0, 0]),
        "fixed_effort": lambda _, __, stocks: stocks * efforts,
        "fixed_quota": steady(analysis.quota),
        "least_catches": steady(least[2:]),
    }
    ranked = N_("the fixed effort"), policies["fixed_effort"]
    advised = advise(inputs, caution.margin)
    rule = (
        quota_rule(inputs, analysis.kernel, advised, USUAL_GAIN * caution.gain) if advised else None
    )
    if rule:
        policies["advised"] = following(rule)
        ranked = N_("the advice, revised each year"), policies["advised"]
    rates: dict[str, int | None] = {
        N_("{prey} growth", prey=prey): 0,
        N_("{prey} crowding limit", prey=prey): None,
        N_("{predator} carry-over", predator=predator): 1,
        N_("Predation"): None,
        N_("Gain from prey"): None,
    }

    def spent(before: Array, _: Array, after: Array) -> tuple[float, float]:
        landed = system.unfished(before).clip(0, 1e30) - after
        return float(landed @ [inputs.anchovy_cost, inputs.hake_cost]), float(landed.sum())

    ledger = Accounting(
        spent,
        N_("Tonnes landed"),
        [N_("{name} (tonnes)", name=name) for name in inputs.names],
        bool((analysis.stocks >= least[:2]).all()),
        advised.back if advised else None,
    )
    return Simulator(
        analysis.stocks,
        inputs.horizon,
        rates,
        advance,
        lambda stocks: stocks,
        policies,
        ranked,
        ledger,
        first_judged_year(inputs, analysis.recovery_years),
        limits=[_limit(index, least) for index in range(4)],
        rule=rule,
    )
