"""A hunted reserve, after a study of Spanish ibex at Muela de Cortes."""

from models.goats.futures import simulator
from models.goats.inputs import GoatInputs
from models.goats.model import Goats
from models.goats.results import results

MODEL = Goats()
__all__ = ["MODEL", "GoatInputs", "results", "simulator"]
