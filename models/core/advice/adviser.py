"""What the searches for advice need of a model. They cannot import `Model`, which uses them."""

from collections.abc import Hashable
from typing import Any, Protocol

from models.core.assessment import Assessment, Depth
from models.core.population import AnyPopulation
from models.core.uncertainty.caution import Caution
from models.core.uncertainty.futures import Simulator


class Adviser(Hashable, Protocol):
    """The members of `Model` that a search calls."""

    def at(self, inputs: Any) -> AnyPopulation:
        """Return the declaration, read against one scenario's inputs."""

    def futures(self, inputs: Any, caution: Caution) -> Simulator:
        """Build the simulator of the advice at `caution`."""

    def assess(self, inputs: Any, depth: Depth) -> Assessment[Any, Any]:
        """Assess a scenario, with its advice."""
