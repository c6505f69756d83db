"""Reduce one measure's records to a count for each sex and age group."""

import re
from collections.abc import Collection
from itertools import pairwise

import numpy as np
import pandas as pd

from sexage.errors import DataError
from sexage.reading.counts import groups, people, remarks, sums
from sexage.reading.counts.dimensions import kind_of, period_of
from sexage.reading.counts.records import (
    AGE,
    END,
    HEADING,
    LINE,
    SEX,
    SHEET,
    START,
    VALUE,
    Records,
    Tally,
    labels_of,
)
from sexage.reading.counts.selection import find_column
from sexage.reading.grid import each
from sexage.reading.labels import words as w
from sexage.reading.labels.ages import NUMBERED, is_bare, left_out
from sexage.reading.plan import Plan
from sexage.reading.questions import Unexplained, hint, quoted


def tally(
    rows: pd.DataFrame,
    measure: str,
    records: Records,
    sparse: bool,
    deaths: Tally | None,
    plan: Plan,
    notes: list[str],
) -> Tally:
    """Leave out totals and unknowns, add up what may be added, and check the age groups."""
    subtotals = _is_subtotal(rows)
    rows = rows[~subtotals]
    ages = each(rows[AGE], left_out)
    sexed = rows[SEX].isin(["male", "female"]).any()
    both = (rows[SEX] == "both") & sexed
    unknown = ((ages == "unknown") | (rows[SEX] == "unknown")) & (ages != "total") & ~both
    kept = rows[ages.isna() & ~unknown & ~both]
    if kept.empty:
        lacking = "sex" if ages.isna().any() else f"age group, only {quoted(rows[AGE])}"
        raise DataError(f"No row has a known {lacking}. Check the columns and the selection.")
    if subtotals.any() or both.any() or (ages == "total").any():
        notes.append("Left out the totals over ages or sexes.")
    remarks.note_lost_slices(rows, kept, notes)
    _refuse_other_units(kept, records)
    kept = groups.with_spans(kept, measure, records.line_list, notes)
    slices: list[str] = []
    candidates = source = kept
    if records.line_list:
        _refuse_overlaps(kept)
    else:
        sums.refuse_duplicates(kept)
        settled: list[str] = []
        if deaths:
            source, kept, settled = people.for_the_deaths(kept, deaths, plan, notes)
        kept, slices = sums.summable(kept, measure, records.titles, settled, plan, notes)
        kept = groups.opened_after_last_count(kept, slices, notes)
        kept = groups.without_overlaps(kept, slices, notes)
    untimed = [name for name in labels_of(kept) if kind_of(candidates[name]) != "time"]
    # The records behind a population's yearly means, or else those that are kept.
    source = _alongside(source, kept[untimed], candidates) if deaths else kept
    strays = _alongside(rows[unknown], source, candidates, slices)
    strays = strays[~strays[AGE].isin(set(candidates[AGE]) - set(kept[AGE]))]  # they overlap
    if strays[VALUE].notna().any() or (len(strays) and measure == "deaths"):
        notes.append(remarks.unknown_note(strays, measure, kept[VALUE].sum()))
    absent = _absent(records, sparse)
    counts = groups.completed(_add_up(kept, slices, absent, measure, plan, notes), absent, notes)
    remarks.note_missing(kept, measure, notes)
    unscaled = not deaths or np.isclose(source[VALUE].sum(), kept[VALUE].sum())
    if unscaled and (ages == "total").any():
        totals = _alongside(rows[ages == "total"], source, candidates, slices)
        remarks.compare_totals(counts, totals, strays, slices, notes)
    chosen = [name for key in plan.where if (name := find_column(key, untimed))]
    stated = [n for n in untimed if n in (*chosen, *slices) or _sets_apart(kept[n], candidates[n])]
    selection = {name: list(kept[name].unique()) for name in stated}
    lines = source[[SHEET, LINE, HEADING]]
    return Tally(counts, period_of(source), selection, chosen, lines, absent == 0)


def _alongside(
    others: pd.DataFrame, used: pd.DataFrame, candidates: pd.DataFrame, slices: Collection[str] = ()
) -> pd.DataFrame:
    """Keep the rows from the same years, regions and so on as those that are used."""
    for name in labels_of(used):
        values = list(used[name].unique())
        if values != [""] and (name in slices or len(values) < candidates[name].nunique()):
            others = others[others[name].isin(values)]
    return others


