"""The fishery's fit to stocks and catches, its simulated futures, and its worst-case kernel."""

from functools import lru_cache

import numpy as np

from models.arrays import Array, Mask
from models.evidence.fitting import CannotFit, Estimate, Fit, Parameter, Series, fit_series
from models.evidence.futures import Ledger, Policy, Simulator, steady
from models.fishery.analysis import analyse
from models.fishery.feedback import Feedback, best_rest_point
from models.fishery.inputs import MOST_TONNES, FisheryInputs
from models.fishery.kernel import viability_kernel
from models.fishery.lotka_volterra import LotkaVolterra, problem_of
from models.fishery.reach import Reach


def _fit_species(
    history: Array, species: int, parameters: list[Parameter]
) -> tuple[list[Estimate], Series, bool]:
    """Each year's stock from the year before's, weighted by one over that opening stock."""
    years, observed = history[:, 0], history[:, 1 + 2 * species]
    before = np.vstack(
        [np.full(5, np.nan), np.where(np.diff(years)[:, None] == 1, history[:-1], np.nan)]
    )
    opening, catch = before[:, [1, 3]], before[:, 2 + 2 * species]

    def predict(values: Array) -> Array:
        system = (
            LotkaVolterra(1, 1, values[0], 0, values[1])
            if species
            else LotkaVolterra(values[0], values[1], 0, values[2], 0)
        )
        return system.unfished(opening)[:, species] - catch

    weights = 1 / np.where(opening[:, species] > 0, opening[:, species], np.nan)
    return fit_series(
        parameters, years, observed, predict, lambda values: (predict(values) - observed) * weights
    )


@lru_cache(maxsize=16)
def fit(inputs: FisheryInputs) -> Fit:
    history = np.array(inputs.history, dtype=float)
    prey, predator = (np.nanmax(history[:, column], initial=0) for column in (1, 3))
    if not (prey and predator):
        raise CannotFit(
            f"The {'predator' if prey else 'prey'}'s columns are missing, and a two-species fit "
            "needs both."
        )
    own = [
        Parameter("anchovy_growth", [2, 1.3], 1.01, 4, False),
        Parameter(
            "anchovy_crowding",
            [3 * prey, 8 * prey],
            max(prey / 2, 10),
            min(100 * prey + 20, MOST_TONNES),
        ),
        Parameter(
            "predation", [0.3 / predator, 0.1 / predator], 1e-12, min(5 / predator, 1), False
        ),
    ]
    theirs = [
        Parameter("hake_survival", [0.8], 0.01, 0.999, False),
        Parameter("conversion", [0.3 / prey], 1e-14, min(10 / prey, 1), False),
    ]
    parts = [_fit_species(history, species, wanted) for species, wanted in enumerate((own, theirs))]
    found = [each for estimates, _, _ in parts for each in estimates]
    changes = {each.name: float(f"{each.value:.6g}") for each in found}
    return Fit(
        found, [series for _, series, _ in parts], all(done for _, _, done in parts), changes
    )


def worst_case_kernel(inputs: FisheryInputs) -> Reach:
    """Any year may be a bad one. A better year does no harm, if the quota can take its surplus."""
    system, least, _ = problem_of(inputs)
    return viability_kernel(system._replace(growth=system.growth * (1 - inputs.bad_year)), least)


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
    ranked = "the fixed effort", policies["fixed_effort"]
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

        policies["advised"], ranked = revised, ("the advice, revised each year", revised)
    rates = {
        f"{prey} growth": 0,
        f"{prey} crowding limit": None,
        f"{predator} carry-over": 1,
        "Predation": None,
        "Gain from prey": None,
    }

    def spent(before: Array, _: Array, after: Array) -> tuple[float, float]:
        landed = system.unfished(before).clip(0, 1e30) - after
        return float(landed @ [inputs.anchovy_cost, inputs.hake_cost]), float(landed.sum())

    ledger = Ledger(
        spent,
        "Tonnes landed",
        [f"{name} (tonnes)" for name in inputs.names],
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
