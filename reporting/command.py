"""A report on several scenario files."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from components.text.language import _, say
from models.core.inputs import UNPRINTABLE, InputError
from models.core.messages import N_
from models.core.scenario import LONGEST_NAME, MOST_PINS, Pin, Scenario
from models.core.uncertainty.futures import ADVISED
from models.core.user_text import visible_name
from pages import page_of
from reporting.cover import Cover
from reporting.document import Block, Paragraph, Report, chapter
from reporting.formats import appendix_cards, report_file, written


def _names(paths: Sequence[Path]) -> list[str]:
    stems = [visible_name(UNPRINTABLE.sub(" ", path.stem))[: LONGEST_NAME - 5] for path in paths]
    return [f"{stem} ({i})" if stems.count(stem) > 1 else stem for i, stem in enumerate(stems, 1)]


def _chapters(named: dict[str, Scenario], cover: Cover, suffix: str) -> Iterator[Block]:
    """Yield a chapter for each scenario.

    Files of one model are compared in the first one's chapter, unless that file has pins of its
    own.
    """
    for i, (name, scenario) in enumerate(named.items()):
        page = page_of(scenario.model)
        alike = [
            Pin(key, ADVISED, other.inputs)
            for key, other in named.items()
            if other.model == scenario.model
        ]
        if len(named) > 1:
            yield Paragraph(f"{i + 1}. {name} ({say(page.title)})", "chapter")
        compared = not scenario.pinned and len(alike) > 1 and alike[0].name == name
        if compared and len(alike) > MOST_PINS:
            yield Paragraph(
                _("The comparison holds the first {most} files of this model.", most=MOST_PINS)
            )
        if compared:
            scenario = replace(scenario, pinned=tuple(alike[:MOST_PINS]))
        notes = "" if i else cover.plain("notes")
        yield from chapter(
            page, scenario, cover.address, notes, appendix_cards(page, cover, suffix)
        )


def report_on(files: Sequence[tuple[Path, Scenario]], cover: Cover, suffix: str) -> bytes:
    """Write a report with a chapter for each scenario file, in the format that `suffix` names."""
    paths, scenarios = zip(*files, strict=True)
    if suffix == ".geojson":
        if len(files) > 1:
            raise InputError({"-o": N_("A GeoJSON file holds one scenario, so give one file.")})
        return report_file(scenarios[0], cover, suffix)
    titles = {page_of(scenario.model).title for scenario in scenarios}
    with cover.in_its_language():
        usual = say(titles.pop()) if len(titles) == 1 else _("Wildbounds report")
        blocks = list(_chapters(dict(zip(_names(paths), scenarios, strict=True)), cover, suffix))
        report = Report(cover.plain("title") or usual, cover.plain("author"), blocks)
        return written(report, suffix, cover.paper)