def _sets_apart(used: pd.Series, candidates: pd.Series) -> bool:
    """Tell whether a label has one value that says where or what the counts are."""
    name = str(used.name)
    alone = used.nunique() == 1 and used.iloc[0] != "" and not w.says(w.CODE, name)
    return alone and (w.says((w.PLACE, w.SUBJECT), name) or candidates.nunique() > 1)


def is_sparse(rows: pd.DataFrame) -> bool:
    """Tell whether a series by date has a row only where someone died: many ones, and no zero."""
    dated = any(kind_of(rows[n]) == "time" and rows[n].nunique() > 1 for n in labels_of(rows))
    return dated and rows[VALUE].min() == 1 and (rows[VALUE] == 1).mean() > 0.1


def _absent(records: Records, sparse: bool) -> float | None:
    """Give the count of a group that has no row, or None if there must be a row."""
    if records.line_list or sparse:
        return 0
    hidden = re.search(r"Show (Zero Values|Suppressed): False", records.footnotes)  # CDC WONDER
    return np.nan if hidden else None


def _is_subtotal(rows: pd.DataFrame) -> pd.Series:
    """Mark the rows that a column of notes calls totals, as CDC WONDER's does."""
    name = next((name for name in labels_of(rows) if w.words(name) == "notes"), None)
    return each(rows[name], w.fold) == "total" if name else pd.Series(False, rows.index)


def _refuse_other_units(rows: pd.DataFrame, records: Records) -> None:
    """Refuse ages that are not years: months, or groups that are numbered 1, 2, 3 and so on."""
    name = records.age_name
    labels = sorted(rows[AGE].unique(), key=lambda label: label.zfill(2))
    if w.says(w.PART_OF_YEAR, name) and not w.says(w.YEAR, name) and all(map(is_bare, labels)):
        raise DataError(f"The ages under {name!r} are not in years. Convert them, and rename it.")
    numbered = all(label.isdecimal() and int(label) <= 25 for label in labels)
    if numbered and re.search("gr[oup]|[ck]las|cod|cat|band", w.words(name)):
        raise Unexplained(
            f"The column {name!r} numbers its groups ({quoted(labels, 5)}) and does not say which "
            "ages they hold.",
            ages=labels,
        )
    if all(map(NUMBERED.match, labels)):
        raise Unexplained(
            f"The columns {quoted(rows[AGE], 4)} number their age groups, as the WHO Mortality "
            "Database does. Its documentation gives their ages for each value of 'Frmat'.",
            ages=rows[AGE].unique(),
        )


def _refuse_overlaps(rows: pd.DataFrame) -> None:
    labels = dict(zip(zip(rows[START], rows[END], strict=True), rows[AGE], strict=True))
    for a, b in pairwise(sorted(labels)):
        if b[0] < a[1]:
            pair = quoted([labels[a], labels[b]])
            raise DataError(f"The ages {pair} overlap. Give every death an age of the same kind.")


def _add_up(
    rows: pd.DataFrame,
    slices: list[str],
    absent: float | None,
    measure: str,
    plan: Plan,
    notes: list[str],
) -> pd.Series:
    """Sum over the slices. A sum that takes in a missing count is missing."""
    counts = groups.sums_by_group(rows, [SEX, START, END])
    if not slices:
        return counts
    present = rows[slices].drop_duplicates()
    sizes = rows.groupby([SEX, START, END, AGE]).size()
    short = sizes[sizes < len(present)]
    stated = any(find_column(name, slices) for name in plan.sum_over)
    if measure == "population" and any(kind_of(rows[name]) == "time" for name in slices):
        stated = False  # a year without a row is not a year without people
    if len(short) and absent is not None and np.isnan(absent):
        notes.append("Some rows are hidden, as zero or suppressed, so their sums are missing.")
        return counts.mask(counts.index.isin(short.index.droplevel(AGE)))
    if len(short) and (absent == 0 or stated):
        notes.append(f"Where a group has no row for some {quoted(slices)}, it counts as zero.")
    elif len(short):
        sex, _, _, age = short.index[0]
        have = rows.loc[(rows[SEX] == sex) & (rows[AGE] == age), slices]
        lacking = pd.concat([present, have]).drop_duplicates(keep=False).iloc[0]
        place = ", ".join(f"{name} = {value!r}" for name, value in lacking.items())
        cure = f" If a row that is absent means none: {hint('sum_over', slices[0])}."
        raise DataError(
            f"There is a gap: no row for {sex} {age!r} where {place}. The file may have been cut "
            f"short.{cure * (measure == 'deaths')}"
        )
    return counts
