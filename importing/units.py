"""Multipliers and weights, as a header or a line beside the table states them."""

import re
import unicodedata

from importing import cells
from importing.words import any_of

POWERS = {
    1e2: any_of("hundreds? hundert* centaines? cientos? centenas? centinaia honderd*"),
    1e3: any_of(
        "thousands? thous thsd ths k tausend* tsd milliers? mille mil miles millares milhares",
        "migliaia duizend* tusen* tusind* tusental kilo_?ton* kt ktons?",
    ),
    1e6: any_of("mill?i?on(s|es|en|i|er)? milhoes miljoen* miljoner mio mill mln mn mmt megaton*"),
}
WEIGHTS = {
    "t": any_of("t tons? tonn* toneladas? tm kt ktons? kilo_?ton* mmt megaton*"),
    "kg": any_of("kgs? kilos kilogram*"),
    "lb": any_of("lbs? pounds?"),
}
TONNES = {"t": 1.0, "kg": 1e-3, "lb": 0.00045359237}
FIGURES = re.compile(
    r"(?<![\d.,])(?:10 ?(?:\^|\*\*|e) ?(?P<power>[2-9])|1 ?e\+?0?(?P<exponent>[2-9])"
    r"|(?P<ones>1?(?:[ ,.']?000)+|(?<=[x×*])\s?100|100(?='?s\b)))(?![\d%])"
)
PER = re.compile(r"(\b(per|pro|par|por|je)\b|/) ?$")


def _in_figures(text: str) -> set[float]:
    """Return the multipliers in figures, such as ×1000, '000s or 10³, but not "per 1000"."""
    raised = re.sub("10([²³⁴⁵⁶⁷⁸⁹])", r"10^\1", text.casefold())
    plain = unicodedata.normalize("NFKC", raised).replace("_", " ")
    return {
        10.0 ** int(found["power"] or found["exponent"] or found["ones"].count("0"))
        for found in FIGURES.finditer(plain)
        if not PER.search(plain[: found.start()])
    }


def multipliers(text: str) -> set[float]:
    """Return every multiplier that a text states, such as 1000 for "in thousands"."""
    words = re.sub(r"\b(square|sq|nautical|per) miles?\b|\bper \w+", "", cells.folded(text))
    return _in_figures(text) | {size for size, word in POWERS.items() if re.search(word, words)}


def weights(text: str) -> set[str]:
    """Return the units of weight that a text names, among "t", "kg" and "lb"."""
    words = re.sub(r"(?<=\d)(?=[a-z])", " ", cells.folded(text))
    return {unit for unit, word in WEIGHTS.items() if re.search(word, words)}


def tonnes(text: str) -> float | None:
    """Return the tonnes that 1 stands for, or None unless a text states just one such unit."""
    units, sizes = weights(text), multipliers(text) or {1.0}
    if len(units) != 1 or len(sizes) != 1 or re.search(r"\b(short|long)\b", cells.folded(text)):
        return None
    return TONNES[units.pop()] * sizes.pop()
