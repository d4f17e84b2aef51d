"""Where released names of the fishery and the woodpigeons are now."""

LOOK_IN = {"models.fishery.ecosystem": "compat.ecosystem"}
MEMBERS = {
    "models.woodpigeon.analysis": {
        f"WoodpigeonAnalysis.{name}": f"compat.woodpigeon:{name}"
        for name in ("cost", "planned_years")
    }
}
