"""Colours and type. Hues follow Okabe and Ito; dashes and hatching repeat them for grey print."""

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
SHADES = ("#e3f1f7", "#b3d9ea", "#7dbadb", "#4795c4", "#1d6ba3", "#0b3f6e")
WARM_SHADES = ("#fdeee3", "#fbd9bd", "#f5bd8e")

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
