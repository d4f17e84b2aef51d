"""Adding up a year's sites, where some of them have no number."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np
import pandas as pd

from importing.columns import HeadedTable
from importing.dialogue import Dialogue, listing
from importing.tallies import Site, Tally, site_name
from importing.totals import NEAR, is_sum, named_totals, totals_among
from models.core.messages import N_, joined

SMALL_SITE = 0.15  # Of the total.


def _filled(sites: pd.DataFrame) -> pd.DataFrame:
    """Estimate each gap as its site's size times its year's level: a Poisson model of surveys."""
    seen, counts = sites.notna().to_numpy(), sites.fillna(0).to_numpy()
    years = np.ones(len(sites))
    for _ in range(500):
        sizes = counts.sum(axis=0) / np.maximum(years @ seen, 1e-12)
        years = counts.sum(axis=1) / np.maximum(seen @ sizes, 1e-12)
    years[seen @ sizes == 0] = np.nan  # Nothing tells how that year went.
    return sites.fillna(pd.DataFrame(np.outer(years, sizes).round(), sites.index, sites.columns))


def _listed(marked: pd.DataFrame) -> str:
    return listing(
        joined([site, f"({year})"]) for year, row in marked.iterrows() for site in row.index[row]
    )


def _never_together(rowless: pd.DataFrame) -> list[str]:
    """Return two sites that never have a row in the same year, or [] if there are none."""
    present = (~rowless).to_numpy(dtype=float)
    return [
        str(rowless.columns[at])
        for pair in np.argwhere(present.T @ present == 0)[:1]
        for at in pair
    ]


def _choose_gap_treatment(reading: Dialogue, fill: bool, rowless: pd.DataFrame) -> str:
    options = {"unknown": N_("Leave its year unknown"), "zero": N_("It had none: add nothing")}
    if fill:
        options = {"fill": N_("Estimate what is missing")} | options
        if pair := _never_together(rowless):  # Estimates would count the same animals twice.
            label = N_(
                "“{one}” and “{other}” never share a year. If a site was renamed or split, add "
                "nothing. Where a site was not counted",
                one=pair[0],
                other=pair[1],
            )
            return reading.choose("gaps", label, options)
        return reading.choose("gaps", N_("Where a site was not counted"), options, "fill")
    usual = "zero" if reading.chosen("gaps") == "zero" else "unknown"
    return reading.choose("missing_parts", N_("Where a part of a sum is missing"), options, usual)


def _gaps_closed(
    reading: Dialogue, sites: pd.DataFrame, gaps: pd.Series, treatment: str
) -> pd.Series:
    named = _listed(sites[gaps].isna())
    if treatment == "zero":
        reading.note(N_("Taken as 0, as you said: {cells}.", cells=named))
        return sites.sum(axis=1)
    if treatment == "unknown":
        reading.note(N_("A year's sum is unknown where a part is missing: {gaps}.", gaps=named))
        return sites.sum(axis=1, skipna=False)
    whole = _filled(sites).sum(axis=1, skipna=False)
    reading.note(
        N_(
            "Not counted: {gaps}. Each gap is filled from the site's usual size and the other "
            "sites' counts in that year, which gives up to {share:.0%} of a year's total.",
            gaps=named,
            share=(1 - sites.sum(axis=1) / whole).fillna(0).max(),
        )
    )
    return whole


def _without_absent(
    reading: Dialogue, parts: pd.DataFrame, stated: pd.Series, rowless: pd.DataFrame
) -> pd.DataFrame:
    """Give 0 to a site in the years that it did not exist, as the file's own total bears out.

    A total also omits a site that was merely not counted, so a large site is asked about.
    """
    agrees = parts.notna().any(axis=1) & ((stated - parts.sum(axis=1)).abs() <= NEAR * stated)
    outside = parts.ffill().isna() | parts.bfill().isna()
    absent = (parts.isna() & (rowless | outside)).mul(agrees, axis=0)
    if not (sites := absent.any()).any():
        return parts
    small = (parts.mean() <= SMALL_SITE * stated.mean()) & (rowless.any() | (absent.sum() > 1))
    doubtful = sites & ~small & (2 * parts.count() > parts.notna().any(axis=1).sum())
    usual = None if (doubtful & rowless.any()).any() else "gap" if doubtful.any() else "total"
    options = {
        "total": N_("It did not exist then: use the total"),
        "gap": N_("It was not counted: the total is too low"),
    }
    named = _listed(absent)
    label = N_("The file's own total leaves out {sites}. Why?", sites=named)
    if reading.choose("absent", label, options, reading.chosen("absent") or usual) != "total":
        return parts
    reading.note(
        N_(
            "Taken not to have existed, since the file's own total omits them: {sites}.",
            sites=named,
        )
    )
    return parts.mask(absent, 0)


def summed(
    reading: Dialogue,
    sites: pd.DataFrame,
    fill: bool,
    totals: Collection[str] | None = None,
    rowless: pd.DataFrame | None = None,
) -> pd.Series:
    """Return each year's sum over `sites`, a frame with years as rows and sites as columns.

    Args:
        fill: Whether the values are counts, whose gaps can be estimated.
        totals: The columns that sum up the others, and are not added. By default they are sought.
        rowless: True where the file has no row at all for a site and year.
    """
    if never := list(sites.columns[sites.count() == 0]):
        reading.note(N_("Left out, having no numbers: {sites}.", sites=listing(never)))
    sites = sites.drop(columns=never)
    totals = (
        totals_among(sites)
        if totals is None
        else [site for site in map(str, sites) if site in totals]
    )
    parts = sites.drop(columns=totals)
    rowless = parts.isna() & False if rowless is None else rowless[parts.columns]
    whole = parts.sum(axis=1, skipna=False, min_count=1)
    if totals:
        stated = sites[totals].max(axis=1)
        if parts.empty:
            return stated
        reading.note(N_("Not added, since it sums up the others: {sites}.", sites=listing(totals)))
        parts = _without_absent(reading, parts, stated, rowless)
        whole = parts.sum(axis=1, skipna=False, min_count=1)
        differs = whole.notna() & stated.notna() & ~is_sum(stated, parts)
        if differs.any():
            years = listing(map(str, sites.index[differs]))
            reading.note(N_("The parts are used, but differ from it in {years}.", years=years))
        covers = whole.isna() & (stated > parts.sum(axis=1)) & ~is_sum(stated, parts)
        whole = whole.mask(covers, stated)
    gaps = whole.isna() & parts.notna().any(axis=1)
    if not gaps.any():
        return whole
    treatment = _choose_gap_treatment(reading, fill, rowless & parts.isna())
    return whole.mask(gaps, _gaps_closed(reading, parts, gaps, treatment))


def _with_unnamed_rows(
    table: HeadedTable, tally: Tally, counts: Tally, sites: pd.DataFrame, totals: Collection[str]
) -> pd.DataFrame:
    """Let rows that name no site add to their own years, without leaving a gap in the others."""
    counted = {each.year for each in counts.entries if each.site in counts.unnamed and each.value}
    extras = {site_name(site) for site in tally.unnamed} - set(totals)
    if not extras or 2 * len(counted) > len(sites):  # Counted in most years, it is a site.
        return sites
    named = [site for site in sites if site not in extras and sites[site].count()]
    own = [each for each in tally.entries if each.value and site_name(each.site) in extras]
    if named and own:
        rows = listing(table.reading.row_name(each.row) for each in own)
        table.reading.note(
            N_(
                "Added to “{title}” in their own years, though they name no site: {rows}.",
                title=tally.title,
                rows=rows,
            )
        )
    sites, sited = (
        sites.copy(),
        {each.year for each in tally.entries if each.site not in tally.unnamed},
    )
    # In a year with no other rows, a count that names no site is of them all.
    sites.loc[sorted(counted - sited), [site for site in named if site not in totals]] = 0.0
    added = sites[sorted(extras)].sum(axis=1, min_count=1)
    parts = sites[[site for site in named if site not in totals]]
    sites = sites.drop(columns=sorted(extras))
    if added.count():
        sites[min(extras)] = added.mask(added.isna() & parts.notna().any(axis=1), 0)
    return sites


def yearly_sums(
    table: HeadedTable, tally: Tally, counts: Tally, totals: Collection[Site], fill: bool
) -> pd.Series:
    """Add up a series over its sites, but for their `totals`. `counts` is the first series."""
    sites = tally.by(site_name)
    if len(sites.columns) == 1:
        return sites.iloc[:, 0]
    unadded = {*map(site_name, totals), *named_totals(sites)}
    if all(site in unadded for site in sites):
        unadded = set()  # Such as "Total stags" and "Total hinds".
    sites = _with_unnamed_rows(table, tally, counts, sites, unadded)
    rows = replace(tally, entries=[each._replace(value=1) for each in tally.entries])
    return summed(table.reading, sites, fill, unadded, rows.by(site_name).isna())
