"""One site's maps: the safe zone, the effort it needs, and the way back to it."""

from collections.abc import Sequence

import numpy as np

from components import figures, theme
from components.policies import Policy
from components.view import Panel
from components.wording import count, listed, percent
from models.pigeons.analysis import Analysis
from models.pigeons.edges import Stretch
from models.pigeons.effort_zones import effort_zones
from models.pigeons.recovery import recovery_map
from models.viability.system import Schedule, future
from pages.pigeons import sentences
from pages.pigeons.plane import Plane


def _plane(analysis: Analysis) -> Plane:
    return Plane(analysis.inputs.capacity, analysis.site.band, analysis.site.start)


def kernel_panel(analysis: Analysis, policies: Sequence[Policy]) -> Panel:
    inputs, site, plane = analysis.inputs, analysis.site, _plane(analysis)
    traces = [plane.unsafe()]
    summary = "The safe zone is empty: no flock can be kept within these limits for good."
    if not site.kernel.empty:
        traces.append(plane.safe(plane.outline(site.kernel)))
        summary = (
            f"The safe zone covers {percent(site.kernel.share)} of the area between your limits, "
            f"and today's flock is {'inside' if analysis.viable else 'outside'} it."
        )
    if inputs.show_flow:
        fixed, velocity = np.array([inputs.egg_removal, inputs.food_limit]), site.system.velocity
        traces.append(plane.flow(np.array([velocity(tail, fixed) for tail in plane.arrow_tails()])))
    traces += [policy.style.line(inputs.capacity * policy.future.states) for policy in policies]
    traces += plane.equilibrium(analysis.equilibrium)
    key = (
        "In the striped area a flock is within your limits, but cannot stay. The equilibrium and "
        "the flow are those of the fixed effort."
    )
    return Panel(f"{summary} {key}", plane.figure(traces))


def _edge_sentence(edge: str, stretches: Sequence[Stretch], capacity: float) -> str:
    pieces = [stretch for stretch in stretches if stretch.edge == edge]
    held = [
        f"{count(s.first * capacity)} to {count(s.last * capacity)}" for s in pieces if s.can_hold
    ]
    if len(held) == len(pieces):
        return f"The whole {edge} can be held." if pieces else ""
    if not held:
        return f"No part of the {edge} can be held."
    return f"The {edge} can be held with {listed(held, 'or')} adults."


def effort_panel(analysis: Analysis) -> Panel:
    inputs, site, plane = analysis.inputs, analysis.site, _plane(analysis)
    zones = effort_zones(site.band, site.limits, inputs.effort_order, site.rates)
    traces = plane.effort_zones([(effort, plane.outline(kernel)) for effort, kernel in zones])
    for name, can_hold, colour, dash in (
        ("Edge holds", True, theme.GREEN, "solid"),
        ("Edge fails", False, theme.RED, "dot"),
    ):
        pieces = [
            inputs.capacity * np.array([(s.total - adults, adults) for adults in (s.first, s.last)])
            for s in analysis.edges
            if s.can_hold == can_hold
        ]
        if pieces:
            traces.append(figures.line(name, figures.joined(pieces), colour, dash, 3))
    lines = ["Shading shows the most effort that a flock will ever need." * bool(zones)]
    if analysis.peak_effort and any(analysis.peak_effort):
        lines.append(f"For today's flock, that is {sentences.at_least(analysis.peak_effort)}.")
    lines += [
        _edge_sentence(edge, analysis.edges, inputs.capacity) for edge in ("ceiling", "floor")
    ]
    return Panel(" ".join(filter(None, lines)), plane.figure(traces))


def recovery_panel(analysis: Analysis) -> Panel:
    inputs, site, plane, way = analysis.inputs, analysis.site, _plane(analysis), analysis.way_back
    actions = [sentences.remedy_action(remedy, inputs) for remedy in analysis.remedies]
    if site.kernel.empty:
        return Panel(
            f"There is no way back. {sentences.why_no_way_back(analysis)}", actions=actions
        )
    axis, years = recovery_map(plane.reach, site.band, site.limits, site.rates)
    traces = [plane.years_back(axis, years), plane.safe(plane.outline(site.kernel))]
    summary = "Today's flock is already in the safe zone."
    if way:
        schedule = Schedule(np.array([0, way.switch]), np.array([way.first, way.second]))
        path = inputs.capacity * future(site.system, site.start, schedule, way.years).states
        traces.append(figures.line("Fastest way back", figures.simplified(path), theme.RED))
        summary = sentences.fastest_way(way)
    elif not analysis.viable:
        summary = sentences.why_no_way_back(analysis)
    grid = f"The contours give the shortest time back, on a {len(axis)} × {len(axis)} grid."
    return Panel(f"{summary} {grid}", plane.figure(traces))
