"""The largest catches that can last, and how they trade against a floor."""

import numpy as np

from components.plots import figures, theme
from components.text.language import _, paragraph
from components.views.view import Panel
from models.fishery.analysis import FisheryAnalysis
from models.fishery.inputs import CITED_QUOTAS
from models.fishery.limits import guarantee_curves, guaranteed_catch, rounded_down
from models.fishery.model import FisheryAssessment
from pages.fishery.maps import tonnes_axis
from pages.fishery.sentences import tonnes


def _summary(analysis: FisheryAnalysis, species: int, guaranteed: float | None) -> str:
    name, other = analysis.inputs.names[species], analysis.inputs.names[1 - species]
    lasting = _(
        "From today's stocks, no catch of {name} can be guaranteed with the other limits.",
        name=name,
    )
    if guaranteed is not None:
        catch = tonnes(rounded_down(guaranteed))
        lasting = _(
            "From today's stocks, up to {catch} of {name} a year can be guaranteed for "
            "ever, beside the least {other} catch.",
            catch=catch,
            name=name,
            other=other,
        )
    catch = tonnes(max(analysis.threshold_yields[species], 0))
    return paragraph(
        lasting, _("Stocks held exactly at their floors yield {catch} (equation 21).", catch=catch)
    )


def yield_panel(species: int, assessment: FisheryAssessment) -> Panel:
    """Plot the largest catch of one species that can last, against the floor being varied."""
    inputs, system, least = (
        assessment.inputs,
        assessment.details.kernel.system,
        assessment.details.kernel.least,
    )
    today, varied = (inputs.anchovy, inputs.hake), ("anchovy", "hake").index(inputs.traded_floor)
    curves, right = (
        guarantee_curves(system, least, today, varied),
        1.15 * max(today[varied], least[varied], 1),
    )
    floors = np.tile(least[:2], (60, 1))
    floors[:, varied] = np.linspace(0, right, 60)
    name, guaranteed = inputs.names[species], guaranteed_catch(system, least, today, species)
    resting = np.column_stack([floors[:, varied], system.surplus(floors)[:, species].clip(0)])
    traces = [figures.line(_("Stocks held at the floors"), resting, theme.ORANGE, "dash")]
    if np.isfinite(curves[:, 1 + species]).any():
        traces.append(
            figures.line(_("Guaranteed from today"), curves[:, [0, 1 + species]], theme.BLUE)
        )
    if guaranteed is not None:
        traces.append(figures.markers(_("Floor"), (least[varied], guaranteed), theme.INK))
    if inputs.is_default("prey_name") and inputs.is_default("predator_name"):
        for (year, quotas), dash in zip(CITED_QUOTAS.items(), ("dot", "dashdot"), strict=True):
            level = [(0, quotas[species]), (right, quotas[species])]
            traces.append(
                figures.line(_("Peru's {year} quota", year=year), level, theme.MUTED, dash, 1.5)
            )
    across = tonnes_axis(_("{name} floor", name=inputs.names[varied]), right)
    figure = figures.figure(traces, across, tonnes_axis(_("{name} catch a year", name=name)))
    summary = _summary(assessment.details, species, guaranteed)
    return Panel(summary, figure, title=_("The largest lasting {name} catch", name=name))
