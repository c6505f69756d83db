"""Put deaths and population side by side, in age groups that both have."""

from itertools import pairwise
from math import inf

import numpy as np
import pandas as pd

from sexage.errors import DataError
from sexage.reading.counts.dimensions import spanned
from sexage.reading.counts.groups import span_labels
from sexage.reading.counts.records import END, SEX, START, Tally
from sexage.reading.counts.selection import without_codes
from sexage.reading.labels.words import PLACE, says
from sexage.reading.questions import hint, quoted

_COLUMNS = {"sex": str, "age_start": int, "age_width": float, "deaths": float, "population": float}
_ALMOST_NOBODY = 100  # a table that stops beyond this age leaves out next to nothing


def to_table(deaths: Tally | None, population: Tally | None, notes: list[str]) -> pd.DataFrame:
    """Make the table. A measure that was not read is a column of NaN."""
    if deaths and population:
        _compare_years(deaths, population, notes)
        _compare_places(deaths, population, notes)
        table = _merge(deaths, population.counts, notes)
        _check_plausible(table)
    else:
        alone = {"deaths": deaths, "population": population}
        table = pd.DataFrame({k: one.counts for k, one in alone.items() if one}).reset_index()
    if deaths and not population:
        notes.append(f"There is no population. Rates need one: {hint('population', 'FILE')}.")
    sexes = set(table[SEX])
    if sexes != {"female", "male"}:
        held = "does not tell the sexes apart" if "both" in sexes else f"has only {min(sexes)} rows"
        notes.append(f"The table {held}, so the sexes cannot be compared.")
    if table[END].max() < _ALMOST_NOBODY and not (deaths and deaths.lists_all):
        notes.append(f"The ages stop at {table[END].max() - 1:g}, with no open group after them.")
    table["age_width"] = table[END] - table[START]
    table = table.rename(columns={SEX: "sex", START: "age_start"})
    table = table.reindex(columns=list(_COLUMNS)).astype(_COLUMNS)
    return table.sort_values(["sex", "age_start"], ignore_index=True).round(9)


def _compare_years(deaths: Tally, people: Tally, notes: list[str]) -> None:
    ours, theirs = deaths.period.years, people.period.years
    if ours and theirs and ours != theirs:
        notes.append(f"The deaths are dated {spanned(ours)} and the population {spanned(theirs)}.")
    if len(ours) > 1 >= len(theirs):
        notes.append(
            f"The deaths of {spanned(ours)} stand on one count of people, so the rates are for "
            "that whole period and not per year. Sex ratios and equal-risk ages do not depend on "
            "its length."
        )


def _compare_places(deaths: Tally, people: Tally, notes: list[str]) -> None:
    ours, theirs = ([v for k, v in t.selection.items() if says(PLACE, k)] for t in (deaths, people))
    ours.sort(key=lambda labels: labels[0].isdecimal())  # a name says more than its number
    if not people.selection and any(says(PLACE, name) for name in deaths.chosen):
        notes.append(
            f"Check the population: it names no place, but the deaths are for {quoted(ours[0])}."
        )
    folded = [{frozenset(map(without_codes, labels)) for labels in one} for one in (ours, theirs)]
    if ours and theirs and not folded[0] & folded[1]:
        notes.append(
            f"Check the place: the deaths are for {quoted(ours[0])}, but the population is for "
            f"{quoted(theirs[0])}."
        )


def _merge(deaths: Tally, people: pd.Series, notes: list[str]) -> pd.DataFrame:
    parts = []
    for sex, dead in deaths.counts.groupby(SEX):
        sexes = list(people.index.unique(SEX))
        wanted = ["female", "male"] if sex == "both" and "both" not in sexes else [sex]
        if not set(wanted) <= set(sexes):
            raise DataError(
                f"There are deaths without population: the deaths have {sex!r} rows, but the "
                f"population has only {quoted(sexes)}. It must be by sex as the deaths are."
            )
        series = [dead.droplevel(SEX), *(people[one] for one in wanted)]
        if deaths.lists_all:
            series[0] = _padded(series[0], series[1], notes)
        if any(_edges(one)[-1] == inf for one in series):
            series = [_opened(one, notes) for one in series]
        parts.append(_common_groups(series, notes).assign(**{SEX: sex}))
    return pd.concat(parts, ignore_index=True)


