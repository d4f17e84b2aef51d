"""Labels on plots, checked with the font's own widths and with Shapely, not the placer's own."""

from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
import shapely
from PIL import ImageFont

from components.plots import figures, labels, theme
from components.plots.timeline import Style, timeline
from components.text.dates import Calendar, YearlyCounts
from components.views.overlays import Overlay
from components.views.view import Panel
from models.core.assessment import Projection, Quantity
from reporting import marks

FONTS = Path(__file__).parents[2] / "assets" / "fonts"
FONT = ImageFont.truetype(next(FONTS.glob("*Regular*.otf")), 10 * labels.FONT_SIZE)
NAMES = ("Ne rien faire", "Le mieux pour ce budget", "Plan recommandé", "WWW Mmm 100%")
SHARES = {"left": 0, "center": 0.5, "right": 1, "bottom": 0, "middle": 0.5, "top": 1}


def random_plot(seed):
    random = np.random.default_rng(seed)
    scale, years = 10 ** random.uniform(1, 7), random.integers(1, 40)
    floor, ceiling = np.sort(scale * random.random(2) ** 3).round() + (0, 1)
    quantity = Quantity("Birds", "", scale / 2, floor, ceiling if seed % 4 else np.inf)
    paths = {
        Style(name, *stroke): Projection.yearly(
            scale / 2 * np.exp(np.append(0, random.normal(0, 0.2, years).cumsum()))
        ).against(quantity)
        for name, stroke in zip(NAMES, theme.STROKES, strict=True)
    }
    return timeline(paths, quantity, Calendar(24_326) if seed % 2 else YearlyCounts(2027))


def pixels(figure, size, x, y):
    ranges = np.array([figure["layout"][axis]["range"] for axis in ("xaxis", "yaxis")])
    return (np.column_stack([x, y]) - ranges[:, 0]) / np.ptp(ranges, axis=1) * size


def box(figure, size, note):
    extent = np.array([FONT.getlength(note["text"]) / 10, labels.FONT_SIZE + 2])
    anchor = pixels(figure, size, note["x"], note["y"])[0] + (note["xshift"], note["yshift"])
    corner = anchor - extent * [SHARES[note["xanchor"]], SHARES[note["yanchor"]]]
    return shapely.box(*corner, *(corner + extent))


@pytest.mark.parametrize("seed", range(40))
def test_labels_stay_apart_on_the_plot_and_off_the_lines_at_every_size(seed):
    figure = random_plot(seed)
    wide = figure["layout"]["meta"] | {"annotations": figure["layout"]["annotations"]}
    for placing in (wide, wide["narrow"]):
        notes = placing["annotations"]
        limits = [note["text"].split()[0] for note in notes]
        assert "Floor" in limits and ("Ceiling" in limits) == bool(seed % 4)
        for stretch in ((1, 1), (2.5, 1), (1.2, 1.8)):
            size = np.multiply(placing["size"], stretch)
            boxes = [box(figure, size, note) for note in notes]
            assert all(shapely.box(-1, -1, *(size + 1)).contains(boxes))
            assert not any(a.intersects(b) for a, b in combinations(boxes, 2))
            lines = [pixels(figure, size, *t.exact) for t in figure.with_role("policy")]
            ink = shapely.MultiLineString(lines)
            for note, each in zip(notes, boxes, strict=True):
                if note["name"] == "trace":
                    assert not each.buffer(-3).intersects(ink)
                    own = lines[NAMES.index(note["text"])]
                    assert each.distance(shapely.LineString(own)) < 5


@pytest.mark.parametrize("seed", range(10))
def test_each_line_is_named_once_on_the_plot_or_in_the_legend(seed):
    figure = random_plot(seed)
    texts = [note["text"] for note in figure["layout"]["annotations"]]
    texts += [name for name, _handle in marks.legend(figure)]
    assert [texts.count(name) for name in NAMES] == [1] * len(NAMES)


def test_a_labelled_lines_range_needs_no_legend_and_an_overlay_repeats_no_label():
    line = figures.line("Plan", [(0, 1), (5, 2)], theme.BLUE)
    figure = figures.figure([line], figures.axis("", 0, 5), figures.axis("", 0, 4))
    ranges = [
        figures.ribbon(name, [0, 5], [1, 1], [1, 3], theme.tint(colour, 0.2), role="futures")
        for name, colour in (("Its range", theme.BLUE), ("Another range", theme.RED))
    ]
    shaded = Overlay(ranges).onto(Panel("", figure)).figure
    assert [note["text"] for note in shaded["layout"]["annotations"]] == ["Plan"]
    assert [name for name, _handle in marks.legend(shaded)] == ["Another range"]
