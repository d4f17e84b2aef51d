"""What a report says, as a list of blocks that each format lays out in its own way."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

from components import comparison
from components.assumptions import assumptions
from components.page import Page
from components.view import Figure, Panel, Table, Verdict, View
from models import VERSION
from models.scenario import Scenario

LIMITS = "**What the model leaves out:**"
NUMERICS = (
    "The advice holds only as far as the model and the assumptions above do. Have a biologist "
    "check them, and revise the plan at each count."
)
WIDEST_TABLE = 8  # Columns that fit across a page.
LONGEST_PRINTED_LINK = 700


@dataclass(frozen=True)
class Text:
    """A `link` is an address that the text leads to. A `lead` stays on the next block's page."""

    text: str
    kind: Literal["chapter", "heading", "subheading", "paragraph", "link"] = "paragraph"
    link: str = ""
    lead: bool = False


@dataclass(frozen=True)
class Plot:
    card: str
    title: str
    caption: str
    figure: Figure


@dataclass(frozen=True)
class Data:
    """`section` names the workbook's sheet. A `detail` is left out of printed reports."""

    table: Table
    section: str
    detail: bool = False


Block = Text | Plot | Data | Verdict


@dataclass(frozen=True)
class Report:
    title: str
    author: str
    blocks: Sequence[Block]

    @property
    def byline(self) -> str:
        today = date.today()
        return " · ".join(filter(None, [self.author, f"{today.day} {today:%B %Y}"]))

    def printed(self) -> Iterator[Block]:
        """Without details, and with wide tables split, each part repeating the first column."""
        for block in self.blocks:
            if not isinstance(block, Data):
                yield block
            elif not block.detail:
                yield from (Data(part, block.section) for part in _split(block.table))


def _split(table: Table) -> Iterator[Table]:
    others = len(table.head) - 1
    parts = max(-(-others // (WIDEST_TABLE - 1)), 1)
    width = max(-(-others // parts), 1)
    for first in range(1, max(others, 1) + 1, width):
        head, *rows = ([row[0], *row[first : first + width]] for row in (table.head, *table.rows))
        fold = table.fold and table.fold + ", continued" * (first > 1)
        yield replace(table, head=head, rows=rows, fold=fold)


def _panel(card: str, title: str, panel: Panel, section: str) -> Iterator[Block]:
    title = panel.title or title
    if panel.figure and card != "plan":
        yield Plot(card, title, panel.summary, panel.figure)
    else:
        if card not in ("plan", "compare"):
            yield Text(title, "subheading")
        yield Text(panel.summary, lead=bool(panel.tables))
    for i, table in enumerate(panel.tables):
        yield Data(table, section or title, bool(table.fold) and (i > 0 or card != "plan"))
    if panel.figure and card == "plan":
        yield Plot(card, title, "", panel.figure)


def _link(label: str, address: str) -> Iterator[Text]:
    if len(address) > LONGEST_PRINTED_LINK:
        yield Text(f"{label} (a link too long to print)", "link", address)
    else:
        yield from (Text(f"{label}:", lead=True), Text(address, "link", address))


def _subject(scenario: Scenario) -> str:
    own = [pin for pin in scenario.pinned if pin.inputs == scenario.inputs]
    advised = [f"“{pin.name}”" for pin in own if pin.policy == "advised"]
    opening = "The verdict, plan and findings are for"
    if advised:
        return f"{opening} the option {advised[0]}. The options are compared further on."
    return f"{opening} the inputs listed at the end. The options are compared further on."


def chapter(
    page: Page,
    scenario: Scenario,
    origin: str,
    notes: str = "",
    cards: Collection[str] | None = None,
) -> Iterator[Block]:
    """The verdict first. `cards` are those chosen beside the plan; None chooses all."""
    inputs = scenario.inputs.dated()
    view = page.complete_view(inputs)
    assert view.verdict
    yield view.verdict
    if scenario.pinned:
        yield Text(_subject(scenario))
    if notes.strip():
        yield Text("Notes", "heading")
        yield from (Text(line) for line in notes.splitlines() if line.strip())
    yield Text("The plan", "heading")
    yield from _panel("plan", "The advised plan", view.panels["plan"], "Plan")

    def chosen(shown: View, name: str) -> bool:
        return name in shown.panels and (cards is None or name in cards)

    findings = [card for card in page.cards if card.reported and chosen(view, card.name)]
    if findings:
        yield Text("Findings", "heading")
    for card in findings:
        yield from _panel(card.name, card.title, view.panels[card.name], "")
    if scenario.pinned:
        compared = comparison.comparison(page, scenario.pinned)
        yield Text("Options compared", "heading")
        for card in comparison.CARDS:
            if card.name == "compare" or chosen(compared, card.name):
                yield from _panel(card.name, card.title, compared.panels[card.name], "Comparison")
    yield Text("Assumptions", "heading")
    yield Text(f"The model is “{page.title}”. Its source: {page.source}.", lead=True)
    automatic = {
        name: size for name, size in view.sizes.items() if getattr(inputs, name, 0) is None
    }
    yield from (Data(table, "Inputs") for table in assumptions(page, inputs, automatic))
    yield Text("The model's limits", "heading")
    yield Text(f"It leaves out {' '.join(page.explanation.partition(LIMITS)[2].split())}")
    yield Text(NUMERICS)
    yield Text("Reproducing this report", "heading")
    own = Scenario(page.model, inputs).link()
    yield from _link(f"Open it in Wildbounds {VERSION}", origin + own)
    for pin in scenario.pinned:
        if (link := Scenario(page.model, pin.inputs.dated()).link()) != own:
            yield from _link(f"Open “{pin.name}”", origin + link)
