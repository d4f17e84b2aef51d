"""What is done at each site, and what is counted there."""

from models.core.frames import Column
from models.core.messages import N_
from models.pigeons.inputs import PigeonInputs

EFFORTS = ("egg_removal", "food_limit", "second_egg_removal", "second_food_limit")
MOST_EFFORTS = (
    "max_egg_removal",
    "max_food_limit",
    "second_max_egg_removal",
    "second_max_food_limit",
)
BANDS = (("floor", "ceiling"), ("second_floor", "second_ceiling"))


def measures_of(inputs: PigeonInputs) -> list[Column]:
    labels = [N_("Egg removal"), N_("Food limitation")]
    if inputs.sites == "two":
        sites = inputs.site_name, inputs.second_name
        labels = [N_("{site}: {measure}", site=site, measure=m) for site in sites for m in labels]
    return [Column(*pair, "exact_share") for pair in zip(EFFORTS, labels, strict=False)]


def counts_of(inputs: PigeonInputs) -> list[Column]:
    if inputs.sites != "two":
        return [Column("birds", N_("Birds counted"))]
    sites = {"birds": inputs.site_name, "second_birds": inputs.second_name}
    return [Column(name, N_("Birds counted in {site}", site=site)) for name, site in sites.items()]
