"""Arrange age groups so that they follow one another, with no overlap and no gap."""

from collections.abc import Iterable
from itertools import pairwise, product
from math import inf

import numpy as np
import pandas as pd

from sexage.errors import DataError
from sexage.reading.counts.records import AGE, END, LINE, SEX, START, VALUE
from sexage.reading.grid import each
from sexage.reading.labels import words as w
from sexage.reading.labels.ages import Span, is_bare, is_infant, is_open, read_ages
from sexage.reading.questions import Unexplained, quoted
from sexage.table import age_label


def span_labels(spans: Iterable[Span]) -> str:
    """List age groups in a message, joining those that follow one another."""
    runs: list[list[float]] = []
    for start, end in sorted(set(spans)):
        if runs and runs[-1][1] == start:
            runs[-1][1] = end
        else:
            runs.append([start, end])
    return ", ".join(age_label(start, end - start) for start, end in runs)


def with_spans(rows: pd.DataFrame, measure: str, line_list: bool, notes: list[str]) -> pd.DataFrame:
    """Add the first age of each record's group, and the first age beyond it."""
    spans = read_ages(rows.groupby(AGE, sort=False)[LINE].min().to_dict(), notes)
    if not line_list:
        parts = [label for label in spans if is_infant(label)]
        if parts and any(spans[label] == (0, 1) for label in spans.keys() - parts):
            notes.append(f"Left out {quoted(parts)}, since the first year of life is given whole.")
            rows = rows[~rows[AGE].isin(parts)]
        totals = rows.groupby(AGE)[VALUE].sum().to_dict()
        spans |= _bare_numbers(spans, totals, measure, notes)
        # Two spellings of a group must not pass for two groups.
        spellings = {span: label for label, span in spans.items() if label not in parts}
        same = each(rows[AGE], lambda label: label if label in parts else spellings[spans[label]])
        rows = rows.assign(**{AGE: same})
    starts, ends = np.array([spans[label] for label in rows[AGE]], float).T
    return rows.assign(**{START: starts, END: ends})


def _bare_numbers(
    spans: dict[str, Span], totals: dict[str, float], measure: str, notes: list[str]
) -> dict[str, Span]:
    """Read ages that are numbers alone as single years, or as the starts of groups."""
    bare = {label: span[0] for label, span in spans.items() if is_bare(label)}
    if halves := [label for label in bare if float(w.fold(label).replace(",", ".")) % 1]:
        raise DataError(
            f"The age {halves[0]!r} is not a whole number. Label the groups as '60-64'."
        )
    worded = [span for label, span in spans.items() if label not in bare]
    ages = sorted(set(bare.values()))
    if len(ages) < 2 or any(end < inf and start > 0 for start, end in worded):
        return {}
    steps = np.diff(ages)
    if np.median(steps) > 1:
        if ((steps[1:-1] > steps[:-2]) & (steps[:-2] == steps[2:])).any():  # one long step
            raise DataError(f"There is a gap in the ages, which run {', '.join(map(str, ages))}.")
        if not worded and (steps == 2 * ages[0]).all():
            raise DataError(
                f"The ages {ages[0]}, {ages[1]}, ... could be the middles of groups or their "
                "starts. Label the groups as '60-69'."
            )
        top = min((start for start, end in worded if end == inf and start > ages[-1]), default=inf)
        ends = dict(zip(ages, [*ages[1:], top], strict=True))
        notes.append(
            f"Read the ages {ages[0]}, {ages[1]}, ..., {ages[-1]} as the starts of groups."
        )
        return {label: (age, ends[age]) for label, age in bare.items()}
    before, last = (sum(totals[k] for k in bare if bare[k] == age) for age in ages[-2:])
    # Counts fall with age at the top, though deaths do so only beyond about 90.
    rise = 1.5 if measure == "deaths" and ages[-1] < 95 else 1
    if ages[-1] >= 65 and last > rise * before and not any(end == inf for _, end in worded):
        notes.append(
            f"Read the last age as {ages[-1]}+, since its count exceeds that at {ages[-2]}."
        )
        return {label: (age, inf) for label, age in bare.items() if age == ages[-1]}
    return {}


def opened_after_last_count(
    rows: pd.DataFrame, slices: list[str], notes: list[str]
) -> pd.DataFrame:
    """Start an open group that names no age where the counts stop, as Eurostat means it."""
    unnamed = each(rows[AGE], is_open, bool)
    known = rows[~unnamed & rows[VALUE].notna() & (rows[END] < inf)]
    if not rows[VALUE][unnamed].notna().any() or known.empty:
        return rows
    ends = known.groupby([SEX, *slices])[END].max()
    top = ends.min()
    if top >= rows[START][unnamed].min():
        return rows
    notes.append(f"The open group starts at {top:g}, since some counts by age stop there.")
    own_end = rows[[SEX, *slices]].join(ends, on=[SEX, *slices])[END]
    inside = unnamed | ((rows[START] >= top) & (rows[END] < inf))
    return rows.assign(**{
        VALUE: rows[VALUE].mask(inside & ~unnamed & (rows[START] >= own_end), 0),
        START: rows[START].mask(inside, top),
        END: rows[END].mask(inside, inf),
    })  # fmt: skip


