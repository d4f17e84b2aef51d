"""Next season's quota for any species, from yearly counts and removals."""

from models.core.model import AnyModel, Model
from models.counts.inputs import CountsInputs
from models.counts.model import CountedAnimals

MODEL: AnyModel = Model(CountedAnimals)
__all__ = ["MODEL", "CountsInputs"]
