"""Decide whether rows that share a sex and an age may be added up without counting anyone twice."""

from itertools import pairwise

import numpy as np
import pandas as pd

from sexage.errors import DataError
from sexage.reading.counts.dimensions import dimensions_of, kind_of
from sexage.reading.counts.records import AGE, HEADING, LINE, SEX, VALUE, labels_of
from sexage.reading.counts.selection import find_column
from sexage.reading.labels import words as w
from sexage.reading.labels.periods import is_year, orders, shape, years_in
from sexage.reading.labels.sexes import sex_mentioned
from sexage.reading.plan import Plan
from sexage.reading.questions import Blank, Question, Unexplained, hint, quoted

_MOST_REGIONS = 300  # that are compared in pairs
_CALENDAR = {w.MONTH: 12, w.QUARTER: 4}
_LONGEST_TITLE = 150  # a longer text is a note, which may speak of other figures


def summable(
    rows: pd.DataFrame, measure: str, titles: str, settled: list[str], plan: Plan, notes: list[str]
) -> tuple[pd.DataFrame, list[str]]:
    """Give the rows to add up, and the columns in which they differ.

    The `settled` columns of a population have been matched to the deaths, and may be summed.
    """
    allowed = {find_column(name, labels_of(rows)) for name in plan.sum_over} | set(settled)
    for name in dimensions_of(rows, allowed):
        if kind_of(rows[name]) != "subject" or name in allowed:
            rows = _total_alone(rows, name, notes)
    dimensions = dimensions_of(rows, allowed)
    times = [name for name in dimensions if kind_of(rows[name]) == "time"]
    steps = [[name] for name in dimensions if name not in times] + [times] * bool(times)
    for names in steps:
        kind, name = kind_of(rows[names[0]]), max(names, key=lambda n: rows[n].nunique())
        if kind == "time" and name in settled:
            continue
        table = _cross(rows, names, [name for name in dimensions if name not in names])
        repeats = (table.max(axis=1) == table.min(axis=1))[table.count(axis=1) > 0].all()
        repeats &= table.count(axis=1).max() > 1
        # A column of people repeats itself down the dates, but a column for each year is a choice.
        by_row = kind == "time" and not years_in(rows[HEADING].iloc[0])
        spare = by_row or (name in allowed and kind != "region")
        if measure == "population" and repeats and spare:
            rows = rows.drop_duplicates([SEX, AGE, *(n for n in dimensions if n not in names)])
            rows = rows.assign(**dict.fromkeys(names, ""))
            notes.append(f"The population is the same for each {name!r}, and was counted once.")
            continue
        total = _sum_of_the_rest(table)
        if kind == "time":
            doubt = _doubt_of_periods(table, measure, [rows[HEADING].iloc[0], *titles.splitlines()])
        elif kind == "region":
            doubt = total or _doubt_of_regions(table)
        else:
            doubt = total or "they may overlap, or measure different things"
        if doubt and not allowed & set(names):
            raise _several(rows, names, doubt, bool(total), measure, plan)
        if doubt and total:
            notes.append(f"Check the sum over {name!r}: {total}.")
        notes += [f"Summed the {measure} over {n!r}: {quoted(rows[n], 5)}." for n in names]
    return rows, [name for name in dimensions if rows[name].nunique() > 1]


def _several(
    rows: pd.DataFrame, names: list[str], doubt: str, has_total: bool, measure: str, plan: Plan
) -> Question:
    """Ask which value of a column is wanted, and offer the likeliest."""
    held = "; ".join(f"{name!r} holds {quoted(rows[name], 20)}" for name in names)
    name = max(names, key=lambda n: (all(map(years_in, rows[n].unique())), rows[n].nunique()))
    groups, kind = rows.groupby(name, sort=False)[VALUE], kind_of(rows[name])
    sums, known = groups.sum(), groups.count()
    if kind == "time" and measure == "population":
        choice = sums.index[orders([(label,) for label in sums.index])[0]]
        choice = known[choice][::-1].idxmax()
    else:  # the largest is the total of regions, and the latest of a cumulative series
        ranks = {v: (not w.says(w.RATE, v), w.measure_in(v) == measure, n) for v, n in sums.items()}
        choice = max(reversed(ranks), key=ranks.__getitem__)
    if plan.second and not has_total:  # only the user knows which of them the deaths belong to
        choice = Blank("VALUE", choice)
    aside = []
    sexed = len(sums) <= 3 or any(map(sex_mentioned, sums.index))
    if set(rows[SEX]) == {"both"} and sexed and kind == "other":
        aside.append(f"If it is the sex: {hint('sex', name)}.")
    overlap = has_total or any(w.says(w.RATE, v) or w.is_total(v) for v in sums.index)
    if not overlap and (kind != "time" or "seem to be cumulative" in doubt):
        condition = "they are not cumulative" if kind == "time" else "nobody is in two of them"
        aside.append(f"If {condition}: {hint(plan.named('sum_over'), name)}.")
    text = f"The column {held}. These were not summed, because {doubt}. Choose one"
    return Question(text, " ".join(aside), **plan.choosing(name, choice))