def sums_by_group(rows: pd.DataFrame, keys: list[str]) -> pd.Series:
    """Add up the counts that share these keys. A sum that takes in a missing count is missing."""
    cells = rows.groupby(keys)[VALUE]
    return cells.sum().where(cells.count() == cells.size())


def without_overlaps(rows: pd.DataFrame, slices: list[str], notes: list[str]) -> pd.DataFrame:
    """Keep, for each sex, the finest run of groups that covers every age once."""
    kept = []
    for _, part in rows.groupby(SEX, sort=False):
        spans = sorted(set(zip(part[START], part[END], strict=True)))
        if all(a[1] <= b[0] for a, b in pairwise(spans)):
            kept.append(part)
            continue
        sums = sums_by_group(part, [START, END])
        run = _finest_run(_without_empty_top(sums))
        inside = pd.MultiIndex.from_frame(part[[START, END]]).isin(run)
        if slices and (part.assign(n=inside).groupby(slices).n.sum() < len(run)).any():
            raise DataError(
                f"The age groups differ from one {quoted(slices)} to another. Select one."
            )
        _refuse_parts_above_their_whole(part, sums, run)
        overlapping = part[~inside].sort_values([START, END])[AGE]
        notes.append(f"Left out the groups that overlap others: {quoted(overlapping)}.")
        kept.append(part[inside])
    return pd.concat(kept)


def _refuse_parts_above_their_whole(rows: pd.DataFrame, sums: pd.Series, run: list[Span]) -> None:
    """Refuse to keep a group in place of one within it that has a far larger count."""
    for whole, part in product(run, sums.index.difference(run)):
        within = whole[0] <= part[0] and part[1] <= whole[1]
        if within and sums[part] > 1.1 * sums[whole] + 5:  # counts may be rounded one by one
            labels = rows.groupby([START, END])[AGE].first()
            raise Unexplained(
                f"The ages {labels[whole]!r} take in {labels[part]!r} but have a smaller count, so "
                "a label or a count is wrong or misread."
            )


def _without_empty_top(sums: pd.Series) -> list[Span]:
    """Prefer an open group to its parts if they all lack counts, as in a table's earlier years."""
    spans, known = list(sums.index), list(sums.dropna().index)
    top = max((start for start, _ in known), default=0)
    alone = [span for span in known if span[0] == top] == [(top, inf)]
    if not alone or top not in {end for _, end in spans}:
        return spans
    return [span for span in spans if span[0] < top or span in known]


def _finest_run(spans: list[Span]) -> list[Span]:
    best: dict[float, list[Span]] = {spans[0][0]: []}
    for start, end in spans:
        if start in best and len(best[start]) >= len(best.get(end, [])):
            best[end] = [*best[start], (start, end)]
    top = max(end for _, end in spans)
    if top not in best:
        labels = [age_label(start, end - start) for start, end in spans]
        raise Unexplained(
            f"The age groups overlap, and no choice of them covers every age once: "
            f"{quoted(labels, 25)}. They break off at age {max(best):g}, so a label there "
            "may be wrong or misread."
        )
    run = best[top]
    # Dropping a group from a gapped run of finer ones would pass a total off as the table.
    if len(spans) > 3 * len(run):
        finer = [a for a in spans if not any(b != a and a[0] <= b[0] < b[1] <= a[1] for b in spans)]
        if gaps := gaps_in(finer):
            raise DataError(f"There is a gap in the ages: no row for {span_labels(gaps)}. Add it.")
    return run


def gaps_in(spans: list[Span]) -> list[Span]:
    """List the ages that lie between sorted groups."""
    return [(a[1], b[0]) for a, b in pairwise(spans) if a[1] < b[0]]


def completed(counts: pd.Series, absent: float | None, notes: list[str]) -> pd.Series:
    """Give each sex every age that the file covers. `absent` fills a gap; None refuses it."""
    everyone = sorted(set(counts.index.droplevel(SEX)))
    low, high = everyone[0][0], max(end for _, end in everyone)
    added = []
    for sex, part in counts.groupby(SEX):
        spans = sorted(part.index.droplevel(SEX))
        gaps = gaps_in([(-1, low), *spans, (high, inf)])
        if gaps and absent is None:
            cut = " The file may have been cut short." * (gaps[-1][1] == high)
            raise DataError(
                f"There is a gap in the ages: no row for {sex} {span_labels(gaps)}.{cut} Add it, "
                "with 0 if there were none, or with an empty cell if the count is not known."
            )
        single = np.median([end - start for start, end in everyone]) == 1
        for start, end in gaps:
            inner = {edge for span in everyone for edge in span if start < edge < end}
            inner |= set(np.arange(start, end)) if single and end < inf else set()
            edges = sorted({start, end, *inner})
            added += [(sex, *span) for span in pairwise(edges)]
    if added and absent != 0:
        notes.append(f"No row for ages {span_labels(row[1:] for row in added)}: left as missing.")
    index = pd.MultiIndex.from_tuples(sorted([*counts.index, *added]), names=counts.index.names)
    return counts.reindex(index, fill_value=absent) if added else counts
