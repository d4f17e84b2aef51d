"""Where the released names of `reporting.voice` are now."""

LOOK_IN: dict[str, str] = {"reporting.voice": "compat.voice"}
