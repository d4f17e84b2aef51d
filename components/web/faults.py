"""Puts what went wrong in a callback into words for the user."""

import logging
import re
from collections.abc import Mapping

from dash.exceptions import PreventUpdate

from components.controls.state import first_few
from components.text.language import _
from models.core.failures import SolverFailure
from models.core.inputs import InputError
from models.core.messages import N_, labelled, page_wording

INTERNAL_KEY = re.compile(r"[a-z0-9_.]+")
# Labels for complaints that are not about a model's input, and that call their subject "it".
SUBJECTS = {
    "model": N_("Model"),
    "version": N_("Version"),
    "inputs": N_("Inputs"),
    "pinned": N_("Pinned options"),
    "year": N_("Year of the count"),
    "counts": N_("Counts"),
    "day": N_("Day of the decision"),
    "entry": N_("Entry"),
}

log = logging.getLogger("wildbounds")


def _worded(key: str, text: str) -> str:
    if (on_page := page_wording(text)) is not text:
        return on_page
    # A dialog keys a complaint by its field's label.
    label = SUBJECTS.get(key, "") if INTERNAL_KEY.fullmatch(key) else key
    return labelled(label, text) if label else text


def described(problems: Mapping[str, str]) -> str:
    """Return the first few problems as a paragraph, with inputs named by label and never by key."""
    return first_few(_worded(key, text) for key, text in problems.items())


def explained(error: Exception, link: str = "") -> str:
    """Return the words that tell the user why a callback raised `error`.

    Any error but a refusal of inputs is logged, with the `link` that reproduces it.
    """
    if isinstance(error, PreventUpdate):  # No one is waiting for it.
        raise error
    if isinstance(error, InputError):
        return described(error.problems)
    log.error("A calculation failed for %.2000s", link or "a request", exc_info=error)
    if isinstance(error, SolverFailure):
        return _(
            "The solver could not finish for these inputs. That says nothing about the animals: "
            "try nearby values, fewer classes or fewer years."
        )
    return _("The calculation failed for these inputs, so no result is shown. Try nearby values.")
