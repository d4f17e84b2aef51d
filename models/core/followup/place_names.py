"""Match the names that a person gives to those of a plan's places, in spite of case and accents."""

import difflib
import unicodedata
from collections.abc import Iterable, Sequence

from models.core.inputs import InputError
from models.core.messages import N_, quoted


def plain_name(name: str) -> str:
    """Return a name without its case, accents and spare spaces."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


def places_named(given: Iterable[object], names: Sequence[str], key: str) -> list[int]:
    """Return where each `given` name is among `names`; or raise an `InputError` under `key`."""
    plain, found = [*map(plain_name, names)], list[int]()
    for name in map(str, given):
        wanted = plain_name(name)
        if name not in names and plain.count(wanted) != 1:
            fault = N_("{name} is not in the adopted plan.", name=quoted(name))
            for close in difflib.get_close_matches(wanted[:100], plain, 1):
                both = {"name": quoted(name), "other": quoted(names[plain.index(close)])}
                fault = N_("{name} is not in the adopted plan. Is it {other}?", **both)
            raise InputError({key: fault})
        place = names.index(name) if name in names else plain.index(wanted)
        if place in found:
            raise InputError({key: N_("{name} is repeated.", name=quoted(name))})
        found.append(place)
    return found