def refuse_duplicates(rows: pd.DataFrame) -> None:
    """Refuse two counts that have all their labels in common."""
    keys = [SEX, AGE, *labels_of(rows)]
    twice = rows[rows.duplicated(keys)]
    if len(twice):
        row = twice.iloc[0]
        first = rows[LINE][(rows[keys] == row[keys]).all(axis=1)].iloc[0]
        group = f"{row[SEX]} {row[AGE]!r}" if row[SEX] != "both" else f"{row[AGE]!r}, with no sex"
        raise Unexplained(
            f"Duplicate rows: lines {first} and {row[LINE]} both hold {group}, and no column "
            "tells them apart. Delete one, or add the column that is missing."
        )


def _total_alone(rows: pd.DataFrame, name: str, notes: list[str]) -> pd.DataFrame:
    """Where a column has a total beside its parts, keep the total."""
    sums = rows.groupby(name, sort=False)[VALUE].sum()
    totals = [label for label in sums.index if w.is_total(label) and "other" not in w.words(label)]
    if len(totals) != 1 or len(sums) == 1 or sums[totals[0]] < sums.max():
        return rows
    notes.append(f"Used {name} = {totals[0]!r}, and not {quoted(sums.index.drop(totals), 6)}.")
    return rows[rows[name] == totals[0]]


def _cross(rows: pd.DataFrame, names: list[str], others: list[str]) -> pd.DataFrame:
    """Lay out the counts with a column for each value of `names`, in the file's order."""
    down = rows.groupby([SEX, AGE, *others], sort=False).ngroup().to_numpy()
    across, values = pd.MultiIndex.from_frame(rows[names]).factorize()
    if (down.max() + 1) * len(values) > 5e7:
        raise DataError(f"There are too many different {quoted(names)} to check. Select fewer.")
    cells = np.full((down.max() + 1, len(values)), np.nan)
    cells[down, across] = rows[VALUE]
    return pd.DataFrame(cells, columns=values.set_names(names))


def _doubt_of_periods(table: pd.DataFrame, measure: str, headings: list[str]) -> str | None:
    """Say why periods may overlap, if they may."""
    if measure == "population":
        return "the same people would be counted in each"
    if any(w.says(w.EDITION, name) for name in table.columns.names):
        return "they seem to be editions of the same figures"
    periods = [p for p in table.columns if not (all(p) and all(map(w.is_unknown, p)))]
    if len({tuple(map(shape, period)) for period in periods}) > 1:
        return "they are periods of different kinds, and one may contain another"
    for name, labels in zip(table.columns.names, zip(*periods, strict=True), strict=False):
        most = next((n for unit, n in _CALENDAR.items() if w.says(unit, name)), None)
        if most and any(v.isdecimal() and most < int(v) < 1000 for v in labels):
            return f"a {name!r} beyond {most} may be a total"
    spans = sorted(years for (label, *_) in periods if len(years := years_in(label)) == 2)
    if table.columns.nlevels == 1 and any(a[1] >= b[0] for a, b in pairwise(spans)):
        return "they overlap"
    if any(w.says(w.CUMULATIVE, text) for text in headings if len(text) < _LONGEST_TITLE):
        return "the counts are said to be cumulative"
    if all(is_year(label) for period in periods for label in period):
        return None
    daily = any(shape(label).count("9") == 3 for period in periods[:1] for label in period)
    for order in orders(list(table.columns)):
        changes = table.iloc[:, order].ffill(axis=1).diff(axis=1).to_numpy()
        # Revisions make a cumulative series fall now and then.
        moves = (changes > 0).any() or (daily and np.isfinite(changes).any())
        if moves and (changes < 0).sum() <= (changes > 0).sum() / 4:
            return "the counts seldom or never fall, so they seem to be cumulative"
    return _sum_of_the_rest(table)


def _doubt_of_regions(table: pd.DataFrame) -> str | None:
    """Say why regions may overlap. One that holds another has at least its count in every row."""
    if table.shape[1] > _MOST_REGIONS:
        return "one may lie within another"
    by_size = table.sum().sort_values(ascending=False).index
    known = [(name,) for (name,) in by_size if not (name and w.is_unknown(name))]
    counts = table[known].to_numpy()
    for n, (name,) in enumerate(known):
        excess = counts[:, n + 1 :] - counts[:, [n]]
        compared = np.isfinite(excess).sum(axis=0)
        inside = (compared > 0) & ((excess > 0).sum(axis=0) <= compared / 100)
        if inside.any():
            (inner,) = known[n + 1 + inside.argmax()]
            return f"the counts cannot show that {inner!r} lies outside {name!r}"
    return None


def _sum_of_the_rest(table: pd.DataFrame) -> str | None:
    largest = table.sum().idxmax()
    whole = table[largest].dropna()
    rest = table.drop(columns=[largest]).sum(axis=1)[whole.index]
    if table.shape[1] > 2 and whole.sum() > 0 and (whole - rest).abs().sum() <= 0.02 * whole.sum():
        return f"{' '.join(largest)!r} seems to be the total of the others"
    return None
