"""How a city can measure each assumption about its measures."""

from models.city.inputs import CityInputs
from models.city.model import CityPigeons
from models.core.messages import N_

_BY_RATE = {
    "reach": N_(
        "Ring birds at roosts across the city, and see what share comes to feeders or dovecotes."
    ),
    "inflow": N_(
        "Thin out one district, ring the birds that are left, and count unringed adults each month."
    ),
    "efficacy": N_(
        "Compare the share of young birds in dosed flocks with that in flocks given plain feed."
    ),
    "campaign": N_(
        "Run the campaign in two districts and not in a third. Count all three before and after."
    ),
}
HOW_TO_MEASURE: dict[str, str] = {
    rate.label or CityInputs.about(rate.key).label: _BY_RATE[rate.key]
    for rate in CityPigeons.rates
    if rate.key in _BY_RATE
}
