"""Slider to repaint, against the same page answered from memory: `python -m benchmarks.sliders`."""

import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from selenium.webdriver import Keys

from benchmarks.servers import free_port, wait_until_healthy
from tests.browser.driver import Dashboard, start_chrome

# A page, and the slider to move.
CASES = (
    ("/woodpigeon", "Most females"),
    ("/goats", "Most animals"),
    ("/culling", "Most animals"),
    ("/fishery", "Anchovy floor"),
    ("/fishery?min_hake_catch=180000", "Anchovy least catch"),
    ("/pigeons?sites=neighbour", "Neighbouring birds"),
    ("/pigeons?sites=neighbour", "Most birds"),
    ("/pigeons", "Most birds"),
    (
        "/pigeons?juveniles=697&adults=477&max_egg_removal=0.3&adult_mortality=0.2",
        "Adult death rate",
    ),
)
STEPS, DRAGS = 11, 3

# Times the first frame that shows the latest answer in every plot in sight.
WATCH = """
window.timing = {input: 0, painted: 0, paints: 0};
addEventListener('keydown', (event) => (timing.input = event.timeStamp), true);
const {paint, drawPlot} = wildbounds;
let thorough = false;
wildbounds.paint = (view, whole) => {
  thorough = !whole;
  timing.paints += whole;
  paint(view, whole);
};
wildbounds.drawPlot = (card, figure) => {
  drawPlot(card, figure);
  const mark = () => (timing.painted = performance.now());
  if (!thorough) requestAnimationFrame(() => setTimeout(mark));
};
"""
DELAY = "return timing.painted - timing.input"

# Two seconds of moves on a 60 Hz clock, which a busy page falls behind as it would a real mouse.
DRAG = """
const [thumb, done] = arguments;
const box = thumb.getBoundingClientRect();
const fire = (kind, offset) => thumb.dispatchEvent(
  new MouseEvent(kind, {bubbles: true, clientX: box.x + 8 + offset, clientY: box.y + 8}));
const start = performance.now();
fire('mousedown', 0);
(function move() {
  const step = Math.min(Math.floor((performance.now() - start) * 0.06), 120);
  fire('mousemove', 2 * (25 - Math.abs((step % 50) - 25)));
  if (step < 120) return setTimeout(move, 16);
  timing.input = start + 2000;
  requestAnimationFrame(() => done(fire('mouseup', 40)));
})();
"""

# Replays the answers that the server gave before, so the browser draws exactly the same plots.
READY_MADE_SERVER = """
import functools, sys, cli, pages
for page in pages.PAGES.values():
    object.__setattr__(page, 'first_view', functools.cache(page.first_view))
sys.exit(cli.main(sys.argv[1:]))
"""


@contextmanager
def serving(*program: str) -> Iterator[str]:
    port = free_port()
    command = [sys.executable, *program, "serve", "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as server:
        try:
            yield wait_until_healthy(port)
        finally:
            server.terminate()


def _ready(page: Any, path: str, slider: str) -> Any:
    page.open(path).run(WATCH)
    thumb = page.thumb(slider)
    page.run("scrollTo(0, 0)")
    return thumb


def step_times(page: Any, path: str, slider: str) -> list[float]:
    thumb, times = _ready(page, path, slider), []
    for _ in range(STEPS):
        thumb.send_keys(Keys.ARROW_RIGHT)
        page.until(lambda: page.run("return dashboard.dataset.state !== 'working'"))
        time.sleep(0.15)
        times.append(page.run(DELAY))
    return times


def drag_tail(page: Any, path: str, slider: str) -> tuple[float, int]:
    """Milliseconds from a long drag's end to its last paint, and the answers shown on the way."""
    page.driver.execute_async_script(DRAG, _ready(page, path, slider))
    page.settle()
    return page.run(DELAY), page.run("return timing.paints")


def main() -> None:
    chosen = [case for case in CASES if case[0].startswith(tuple(sys.argv[1:]) or "/")]
    with (
        serving("cli.py") as live,
        serving("-c", READY_MADE_SERVER) as ready,
        start_chrome() as chrome,
    ):
        print("page | slider | live ms | ready-made ms | ratio | end of drag ms | paints in drag")
        for case in chosen:
            real, canned = Dashboard(chrome, live), Dashboard(chrome, ready)
            step_times(canned, *case)
            floor, median = (statistics.median(step_times(page, *case)) for page in (canned, real))
            tail, paints = statistics.median_low(drag_tail(real, *case) for _ in range(DRAGS))
            figures = f"{median:.0f} | {floor:.0f} | {median / floor:.2f} | {tail:.0f} | {paints}"
            print(f"{case[0]} | {case[1]} | {figures}", flush=True)


if __name__ == "__main__":
    main()
