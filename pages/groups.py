"""The groups in which the header and the home page list the pages."""

from collections.abc import Mapping
from dataclasses import dataclass

from components.views.page import AnyPage
from models.core.messages import N_
from models.core.registry import MODEL_NAMES

PUBLISHED_NAMES = ("pigeons", "fishery", "goats", "culling", "woodpigeon")


@dataclass(frozen=True)
class PageGroup:
    """A heading for some pages, with a sentence on what they have in common."""

    title: str
    note: str


DECISIONS = PageGroup(N_("Decisions"), N_("Start here for a plan to put to a vote."))
PUBLISHED = PageGroup(
    N_("Published models"), N_("Each follows one source, with that source's own figures.")
)
OWN = PageGroup(N_("Your models"), N_("Added when this server was started."))


def grouped(pages: Mapping[str, AnyPage]) -> dict[PageGroup, list[AnyPage]]:
    """Sort pages into their groups, leaving out any group that is empty.

    A built-in page that is not one of the published models is a decision.
    """
    groups: dict[PageGroup, list[AnyPage]] = {DECISIONS: [], PUBLISHED: [], OWN: []}
    for name, page in pages.items():
        group = PUBLISHED if name in PUBLISHED_NAMES else DECISIONS if name in MODEL_NAMES else OWN
        groups[group].append(page)
    return {group: members for group, members in groups.items() if members}
