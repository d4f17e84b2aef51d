"""Colours and type. Hues follow Okabe and Ito; dashes and hatching repeat them for grey print."""

import re
from typing import Any

FONT = "Inter, Helvetica, Arial, sans-serif"
INK, MUTED, GRID = "#1c2826", "#55635f", "#e8ecea"
GREEN, BLUE, ORANGE, RED, PURPLE, SKY = (
    "#007a5a",
    "#0072b2",
    "#d18f00",
    "#c24e00",
    "#b25a8c",
    "#56b4e9",
)
SAFE_FILL, UNSAFE_FILL, BAND_FILL = "#b5e2d2", "#fdeee3", "rgba(0,158,115,0.14)"
LABEL_GROUND = "rgba(255,255,255,0.7)"
SHADES = ("#e3f1f7", "#b3d9ea", "#7dbadb", "#4795c4", "#1d6ba3", "#0b3f6e")
WARM_SHADES = ("#fdeee3", "#fbd9bd", "#f5bd8e")

# A colour and a dash for each measure; and with a symbol, for each option.
STROKES = ((BLUE, "solid"), (PURPLE, "dash"), (GREEN, "dot"), (ORANGE, "dashdot"))
OPTIONS = (
    (BLUE, "solid", "circle"),
    (ORANGE, "dash", "square"),
    (GREEN, "dot", "diamond"),
    (PURPLE, "dashdot", "triangle-up"),
    (RED, "longdash", "x"),
    (INK, "longdashdot", "star"),
)
LEGEND = {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom", "traceorder": "normal"}
LAYOUT: dict[str, Any] = {
    "font": {"family": FONT, "size": 12, "color": INK},
    "margin": {"l": 58, "r": 14, "t": 8, "b": 44},
    "paper_bgcolor": "#fff",
    "plot_bgcolor": "#fff",
    "dragmode": False,  # So that a swipe scrolls the page.
    "hovermode": "closest",
    "showlegend": True,
    "legend": LEGEND | {"font": {"size": 11}},
}
MANTINE: Any = {
    "fontFamily": FONT,
    "primaryColor": "forest",
    "primaryShade": 7,
    "defaultRadius": "sm",
    "colors": {
        "forest": [
            *("#eaf7f2", "#d3ede3", "#b5e2d2", "#84cdb4", "#55b897"),
            *("#2ba37d", "#0f8f69", GREEN, "#00654a", "#00503b"),
        ]
    },
}


def tint(colour: str, opacity: float) -> str:
    """Turn a "#rrggbb" colour into a CSS "rgba(...)" one, with an opacity from 0 to 1."""
    return "rgba({},{},{},{})".format(*bytes.fromhex(colour[1:]), opacity)


def untinted(fill: str) -> str:
    """Return the "#rrggbb" colour from which `tint` made a fill."""
    return "#" + bytes(map(int, re.findall(r"(\d+),", fill))).hex()


def legible(colour: str) -> str:
    """Darken a "#rrggbb" colour as far as small text needs. Any other colour becomes `INK`."""
    if not re.fullmatch("#[0-9a-fA-F]{6}", colour):
        return INK
    parts = bytes.fromhex(colour[1:])
    brightness = 0.3 * parts[0] + 0.59 * parts[1] + 0.11 * parts[2]
    return "#" + bytes(round(part * 100 / max(brightness, 100)) for part in parts).hex()
