"""The fishery's simulated futures."""

import numpy as np

from models.arrays import Array, Mask
from models.fishery.analysis import analyse
from models.fishery.feedback import Feedback, best_rest_point
from models.fishery.inputs import FisheryInputs
from models.fishery.lotka_volterra import LotkaVolterra
from models.messages import N_
from models.uncertainty.futures import Accounting, Policy, Simulator, steady


def simulator(inputs: FisheryInputs) -> Simulator:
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
    if advised := analysis.runs.get("advised"):
        feedback = Feedback.towards(
            analysis.kernel,
            best_rest_point(analysis.kernel, inputs.hake_weight, inputs.safety_margin),
        )
        gain = np.linalg.solve(feedback.catch_cost + feedback.stock_cost, feedback.stock_cost)

        def revised(year: int, counted: Array, _: Array) -> Array:
            surprise = system.unfished(counted) - system.unfished(advised.stocks[year])
            return np.maximum(
                advised.catches[year] + surprise @ gain.T,
                np.minimum(advised.catches[year], least[2:]),
            )

        policies["advised"], ranked = revised, (N_("the advice, revised each year"), revised)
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
        analysis.recovery_years,
    )
    since = analysis.recovery_years + 1 if analysis.recovery_years else 0
    return Simulator(
        analysis.stocks,
        inputs.horizon,
        rates,
        advance,
        lambda stocks: stocks,
        policies,
        ranked,
        ledger,
        since,
    )
