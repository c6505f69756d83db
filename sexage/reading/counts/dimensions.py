"""The labels that tell records apart: what kind each is, and the period that they cover."""

import re
from collections.abc import Collection

import pandas as pd

from sexage.reading.counts.records import AGE, SEX, Period, labels_of
from sexage.reading.grid import each
from sexage.reading.labels import words as w
from sexage.reading.labels.periods import is_period, is_year, month_number, orders, years_in


def kind_of(column: pd.Series) -> str:
    """Say whether a label is a "time", a "region", a "subject" (cause or unit) or "other"."""
    name = str(column.name)
    if w.says((w.AGE, w.SEX), name) or re.search("birth|source", w.words(name)):
        return "other"
    if w.says(w.TIME, name):
        values = column.unique()[:50]
        dated = [any(map(str.isdecimal, v)) or bool(month_number(w.fold(v))) for v in values]
        return "time" if sum(dated) >= len(values) / 2 else "other"
    if w.says((w.SUBJECT, w.COUNTRY), name):
        return "subject"
    if w.says(w.REGION, name):
        return "region"
    return "time" if all(map(is_period, column.unique()[:50])) else "other"


def times_of(rows: pd.DataFrame) -> list[str]:
    """List the labels that say when the counts were, and not when they were published."""
    return [n for n in labels_of(rows) if kind_of(rows[n]) == "time" and not w.says(w.EDITION, n)]


def year_column(rows: pd.DataFrame) -> str:
    """Name the label that gives each record's year, if one does."""

    def dated(name: str) -> tuple[bool, float]:
        labels = rows[name].unique()
        return all(map(is_year, labels)), sum(map(bool, map(years_in, labels))) / len(labels)

    return max((name for name in times_of(rows) if dated(name)[1]), key=dated, default="")


def years_of(column: pd.Series) -> pd.Series:
    """Give the year of each label, or the years of a span, as in "2015 2016 2017"."""

    def spelled_out(label: str) -> str:
        years = list(map(int, years_in(label)))
        return " ".join(map(str, range(min(years), max(years) + 1))) if years else ""

    return each(column, spelled_out)


def spanned(years: Collection[str]) -> str:
    """Write years as "2019", "2015 to 2019" or "2015, 2019"."""
    first, last = min(years), max(years)
    unbroken = len(years) > 2 and int(last) - int(first) + 1 == len(years)
    return f"{first} to {last}" if unbroken else ", ".join(sorted(years))


def period_of(rows: pd.DataFrame) -> Period:
    """Describe the period of some records."""
    column, periods = year_column(rows), rows[times_of(rows)].drop_duplicates()
    texts = []
    for name in sorted(periods, key=lambda name: name != column)[:2]:
        labels = [label for label in periods[name].unique() if label]
        if labels and all(map(is_year, labels)):
            own = {label[:4] for label in labels}
            texts.append(spanned(own) + f" ({len(own)} years)" * (len(own) > 1))
        elif labels:
            order = orders([(label,) for label in labels])[0]
            ends = " to ".join(dict.fromkeys(labels[n] for n in (order[0], order[-1])))
            texts.append(f"{name} {ends}" + f" ({len(labels):,} in all)" * (len(labels) > 1))
    text = ", ".join(dict.fromkeys(texts))
    if not column:
        return Period(text)
    sizes = years_of(periods[column]).value_counts().drop("", errors="ignore")
    if sizes.max() >= 50:
        sizes = sizes[sizes > 1]  # the first or last week may be dated in another year
    parts = [name for name in periods if not all(map(is_year, periods[name].unique()))]
    words = w.words(" ".join([*parts, *periods[parts].iloc[0]]))
    weekly = re.search(r"\b(k?w|sm|week\w*)\b|woche", words)
    quarterly = re.search(r"\bq|kvar|trim", words)
    full = (52, 53, 54, 365, 366) if weekly else (4, 12) if quarterly else (12, 52, 53, 365, 366)
    whole = not parts or sizes.isin(full).all() or all(span.count(" ") > 1 for span in sizes.index)
    years = frozenset(year for label in sizes.index for year in label.split())
    return Period(text, years, column, bool(whole), years <= set(sizes.index))


def dimensions_of(rows: pd.DataFrame, allowed: Collection[str | None]) -> list[str]:
    """List the columns that tell the rows apart, without flags, remarks and twins such as codes."""
    sizes = {name: size for name in labels_of(rows) if (size := rows[name].nunique()) > 1}
    kinds = {name: kind_of(rows[name]) for name in sizes}
    kept = list(sizes)

    def rank(name: str) -> tuple[int, bool, str]:
        return sizes[name], w.says((w.CODE, w.IDENTIFIER), name) or name.isupper(), name

    for name in sorted(set(sizes) - set(allowed), key=rank, reverse=True):
        rest = [other for other in kept if other != name]
        if kinds[name] == "other":
            spare = not rows.duplicated([SEX, AGE, *rest]).any()
        else:
            peers = [o for o in rest if kinds[o] == kinds[name] or o in allowed]
            # A year that follows from the week stays, in case a blank shows a total.
            peers = [p for p in peers if kinds[name] != "time" or sizes[p] == sizes[name]]
            spare = any(len(rows.drop_duplicates([p, name])) == sizes[p] for p in peers)
        if spare:
            kept = rest
    return kept
