"""What someone who declares the inputs of their own model is told."""

from typing import Literal

import numpy as np
import pytest

from components.text.language import language, say, speaking
from models.core.inputs import InputError, Inputs, choice, number, share, switch
from models.core.messages import page_wording
from models.core.table_inputs import ColumnSpec

ODD = "Hares {n} {0} } <b>*today*</b> %s"


class OddInputs(Inputs):
    hares: int = number(400, ODD, 0, 5000, "{unit}", symbol="{N}")
    season: Literal["a", "b"] = choice("a", ODD, {"a": "{a}", "b": "{b}"})
    fenced: bool = switch(False, ODD)

    def conflicts(self):
        if self.fenced and not self.hares:
            yield "hares", "A fence {with} no hares."


def declared(kind, field, base=Inputs):
    return type("Own", (base,), {"__annotations__": {"hares": kind}, "hares": field})


@pytest.mark.parametrize("base", [Inputs, OddInputs])
def test_a_bare_default_is_refused_by_name(base):
    with pytest.raises(TypeError, match=r"Own\.hares has no label.*hares: float = number\("):
        declared(float, 0.25, base)


@pytest.mark.parametrize(
    ("kind", "field", "told"),
    [
        (float, number(9, "Hares", 0, 5), "from 0 to 5, not 9"),
        (float, number(3, "Hares", 5, 0), "from 5 to 0, not 3"),
        (float, share(25, "Hares"), r"0% to 100% \(0 to 1\), not 2,500%"),
        (Literal["a", "b"], choice("A", "Hares", {"a": "A", "b": "B"}), "one of a, b"),
    ],
)
def test_a_default_that_is_not_allowed_is_refused_by_name(kind, field, told):
    with pytest.raises(ValueError, match=rf"Own\.hares.*{told}"):
        declared(kind, field)


@pytest.mark.parametrize("code", ["en", "fr"])
@pytest.mark.parametrize(
    "values",
    [{"hares": -1}, {"hares": 0.5}, {"season": "{c}"}, {"fenced": 3}, {"hares": 0, "fenced": True}],
)
def test_braces_and_markup_in_a_label_stay_as_written(code, values):
    with pytest.raises(InputError) as refusal:
        OddInputs.parse(values)
    (problem,) = refusal.value.problems.values()
    with speaking(language(code)):
        assert ODD in say(page_wording(problem))
        assert say(OddInputs.about("hares").title) == ODD + " ({N})"


@pytest.mark.parametrize(
    ("kind", "allowed", "refused"),
    [
        ("number", [0, 2.5, 9, np.float64(1)], [True, "1", None, -1, 9.1, np.nan, 10**400]),
        ("whole", [0, 2.0], [2.5, 2 + 1e-12, False]),
        ("flag", [True, False], [1, "true", None]),
        ("choice", ["a"], ["A", ["a"], None]),
        ("text", ["", "é" * 40], ["é" * 41, "a\n", "\ud800", 1]),
    ],
)
def test_a_column_takes_only_its_kind_of_cell(kind, allowed, refused):
    column = ColumnSpec("Cell", kind, 0, 9, ["a", "b"])
    assert [cell for cell in [*allowed, *refused] if not column.fault(cell)] == allowed
