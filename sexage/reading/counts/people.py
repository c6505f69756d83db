"""Take a population for the deaths' own places and years."""

import pandas as pd

from sexage.reading.counts import dimensions as d
from sexage.reading.counts.records import AGE, SEX, VALUE, Tally, labels_of
from sexage.reading.counts.selection import find_column, without_codes
from sexage.reading.labels import words as w
from sexage.reading.plan import Plan
from sexage.reading.questions import Question, quoted


def for_the_deaths(
    rows: pd.DataFrame, deaths: Tally, plan: Plan, notes: list[str]
) -> tuple[pd.DataFrame, pd.DataFrame, list[str]]:
    """Give the records that match the deaths, their means by year, and the labels to sum over."""
    settled = []
    for name in labels_of(rows) if plan.second else []:
        if wanted := _same_labels(rows[name], deaths):
            if len(wanted) < rows[name].nunique():
                notes.append(
                    f"Used the population for {name} = {quoted(wanted)}, as the deaths are."
                )
            rows = rows[rows[name].isin(wanted)]
            settled += [name] * (len(wanted) > 1)
    times = [name for name in d.times_of(rows) if rows[name].nunique() > 1]
    if not times:
        return rows, rows, settled
    keys = [SEX, AGE, *(name for name in d.dimensions_of(rows, times) if name not in times)]
    column = d.year_column(rows)
    years = d.years_of(rows[column]) if column else pd.Series("", rows.index, object)
    yearly = years.nunique() == len(rows.drop_duplicates(times))
    if not (yearly and deaths.period.years) and rows.groupby(keys)[VALUE].nunique().max() == 1:
        notes.append(f"The population is the same for each {times[-1]!r}, and was counted once.")
        once = rows.drop_duplicates(keys).assign(**dict.fromkeys(d.times_of(rows), ""))
        return once, once, settled
    summed = plan.second and any(find_column(name, times) for name in plan.sum_over)
    dated = column and deaths.period.years
    if not (own := dated and _own_years(set(years) - {""}, column, deaths, plan, summed)):
        return rows, rows, settled
    rows, years = rows[years.isin(own)], years[years.isin(own)]
    return rows, _by_year(rows, years, keys, times, column, deaths, notes), [*settled, column]


def _same_labels(column: pd.Series, deaths: Tally) -> list[str]:
    """List a column's labels that the deaths have too, if it has all of theirs."""
    name = str(column.name)
    if d.kind_of(column) == "time":
        return []
    labels = column.unique()
    held = set(map(without_codes, labels))
    for other in deaths.selection:
        wanted = {without_codes(v): v for v in deaths.selection[other] if not w.is_unknown(v)}
        related = w.words(other) == w.words(name) or not any(map(str.isdecimal, wanted))
        if wanted and related and wanted.keys() <= held:
            return [label for label in labels if without_codes(label) in wanted]
        common = [wanted[v] for v in wanted if v in held]
        if common and related and w.says(w.PLACE, other):
            lacking = quoted(label for label in wanted.values() if label not in common)
            raise Question(
                f"The deaths take in {lacking}, which the population lacks. Both have "
                f"{quoted(common, 20)}. Choose one",
                where={other: common[0]},
            )
    return []


def _own_years(
    held: set[str], column: str, deaths: Tally, plan: Plan, summed: bool
) -> set[str] | None:
    """Choose the population's years, or periods of years, that make up the deaths' own."""
    wanted = deaths.period.years
    if wanted <= held or len(held) == 1:
        return set(wanted) if wanted <= held else held
    if sorted(" ".join(held).split()) == sorted(wanted):  # periods of several years
        return held
    if summed:
        return None
    have = d.spanned(set(" ".join(held).split()))
    text = f"The population is for {have}, but the deaths are for {d.spanned(wanted)}"
    if deaths.period.divisible and (common := wanted & held):
        where = {deaths.period.column: max(common)}
        raise Question(f"{text}. Choose among the years that both have", where=where)
    middle = sum(map(int, wanted)) / len(wanted)
    nearest = min(sorted(held), key=lambda year: abs(int(year[:4]) - middle))
    raise Question(f"{text}. Choose a year of the population", **plan.choosing(column, nearest[:4]))


def _by_year(
    rows: pd.DataFrame,
    years: pd.Series,
    keys: list[str],
    times: list[str],
    column: str,
    deaths: Tally,
    notes: list[str],
) -> pd.DataFrame:
    """Leave one record a year, such that the years add up to the population at risk."""
    number, periods = years.nunique(), len(rows.drop_duplicates(times))
    rows = rows.assign(**dict.fromkeys(times, "") | {column: years.str.replace(" ", "-")})
    values = rows.groupby([*keys, column])[VALUE]
    means = values.transform("mean").where(values.transform("count") == values.transform("size"))
    span = d.spanned(set(" ".join(years.unique()).split()))
    if periods > number:
        notes.append(f"Took each year's population as the mean of its counts by {times[-1]!r}.")
    if number == 1:
        notes.append(f"Used the population of {span}.")
    elif deaths.period.whole:
        notes.append(f"Summed the population over {span}, as person-years: rates are per year.")
    else:
        means /= number
        notes.append(
            f"Took the mean population of {span}, since the deaths may not cover those years "
            "whole. The rates are for the deaths' whole period, and not per year."
        )
    return rows.assign(**{VALUE: means}).drop_duplicates([*keys, column])
