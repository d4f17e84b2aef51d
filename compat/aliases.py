"""Where each released name is now."""

# For each released module: where to look, in order, for a name that it lacks; and new spellings.
MODULES: dict[str, tuple[str, dict[str, str]]] = {
    "components.assumptions": (
        "compat.text components.views.assumptions components.text.inputs",
        {},
    ),
    "components.caveats": ("compat.text components.text.warnings models.warnings", {}),
    "components.comparison": ("compat.views components.views.comparison", {}),
    "components.controls": (
        "compat.web components.views.form components.text.inputs components.controls.buttons",
        {},
    ),
    "components.controls.typed": ("compat.web", {}),
    "components.export": ("compat.plots components.views.export", {}),
    "components.figures": ("compat.plots components.plots.figures components.plots.traces", {}),
    "components.fits": ("compat.views", {}),
    "components.grids": ("components.views.form", {}),
    "components.hosting": ("components.web.hosting", {}),
    "components.importer": ("compat.web", {}),
    "components.layout": ("components.web.layout", {}),
    "components.overlays": ("compat.plots components.views.overlays", {}),
    "components.page": ("compat.views components.views.page components.views.cards", {}),
    "components.plane": ("components.plots.plane", {}),
    "components.plans": ("compat.plots components.text.numbers components.plots.theme", {}),
    "components.policies": (
        "compat.plots components.plots.timeline components.text.fate",
        {"ADVISED": "ADVISED_STYLE"},
    ),
    "components.progress": ("compat.views components.text.grid_error", {}),
    "components.regions": ("components.plots.regions", {}),
    "components.render": ("compat.web", {}),
    "components.shell": (
        "compat.web components.web.shell components.web.application",
        {"connect_widgets": "register_callbacks"},
    ),
    "components.sureness": (
        "compat.views components.views.form components.text.numbers",
        {"controls": "uncertainty_group"},
    ),
    "components.theme": ("components.plots.theme", {}),
    "components.view": ("compat.text components.views.view components.text.warnings", {}),
    "components.wording": (
        "compat.text components.text.numbers components.text.dates components.text.language",
        {},
    ),
    "components.yearly": ("compat.plots", {}),
    "importing.columns": ("", {"Table": "HeadedTable"}),
    "importing.preview": (
        "importing.dialogue",
        {"Choice": "ImportChoice", "Reading": "ImportSession"},
    ),
    "importing.series": ("compat.models", {}),
    "importing.templates": ("compat.models", {}),
    "models.culling.evidence": ("models.culling.futures", {}),
    "models.culling.options": ("", {"Option": "SteadyControl"}),
    "models.evidence": ("", {}),
    "models.evidence.fitting": (
        "models.uncertainty.fitting",
        {"Estimate": "ParameterEstimate", "Series": "FittedSeries"},
    ),
    "models.evidence.futures": ("models.uncertainty.futures", {"Ledger": "Accounting"}),
    **{f"models.evidence.{n}": (f"models.uncertainty.{n}", {}) for n in ("inputs", "outcome")},
    "models.evidence.tracking": ("compat.models models.uncertainty.tracking", {}),
    "models.fishery.analysis": ("models.fishery.advice", {}),
    "models.fishery.evidence": (
        "models.fishery.futures models.fishery.fitting models.fishery.kernel",
        {},
    ),
    "models.goats.evidence": ("models.goats.futures", {}),
    "models.inputs": ("models.messages", {"About": "InputSpec"}),
    "models.pigeons.evidence": (
        "models.pigeons.futures models.pigeons.fitting models.pigeons.site",
        {},
    ),
    "models.pigeons.inputs": ("models.assessment", {"REVIEW_MONTHS": "PERIOD_MONTHS"}),
    "models.pigeons.plan": ("", {"Advice": "PlanSearch"}),
    "models.registry": ("compat.models", {}),
    "models.scenario": ("models.scenario.files", {}),
    "models.tables": ("models.table_inputs", {"Column": "ColumnSpec", "Layout": "TableSpec"}),
    "models.viability.planning": ("", {"Plan": "VerifiedSchedule"}),
    "models.viability.refinement": (
        "compat.models",
        {"Call": "MarginEstimate", "Standing": "KernelMembership", "Estimate": "KernelEstimate"},
    ),
    "models.viability.system": ("", {"Future": "Trajectory"}),
    "models.woodpigeon.evidence": ("models.woodpigeon.futures models.woodpigeon.fitting", {}),
    "models.woodpigeon.flock": ("", {"Setting": "ScaledFlock"}),
    "models.woodpigeon.goal": ("", {"Option": "DeclineEffort"}),
    "reporting.images": ("compat.images", {}),
}

_CONTROLS = ("OneInput", "Total", "Range", "Grid", "Jump", "Group")
_PAGE = ("later_views", "quick", "thorough", "fitted", "extras", "caveat", "time_cards")
# For each module of today: the released members that its classes lack, and their adapters.
MEMBERS: dict[str, dict[str, str]] = {
    "components.views.form": {f"{name}.build": "compat.web:build" for name in _CONTROLS},
    "components.views.page": {f"Page.{name}": f"compat.views:{name}" for name in _PAGE},
    "components.views.view": {"View.doubted": "compat.text:doubted"},
    "models.model": {"Model.certain_results": "compat.models:certain_results"},
    "models.uncertainty.inputs": {"UncertainInputs.certain": "compat.models:certain"},
}
