import pytest

from models.pigeons import PigeonInputs
from pages.pigeons import PAGE

CROWDED = {"juveniles": 697, "adults": 477, "floor": 0.7, "max_food_limit": 0}


@pytest.mark.parametrize(
    ("inputs", "tone", "phrases"),
    [
        ({}, "good", ["750 birds", "pass the ceiling in 3 months (Apr 2027)", "18.5% of eggs"]),
        ({"ceiling": 1.3}, "good", ["no effort at all", "no action is needed"]),
        (CROWDED | {"max_egg_removal": 0.3}, "good", ["1,174 birds is above", "24 months"]),
        (
            {"juveniles": 700, "adults": 30, "floor": 0.7},
            "good",
            ["730 birds", "will fall below 700", "mix of ages"],
        ),
        (
            CROWDED | {"juveniles": 200, "adults": 590, "max_egg_removal": 0.2},
            "good",
            ["pass 800"],
        ),
        (
            CROWDED | {"max_egg_removal": 0.1},
            "bad",
            ["settles at 981", "Looking for changes"],
        ),
        ({"birth_rate": 0.5}, "bad", ["dies out"]),
        (
            {"juveniles": 100, "adults": 698, "floor": 0.795, "review_period": "year"},
            "caution",
            ["too far apart", "Review each"],
        ),
    ],
)
def test_the_verdict_gives_numbers_and_a_reason(inputs, tone, phrases):
    inputs = PigeonInputs(count_month="2027-01", confidence=0, **inputs)
    verdict = PAGE.view(PAGE.model.assess(inputs), ()).verdict
    assert verdict.tone == tone
    assert [phrase for phrase in phrases if phrase not in str(verdict)] == []
