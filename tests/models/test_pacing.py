import threading

from models.core import pacing


def test_slow_work_waits_for_a_slider_but_the_slider_never_waits_for_itself(monkeypatch):
    monkeypatch.setattr(pacing, "PATIENCE", 30)
    slow = threading.Thread(target=pacing.pause_if_needed)
    with pacing.urgently():
        pacing.pause_if_needed()
        slow.start()
        slow.join(0.05)
        assert slow.is_alive()
    slow.join(10)
    assert not slow.is_alive()


def test_endless_sliding_does_not_starve_slow_work(monkeypatch):
    monkeypatch.setattr(pacing, "PATIENCE", 0.01)
    slow = threading.Thread(target=lambda: [pacing.pause_if_needed() for _ in range(10_000)])
    with pacing.urgently():
        slow.start()
        slow.join(10)
        assert not slow.is_alive()
