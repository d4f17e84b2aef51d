"""A hunted reserve, after a study of Spanish ibex at Muela de Cortes."""

from models.goats.evidence import simulator
from models.goats.inputs import GoatInputs
from models.goats.results import results
from models.registry import Model

MODEL = Model("goats", GoatInputs, results, simulator, policies=("advised", "study", "do_nothing"))
