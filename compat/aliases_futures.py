"""Where the released names of the simulated futures are now."""

LOOK_IN = {f"models.{place}.futures": "compat.models" for place in ("core.uncertainty", "evidence")}
MEMBERS = {"models.core.uncertainty.futures": {"Simulator.run": "compat.models:run"}}
