import pytest

from models.core.caching import resumable_cache
from models.core.pacing import SliceOver, time_slice


def test_a_search_stops_at_a_miss_and_resumes_from_its_cache():
    computed = []

    @resumable_cache(maxsize=8)
    def square(number):
        computed.append(number)
        return number**2

    for finished in ([1], [1, 2]):
        with pytest.raises(SliceOver), time_slice(-1):
            sum(map(square, (1, 2, 3)))
        assert computed == finished
    with time_slice(-1):
        assert sum(map(square, (1, 2, 3))) == 14
    assert computed == [1, 2, 3]
