"""What a page says about a scenario, as plain data that the screen and the exports share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

Figure = dict[str, Any]


@dataclass(frozen=True)
class Action:
    """A button that changes some inputs. With `undo`, a second button so labelled takes it back."""

    label: str
    changes: Mapping[str, Any]
    undo: str = ""
    remedy: bool = True  # One of the changes that a verdict's reason goes on to list.


@dataclass(frozen=True)
class Verdict:
    tone: Literal["good", "caution", "bad"]
    headline: str
    reason: str
    advice: str = ""
    actions: Sequence[Action] = ()
    chance: str = ""
    caveat: str = ""


@dataclass(frozen=True)
class Caveat:
    """Inputs that are allowed, but look mistaken. `cells` are as in `InputError.problems`."""

    text: str
    actions: Sequence[Action] = ()
    cells: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Table:
    """With a `fold` title, the table stays closed until it is asked for.

    An `even` table has a column for each option, all of one width.
    """

    head: Sequence[str]
    rows: Sequence[Sequence[str]]
    fold: str = ""
    even: bool = False


@dataclass(frozen=True)
class Panel:
    """The contents of one card. A `title` replaces the card's usual one."""

    summary: str
    figure: Figure | None = None
    tables: Sequence[Table] = ()
    actions: Sequence[Action] = ()
    title: str = ""


@dataclass(frozen=True)
class View:
    """`pending` names the cards that a later view fills; `progress` says what is under way."""

    verdict: Verdict | None = None
    panels: Mapping[str, Panel] = field(default_factory=dict)
    pending: Sequence[str] = ()
    progress: str = ""
    # For the controls: lists to pick from; and sizes that sliders' ends and empty inputs follow.
    options: Mapping[str, Sequence[Mapping[str, str]]] = field(default_factory=dict)
    sizes: Mapping[str, float] = field(default_factory=dict)
    doubtful_cells: Mapping[str, str] = field(default_factory=dict)

    def doubted(self, caveat: Caveat | None) -> "View":
        if caveat is None or self.verdict is None:
            return self
        verdict = replace(
            self.verdict,
            tone="bad" if self.verdict.tone == "bad" else "caution",
            caveat=f"{self.verdict.caveat} {caveat.text}".strip(),
            actions=[*caveat.actions, *self.verdict.actions],
        )
        return replace(self, verdict=verdict, doubtful_cells=caveat.cells)

    def updated(self, later: "View") -> "View":
        return View(
            later.verdict or self.verdict, {**self.panels, **later.panels}, sizes=self.sizes
        )