def _edges(counts: pd.Series) -> list[float]:
    return sorted({edge for span in counts.index for edge in span})


def _padded(deaths: pd.Series, people: pd.Series, notes: list[str]) -> pd.Series:
    """Give no deaths to the population's ages that a list of deaths does not reach."""
    low, *_, high = _edges(deaths)
    below = [edge for edge in _edges(people) if edge < low] + [low]
    above = [high] + [edge for edge in _edges(people) if edge > high]
    spans = [span for run in (below, above) for span in pairwise(run)]
    if spans:
        notes.append(f"No death is listed at ages {span_labels(spans)}, so they count as zero.")
    index = pd.MultiIndex.from_tuples(sorted([*deaths.index, *spans]), names=deaths.index.names)
    return deaths.reindex(index, fill_value=0)


def _opened(counts: pd.Series, notes: list[str]) -> pd.Series:
    start, end = counts.index[-1]
    if not _ALMOST_NOBODY <= end < inf:
        return counts
    notes.append(f"Took a table that stops at age {end - 1:g} to have nobody older.")
    spans = [*counts.index[:-1], (start, inf)]
    return counts.set_axis(pd.MultiIndex.from_tuples(spans, names=counts.index.names))


def _common_groups(series: list[pd.Series], notes: list[str]) -> pd.DataFrame:
    """Merge the deaths (first) and the populations to the edges that all of them share."""
    own = _edges(series[0])
    shared = sorted(set(own).intersection(*map(_edges, series[1:])))
    if len(shared) < 2 or (len(shared) == 2 and min(map(len, series)) > 2):
        ours, theirs = (", ".join(f"{e:g}" for e in _edges(s)[:-1][:12]) for s in series[:2])
        raise DataError(
            f"The deaths and the population share no age groups: they start at {ours} and at "
            f"{theirs}. Groups can be merged but not split; find a population in single years."
        )
    # Deaths beyond the population's ages keep their own groups.
    edges = [edge for edge in own if edge in shared or not shared[0] < edge < shared[-1]]
    spans = list(pairwise(edges))

    def totals(counts: pd.Series) -> np.ndarray:
        starts, values = counts.index.get_level_values(START).to_numpy(), counts.to_numpy()
        return np.array([values[(starts >= start) & (starts < end)].sum() for start, end in spans])

    covered = [span for span in spans if shared[0] <= span[0] < shared[-1]]
    people = np.where([span in covered for span in spans], sum(map(totals, series[1:])), np.nan)
    table = pd.DataFrame(spans, columns=[START, END])
    table = table.assign(deaths=totals(series[0]), population=people)
    everywhere = set.intersection(*(set(one.index) for one in series))
    if not everywhere.issuperset(covered):
        labels = [span_labels([span]) for span in covered]
        shown = ", ".join(labels if len(labels) < 7 else [*labels[:2], "...", *labels[-2:]])
        notes.append(
            f"The age groups differ, and were merged to {len(covered)} common groups: {shown}."
        )
    if len(covered) < len(spans):
        outside = span_labels(set(spans) - set(covered))
        notes.append(f"There are deaths without population at ages {outside}.")
    if beyond := [s for s in series[1].index if s[1] <= shared[0] or s[0] >= shared[-1]]:
        notes.append(f"Left out the population at ages {span_labels(beyond)}.")
    return table


def _check_plausible(table: pd.DataFrame) -> None:
    """Refuse more deaths than people. Only among the very old can a year's deaths exceed them."""
    ratio, age = table.deaths / table.population, table[START]
    excess = table[((ratio > 1) & (age < 90)) | ((ratio > 2) & (age < 100) & (table.deaths > 100))]
    if len(excess):
        row = excess.iloc[0]
        group = f"{row[SEX]} {span_labels([(row[START], row[END])])}"
        if row.population == 0:
            raise DataError(f"There are deaths without population at {group}. Correct the 0.")
        raise DataError(
            f"There are more deaths ({row.deaths:,.10g}) than people ({row.population:,.10g}) at "
            f"{group}. The two may be swapped, or the deaths cover many years. If the population "
            f"is in thousands: {hint('population_unit', 1000)}."
        )
