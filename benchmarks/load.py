"""Twenty users under gunicorn on loopback: `python -m benchmarks.load [SECONDS]`.

Each behaves as the page's script does, and no two moves are alike, so no answer comes ready-made.
"""

import json
import os
import random
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPException
from typing import Any

import numpy as np
import psutil

from benchmarks.servers import free_port, wait_until_healthy

USERS, REST, WORKERS = 20, 0.25, 2
# A model, its fixed inputs, and a slider with its range.
MOVES: list[tuple[str, dict[str, Any], str, float, float]] = [
    ("pigeons", {}, "ceiling", 0.76, 1.0),
    ("fishery", {}, "min_anchovy", 5e6, 9e6),
    ("goats", {}, "ceiling", 1.0, 1.4),
    ("culling", {}, "ceiling", 4200, 6000),
    ("woodpigeon", {}, "ceiling", 0.7, 1.1),
    ("pigeons", {"sites": "neighbour"}, "neighbours", 100, 480),
]
FOUR_D = ("pigeons", {"sites": "two"}, "ceiling", 0.78, 0.9)
Json = dict[str, Any]


@dataclass
class Record:
    """One move: its first answer, and the last state of the page if the slow work finished."""

    scenario: Json
    seconds: float = 0.0
    first: Json = field(default_factory=dict)
    final: Json | None = None
    final_seconds: float = 0.0
    error: str = ""


@contextmanager
def _posted(port: int, route: str, scenario: Json, patience: float) -> Iterator[Any]:
    with closing(HTTPConnection("127.0.0.1", port, timeout=patience)) as connection:
        connection.request("POST", f"/_page/{route}", json.dumps(scenario))
        with connection.getresponse() as response:
            if response.status != 200:
                raise HTTPException(f"status {response.status}")
            yield response


def _follow(port: int, record: Record, until: float) -> None:
    """Read the slow work, and hang up at the next move."""
    view, start = record.first["view"], time.monotonic()
    shown = {"verdict": view["verdict"], "panels": dict(view["panels"])}
    with suppress(TimeoutError), _posted(port, "thorough", record.scenario, until - start) as lines:
        for line in map(json.loads, lines):
            if "view" not in line:
                record.error, record.final = line.get("failure", ""), shown
                record.final_seconds = time.monotonic() - start
                return
            shown["verdict"] = line["view"]["verdict"] or shown["verdict"]
            shown["panels"] |= line["view"]["panels"]
            if time.monotonic() > until:
                return
        record.error = "The stream broke."


def _move(port: int, move: Any, dice: random.Random, pause: float) -> Record:
    model, fixed, name, low, high = move
    inputs = fixed | {name: round(dice.uniform(low, high), 5)}
    record, start = Record({"format": 1, "model": model, "inputs": inputs}), time.monotonic()
    try:
        with _posted(port, "quick", record.scenario, 30) as response:
            record.first = json.load(response)
        record.seconds = time.monotonic() - start
        time.sleep(REST)
        if time.monotonic() + 0.05 < start + pause:
            _follow(port, record, start + pause)
    except (OSError, HTTPException, KeyError) as error:
        record.error = repr(error)
    return record


def _user(port: int, number: int, end: float) -> list[Record]:
    """The last user waits for each 4-D kernel; the others only for their last move's results."""
    dice, records = random.Random(number), []
    time.sleep(dice.uniform(0, 1.5))
    while (start := time.monotonic()) < end:
        if number == USERS:
            records.append(_move(port, FOUR_D, dice, 300))
            continue
        pause = dice.uniform(1, 2)
        records.append(_move(port, MOVES[number % len(MOVES)], dice, pause))
        time.sleep(max(start + pause - time.monotonic(), 0))
    if number < USERS:
        records.append(_move(port, MOVES[number % len(MOVES)], dice, 300))
    return records


def _differs(record: Record) -> bool:
    """From the answers that this process gives, alone."""
    from components.render import to_json

    from pages import PAGES

    page = PAGES[record.scenario["model"]]
    inputs = page.model.inputs.parse(record.scenario["inputs"])
    if record.first["view"] != json.loads(to_json(page.first_view(inputs))):
        return True
    if record.final is None:
        return False
    alone = json.loads(to_json(page.complete_view(inputs)))
    return record.final != {part: alone[part] for part in record.final}


def _survives_a_kill(port: int, master: psutil.Process) -> bool:
    """Every worker is killed during a calculation, which is then asked for again."""
    with ThreadPoolExecutor(1) as pool:
        dropped = pool.submit(_move, port, FOUR_D, random.Random(-99), 300)
        time.sleep(1.5)
        for worker in master.children():
            worker.kill()
    again = _move(port, FOUR_D, random.Random(-99), 300)
    return bool(dropped.result().error) and again.final is not None and not _differs(again)


def _megabytes(master: psutil.Process) -> int:
    return round(sum(each.memory_full_info().pss for each in [master, *master.children()]) / 1e6)


def _measure(port: int, master: psutil.Process, seconds: float) -> None:
    from app import warm_up

    end, memory = time.monotonic() + seconds, []
    with ThreadPoolExecutor(USERS + 1) as pool:
        users = [pool.submit(_user, port, number, end) for number in range(USERS + 1)]
        for _ in range(6):
            time.sleep(seconds / 6)
            memory.append(_megabytes(master))
    ordinary, heavy = [each for user in users[:-1] for each in user.result()], users[-1].result()
    times = [each.seconds for each in ordinary]
    errors = [each.error for each in ordinary + heavy if each.error]
    waits = [each.final_seconds for each in ordinary if each.final]
    print(f"{len(ordinary)} ordinary updates; errors: {len(errors)} {errors[:3]}")
    print("seconds at 50%, 95% and most:", np.percentile(times, [50, 95, 100]).round(3))
    print(f"{len(waits)} stayed for the plan; seconds at 50% and most:", end=" ")
    print(np.percentile(waits, [50, 100]).round(1))
    print("seconds for each 4-D page:", [round(each.final_seconds) for each in heavy])
    print("MB in all processes, after each sixth of the run:", memory, flush=True)
    warm_up()
    print(
        "answers unlike a single user's:",
        sum(_differs(each) for each in ordinary + heavy if not each.error),
    )
    print("a scenario outlives its worker:", _survives_a_kill(port, master))


def main() -> None:
    port, seconds = free_port(), min(float(next(iter(sys.argv[1:]), 120)), 1800)
    settings = {"WILDBOUNDS_BIND": f"127.0.0.1:{port}", "WEB_CONCURRENCY": str(WORKERS)}
    command = [sys.executable, "-m", "gunicorn", "app:server"]
    with subprocess.Popen(command, env=os.environ | settings) as server:
        try:
            wait_until_healthy(port)
            _measure(port, psutil.Process(server.pid), seconds)
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
