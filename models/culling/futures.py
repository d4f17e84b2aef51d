"""The culled population's simulated futures."""

from models.core.stages import futures
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.futures import Policy, Simulator
from models.culling.analysis import analyse
from models.culling.inputs import CullingInputs


def simulator(inputs: CullingInputs, caution: Caution = PLAIN) -> Simulator:
    analysis = analyse(inputs)
    population, share = analysis.population, analysis.options["all"].effort
    culling: dict[str, Policy] = (
        {"cull_all": lambda _, counted, __: share * counted @ population.cullable.T}
        if share
        else {}
    )
    return futures.simulator(
        analysis.herd,
        population.births,
        population.start,
        population.names,
        inputs.horizon,
        analysis.plan(caution.margin),
        culling,
        (inputs.removal_cost, 0),
        caution,
        inputs.deadline,
    )
