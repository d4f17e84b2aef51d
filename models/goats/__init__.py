"""A hunted reserve, after a study of Spanish ibex at Muela de Cortes."""

from models.core.model import AnyModel, Model
from models.goats.inputs import GoatInputs
from models.goats.model import GoatReserve

MODEL: AnyModel = Model(GoatReserve)
__all__ = ["MODEL", "GoatInputs"]
