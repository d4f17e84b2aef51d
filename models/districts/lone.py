"""A town of one district is a city, and gets the city model's answer, so that the two agree."""

from functools import lru_cache

from models.city import CityInputs
from models.city.advice import advise
from models.city.advice import prospect as city_prospect
from models.city.shared_inputs import ProgrammeInputs
from models.core.arrays import Array
from models.core.uncertainty.inputs import NO_SAY
from models.districts.inputs import DistrictInputs
from models.districts.planning import Prospect
from models.districts.replay import Replay
from models.districts.town import town_of


def as_city(inputs: DistrictInputs) -> CityInputs | None:
    """Return the city's inputs for a town of one district that has a plan there; or else None."""
    if len(inputs.rows) > 1:
        return None
    (flock,), own = inputs.flocks, inputs.for_row(inputs.rows[0])
    shared = {name: getattr(own, name) for name in ProgrammeInputs.model_fields}
    numbers = {name: getattr(flock, name) for name in ("unmanaged", "floor", "ceiling")}
    numbers |= {"birds": flock.counted, "open_dovecotes": int(own.rows[0].open_dovecotes or 0)}
    city = CityInputs().model_copy(update=shared | numbers).reset(*NO_SAY)
    return city if city_prospect(city).due is not None else None


def programme(city: CityInputs, margin: float) -> tuple[Array, int]:
    """Return the city's programme by [year, 1, measure], and the month from which it is inside."""
    advice = advise(outlook := city_prospect(city), margin)
    assert advice
    return outlook.kept_up(advice.programme.amounts)[:, None], advice.programme.inside_from or 0


@lru_cache(maxsize=32)
def prospect(inputs: DistrictInputs, city: CityInputs) -> Prospect:
    """Return what the city model finds of the deadline and of the shortest way back."""
    found, town = city_prospect(city), town_of(inputs)
    witness = Replay.of(town, found.kept_up(found.best.amounts)[:, None])
    when = found.due or 0, found.judged_from
    return Prospect(town, inputs.horizon, *when, witness, found.way_back)
