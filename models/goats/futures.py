"""The goat reserve's simulated futures."""

from dataclasses import replace

import numpy as np

from models.core.stages import futures
from models.core.uncertainty.caution import PLAIN, Caution
from models.core.uncertainty.futures import Simulator
from models.goats.analysis import analyse
from models.goats.inputs import GoatInputs


def simulator(inputs: GoatInputs, caution: Caution = PLAIN) -> Simulator:
    analysis = analyse(inputs)
    births = np.zeros_like(analysis.cycle.matrix)
    births[0] = [row.natality for row in inputs.classes]
    study = {"study": futures.as_planned(analysis.study_quotas)}
    shared = futures.simulator(
        analysis.herd,
        births,
        analysis.cycle.start,
        inputs.class_names,
        inputs.horizon,
        analysis.plan(caution.margin),
        study,
        (inputs.removal_cost, inputs.restocking_cost),
        caution,
        inputs.deadline,
    )
    years = len(analysis.study_quotas.taken)
    return replace(shared, ends={"study": years} if years < inputs.horizon else {})
