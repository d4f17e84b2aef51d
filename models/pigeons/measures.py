"""What is done at each managed site, and what is counted and limited there."""

from itertools import product

from models.core.frames import Column
from models.core.messages import N_, Nn_
from models.core.parts import Band, Measure
from models.pigeons.inputs import PigeonInputs

BIRDS = Nn_("{n} bird", "{n} birds")
EFFORTS = ("egg_removal", "food_limit", "second_egg_removal", "second_food_limit")
_EFFORTS = (
    ("egg_removal", N_("Egg removal"), "egg_cost"),
    ("food_limit", N_("Food limitation"), "food_cost"),
)
_LIMITED = ("birds", "floor", "ceiling", "juveniles", "adults")


def _sites(inputs: PigeonInputs) -> dict[str, str]:
    """Return each managed site's name, by the prefix of its inputs. A single site has no name."""
    both = {"": inputs.site_name, "second_": inputs.second_name}
    return both if inputs.sites == "two" else {"": ""}


def efforts_of(inputs: PigeonInputs) -> list[Measure]:
    """Declare egg removal and food limitation at each managed site. Prices are for each 1%."""
    measures = []
    for (prefix, site), (key, label, price) in product(_sites(inputs).items(), _EFFORTS):
        label = N_("{site}: {measure}", site=site, measure=label) if site else label
        measures += [Measure(prefix + key, label, most=f"{prefix}max_{key}", price=price, per=0.01)]
    return measures


def bands_of(inputs: PigeonInputs) -> list[Band]:
    """Declare the floor and the ceiling on the birds at each managed site."""
    bands = []
    for prefix, site in _sites(inputs).items():
        key, floor, ceiling, *ages = (prefix + name for name in _LIMITED)
        label = N_("Birds in {site}", site=site) if site else N_("Birds")
        bands += [Band(key, label, floor=floor, ceiling=ceiling, of=ages, unit=BIRDS, name=site)]
    return bands


def counts_of(inputs: PigeonInputs) -> list[Column]:
    """Return the heading of each managed site's count in the rule."""
    headings = {
        prefix: N_("Birds counted in {site}", site=site) if site else N_("Birds counted")
        for prefix, site in _sites(inputs).items()
    }
    return [Column(f"{prefix}birds", heading) for prefix, heading in headings.items()]
