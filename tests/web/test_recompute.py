import json
import logging
import threading

import pytest

from app import server
from components.views.comparison.options import followed
from components.web import scheduling
from components.web.elements import rendered_view
from components.web.markup import to_json
from models.core import model as model_base
from pages import PAGES
from tests.web.client import client_of, shown

HISTORY = [[2000 + i, 700 + 10 * i, None, None] for i in range(9)]


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        *((name, {}) for name in PAGES),
        ("pigeons", {"history": HISTORY}),
        ("pigeons", {"sites": "neighbour", "ceiling": 0.8123}),
    ],
)
def test_steps_with_nothing_kept_between_them_add_up_to_the_whole_view(name, inputs):
    client, page = client_of(server, name, **inputs), PAGES[name]
    answers = [client.edit()]
    for answer in client.steps():
        answers.append(answer)
        model_base._advised.cache_clear()  # As if another worker took the next step.
    whole = json.loads(
        to_json(rendered_view(page.complete_view(page.model.inputs.parse(inputs)), {}))
    )
    assert shown(answers) == shown([{"view": whole}])
    assert (
        set(answers[0]["view"]["pending"])
        == whole["cards"].keys() - answers[0]["view"]["cards"].keys()
    )
    assert [bool(each["view"]["progress"]) for each in answers] == [True] * (len(answers) - 1) + [
        False
    ]


def test_a_comparison_ends_with_its_cards_wherever_its_steps_are_taken():
    client = client_of(server, "culling")
    client.stores["pins"] = {"culling": [{"name": "A"}, {"name": "B", "inputs": {"floor": 2000}}]}
    for answer in client.steps("comparison"):
        cards = answer["view"]["cards"]
        followed.cache_clear()
    assert list(cards) == ["compare", "compare_time", "compare_kernel", "compare_cost"]
    client.stores["pins"] = {"culling": [{"name": "A", "inputs": {"floor": -1}}]}
    (answer,) = client.steps("comparison")
    assert "could not be compared. In “A”, “Fewest" in json.dumps(answer, ensure_ascii=False)


def test_refused_inputs_are_kept_and_named_beside_their_control():
    client = client_of(server, "pigeons", adults=-5)
    answer = client.edit()
    assert "view" not in answer and "not -5" in json.dumps(answer["trouble"])
    assert "not -5" in answer["props"]["side-Slider-adults/problem"]["children"]
    assert client.inputs["adults"] == -5 and "trouble" in next(client.steps())


def test_a_crash_is_logged_with_its_link_and_shown_without_a_traceback(caplog, monkeypatch):
    monkeypatch.setattr(PAGES["pigeons"], "view", lambda *_: [][0])
    monkeypatch.setattr(logging.getLogger("wildbounds"), "propagate", True)
    client = client_of(server, "pigeons", floor=0.3)
    for answer in (client.edit(), next(client.steps())):
        assert "calculation failed" in json.dumps(answer["trouble"]) and "IndexError" not in str(
            answer
        )
    assert caplog.text.count("&floor=0.3") >= 2 and "IndexError" in caplog.text


def test_a_step_that_gets_no_turn_says_so_and_is_asked_for_again():
    started, finish = threading.Semaphore(0), threading.Event()

    def slow():
        with scheduling.slow_turn():
            started.release()
            finish.wait(30)

    for _ in range(scheduling.SLOW_AT_ONCE):
        threading.Thread(target=slow).start()
        started.acquire()
    steps = client_of(server, "fishery").steps()
    waiting = next(steps)
    finish.set()
    assert "busy" in waiting["view"]["progress"] and waiting["next"] == 0
    assert "chance" in shown(list(steps))["cards"]
