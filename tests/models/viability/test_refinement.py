from models.pigeons import PigeonInputs
from models.pigeons.linked.sites import Sites
from models.viability.refinement import kernel_of, preparing, ready_estimate


def sites(**changes):
    return Sites.of(PigeonInputs(sites="neighbour", **changes))


def test_moving_todays_state_reuses_the_kernel():
    assert kernel_of(sites(), 13) is kernel_of(sites(neighbours=20, adults=5, horizon=3), 13)


def test_only_two_large_grids_run_at_once_and_an_abandoned_one_frees_its_place():
    first, second = (preparing(sites(floor=floor), 47) for floor in (0.61, 0.62))
    next(first), next(second)
    assert list(preparing(sites(floor=0.63), 47)) == []
    assert ready_estimate(sites(floor=0.63), [13, 47]).points == 13
    first.close(), second.close()
    assert list(preparing(sites(floor=0.63), 47))
    assert ready_estimate(sites(floor=0.63), [13, 47]).points == 47
