"""Where released names of the fishery are now."""

LOOK_IN = {"models.fishery.ecosystem": "compat.ecosystem"}
