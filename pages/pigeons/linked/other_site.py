"""The card on what the other site's choices mean for ours."""

from components import theme
from components.policies import ADVISED, Policy, Style, fate, over_time
from components.view import Panel, Table
from components.wording import Calendar, count, duration, sentence
from models.pigeons.inputs import PigeonInputs
from models.pigeons.linked.analysis import Analysis
from models.pigeons.linked.plan import WhatIf, what_ifs
from pages.pigeons.sentences import doing

STYLES = {
    "does_nothing": Style("They do nothing", theme.RED, "dash"),
    "does_all": Style("They do all they can", theme.PURPLE, "dot"),
}


def _if_we_adapt(inputs: PigeonInputs, what_if: WhatIf) -> str:
    advice, (fewest, most) = what_if.adapted, what_if.reachable
    if advice.plan:
        back = f"Back within limits in {duration(advice.plan.inside_from)}"
        return (
            f"{back if advice.plan.inside_from else 'Our limits hold'}, in the long run by "
            f"{doing(advice.plan.schedule.efforts[-1].tolist())}. Costs us "
            f"{count(advice.cost or 0)}."
        )
    if fewest > inputs.ceiling:
        return (
            f"Our ceiling cannot hold: full effort settles at {count(inputs.capacity * fewest)} "
            "birds."
        )
    if most < inputs.floor:
        return (
            f"Our floor cannot hold: with no effort we settle at {count(inputs.capacity * most)} "
            "birds."
        )
    return "No plan was found."


def other_site_panel(analysis: Analysis) -> Panel:
    inputs, advice = analysis.inputs, analysis.advice
    dates, birds = Calendar.starting(inputs.count_month), inputs.capacity
    ours, cases = analysis.sites.system.only(0), what_ifs(inputs)
    policies = [
        Policy.of(STYLES[name], ours, case.unchanged, birds) for name, case in cases.items()
    ]
    rows = [
        [policy.style.name, sentence(fate(policy.future, dates)), _if_we_adapt(inputs, case)]
        for policy, case in zip(policies, cases.values(), strict=True)
    ]
    carrying_on = "its fixed effort"
    if advice and advice.future:
        carrying_on = "its part of the joint plan"
        joint = Style("They follow the plan", ADVISED.colour, ADVISED.dash)
        policies.append(Policy.of(joint, ours, advice.future, birds))
    summary = (
        f"The lines show {inputs.site_name} carrying on with {carrying_on}, whatever "
        f"{inputs.second_name} does. Their limits are left aside. To adapt is to follow the "
        f"quickest plan for our own limits, costed over {inputs.horizon} years."
    )
    return Panel(
        summary,
        over_time(
            policies,
            birds * inputs.floor,
            birds * inputs.ceiling,
            dates,
            f"Birds in {inputs.site_name}",
        ),
        [Table(["If", "If we carry on", "If we adapt"], rows)],
        title=f"What if {inputs.second_name} does nothing, or all it can?",
    )
