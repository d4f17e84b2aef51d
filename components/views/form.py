"""What a page asks for. `components.controls` turns these declarations into widgets."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from models.core.inputs import Inputs
from models.core.messages import N_
from models.core.uncertainty.inputs import SPREADS


@dataclass(frozen=True)
class OneInput:
    name: str

    @property
    def names(self) -> Sequence[str]:
        return (self.name,)


@dataclass(frozen=True)
class Slider(OneInput):
    """A slider with a typed box, in display units. With `per`, it ends at `high` × that input."""

    step: float = 1
    low: float | None = None
    high: float | None = None
    per: str | None = None
    inverse: bool = False  # Divide by `per` instead.
    explained: bool = False


@dataclass(frozen=True)
class Choice(OneInput):
    labelled: bool = True


class Pick(OneInput):
    """A list of the input's own options, or else of those that come with each view."""


class Switch(OneInput):
    pass


@dataclass(frozen=True)
class Text(OneInput):
    placeholder: str = ""


@dataclass(frozen=True)
class Total:
    """The sum of several inputs. Changing it keeps their proportions.

    It is shown `times` as large, as when both sexes are typed and the females are modelled.
    """

    label: str
    names: Sequence[str]
    high: float
    per: str
    times: float = 1


@dataclass(frozen=True)
class TableTotal(OneInput):
    """The sum of the counts in the table `name`. Changing it keeps their proportions."""

    label: str


class Month(OneInput):
    """A share of the year from 1 October, picked as a date."""


@dataclass(frozen=True)
class Command:
    """A button that opens a dialog."""

    command: str
    label: str
    names = ()


@dataclass(frozen=True)
class Range:
    """A floor and a ceiling on one slider, each typed as a share or as that share of `of`."""

    floor: str
    ceiling: str
    of: str
    high: float
    times: float = 1  # As in `Total`.

    @property
    def names(self) -> Sequence[str]:
        return self.floor, self.ceiling


@dataclass(frozen=True)
class Grid:
    """The inputs `names`, which are tables, side by side with one row for each class."""

    names: Sequence[str]
    note: str


@dataclass(frozen=True)
class Tool(OneInput):
    """A number and a button, answered by the page's tool of this name."""

    label: str
    button: str
    placeholder: str
    note: str


@dataclass(frozen=True)
class Jump:
    """A button that goes to a card."""

    card: str
    label: str
    names = ()


@dataclass(frozen=True)
class When(OneInput):
    """Controls that show only while the input `name` has one of `values`."""

    values: Sequence[str]
    controls: Sequence["Control"]


@dataclass(frozen=True)
class Group:
    title: str
    controls: Sequence["Control"]
    folded: bool = False
    note: str = ""
    names = ()


Control = OneInput | Total | Range | Grid | Jump | Command | Group


def walk(controls: Iterable[Control], inputs: Inputs | None = None) -> Iterator[Control]:
    """Each control and those within it; given `inputs`, only those on show."""
    for control in controls:
        if (
            inputs
            and isinstance(control, When)
            and getattr(inputs, control.name) not in control.values
        ):
            continue
        yield control
        if isinstance(control, When | Group):
            yield from walk(control.controls, inputs)


FIT_REPLACES = N_(
    "Once a fit to your data is applied, its doubt and scatter replace the first three."
)


def uncertainty_group(*worst_case: Control, note: str = "") -> Group:
    doubts = [Slider(name, explained=True) for name in SPREADS]
    seed = Slider("seed", low=1, high=50)
    return Group(
        N_("How sure are your numbers?"),
        [*doubts, *worst_case, Slider("band_level"), seed],
        note=note,
    )


CONFIDENCE = Slider("confidence", explained=True)


def terms_group() -> Group:
    return Group(
        N_("What the advice must meet"),
        [CONFIDENCE, Slider("recover_within", high=15, explained=True)],
    )


CURRENCY = Pick("currency")
IMPORT = Command("import", N_("Import a spreadsheet"))


def own_quota_group(size: str) -> Group:
    quota = Slider("own_removal", high=0.5, per=size, explained=True)
    return Group(N_("Try your own quota"), [quota], folded=True)


def start_steps(
    count: Sequence[Control], limits: Sequence[Control], measures: Sequence[Control], note: str = ""
) -> list[Group]:
    """`note` is on the count."""
    deadline = Slider("recover_within", high=15, explained=True)
    return [
        Group(N_("How many are there?"), count, note=note),
        Group(N_("What are your limits?"), limits),
        Group(N_("By when, and how sure?"), [deadline, CONFIDENCE]),
        Group(N_("What can you do?"), measures),
    ]
