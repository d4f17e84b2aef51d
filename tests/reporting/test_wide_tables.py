"""A table is split for paper only if it does not fit across the page."""

import pytest

from components.text.language import language, speaking
from components.views.table import Table
from models.core.frames import Column
from pages import PAGES
from reporting.blocks import Data, Report


def parts_of(table):
    return [block.table for block in Report("", "", [Data(table, "plan")]).printed()]


@pytest.mark.parametrize("code", ["en", "fr", "es"])
def test_the_plan_of_a_city_with_dovecotes_is_one_table(code):
    page = PAGES["city"]
    with speaking(language(code)):
        assessment = page.model.assess(page.model.inputs(open_dovecotes=2))
        (table,) = page.view(assessment, ["plan"]).panels["plan"].tables
        assert len(table.head) == 9 and [part.head for part in parts_of(table)] == [table.head]


def test_a_table_that_does_not_fit_is_split_and_repeats_its_first_column():
    table = Table.of([Column(name, name) for name in "abcdefghi"], [[1_000_000_000] * 9])
    assert ["".join(part.head) for part in parts_of(table)] == ["abcde", "afghi"]
