from components.text.dates import Calendar, duration
from components.text.numbers import percent, rounded_up


def test_durations_use_a_unit_that_suits_them():
    said = [duration(years) for years in (0.001, 0.05, 1 / 12, 1.93, 4.26, 31.4)]
    assert said == ["1 day", "18 days", "1 month", "24 months", "4.3 years", "31 years"]


def test_dates_agree_with_their_durations():
    dates = Calendar.starting("2026-12")
    assert dates.when(1.99) == "in 24 months (Dec 2028)"
    assert dates.span(0, 0.25) == "Dec 2026 to Feb 2027"


def test_a_needed_effort_is_never_rounded_down():
    assert [percent(rounded_up(share)) for share in (0.18401, 0.3, 1)] == ["18.5%", "30%", "100%"]
