"""Where the grid solver's released names are now."""

LOOK_IN = {"models.core.viability.own_dynamics": "wildbounds.own_dynamics"}
