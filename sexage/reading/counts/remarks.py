"""Notes on what a tally leaves out or lacks, and its check against the file's own totals."""

import pandas as pd

from sexage.errors import DataError
from sexage.reading.counts import groups
from sexage.reading.counts.dimensions import kind_of
from sexage.reading.counts.records import AGE, END, SEX, START, TEXT, VALUE, labels_of
from sexage.reading.grid import each
from sexage.reading.labels import words as w
from sexage.reading.labels.ages import left_out
from sexage.reading.questions import quoted


def note_lost_slices(rows: pd.DataFrame, kept: pd.DataFrame, notes: list[str]) -> None:
    """Name the years or regions that have totals alone, and so drop out altogether."""
    for name in labels_of(rows):
        if kind_of(rows[name]) in ("time", "region"):
            used = set(kept[name].unique())
            if lost := [label for label in rows[name].unique() if label and label not in used]:
                notes.append(f"Left out {name} = {quoted(lost, 5)}: no counts by sex and age.")


def unknown_note(rows: pd.DataFrame, measure: str, known: float) -> str:
    """Say how many are left out for want of an age or a sex."""
    labels = [*rows[AGE][each(rows[AGE], left_out).notna()].unique()]
    for name in labels_of(rows):
        if w.says(w.SEX, name):
            labels += [*rows[name][rows[SEX] == "unknown"].unique()]
    shown = f" ({quoted(labels, 5)})" if labels else ""
    least = "at least " * int(rows[VALUE].isna().any())
    parts = ", ".join(f"{sex} {n:,.10g}" for sex, n in rows.groupby(SEX)[VALUE].sum().items())
    amount = f"Their {measure}: {least}{rows[VALUE].sum():,.10g} ({parts})."
    if rows[VALUE].isna().all():
        amount = "Their counts are blank or suppressed."
    elif rows[VALUE].sum() >= known:
        amount += " That is so many that they may be totals."
    return f"Left out rows of unknown age or sex{shown}. {amount}"


def note_missing(rows: pd.DataFrame, measure: str, notes: list[str]) -> None:
    """Say where counts are blank or suppressed."""
    missing = rows[rows[VALUE].isna()]
    if len(missing) == len(rows):
        raise DataError(f"Every count of {measure} is blank or suppressed in the rows selected.")
    if len(missing):
        places = [
            f"{sex} {groups.span_labels(zip(part[START], part[END], strict=True))} "
            f"({len(part)} cell{'s' * (len(part) > 1)}; the other cells add up to "
            f"{rows[VALUE][rows[SEX] == sex].sum():,.10g})"
            for sex, part in missing.groupby(SEX)
        ]
        signs = quoted(missing[TEXT], 4)
        notes.append(
            f"Missing or suppressed {measure} ({signs}), not read as zero: {'; '.join(places)}."
        )


def compare_totals(
    counts: pd.Series,
    totals: pd.DataFrame,
    unknown: pd.DataFrame,
    slices: list[str],
    notes: list[str],
) -> None:
    """Check the reading against the file's own totals, where it has one for each slice."""
    rates = each(totals[AGE], lambda age: w.says(w.RATE, age), bool)  # "Age-standardized"
    for sex, part in counts.groupby(SEX):
        own = totals[(totals[SEX] == sex) & ~rates]
        if own.empty or own.duplicated([SEX, *slices]).any():
            continue
        stated = own[VALUE].sum(skipna=False)
        ours = part.sum(skipna=False) + unknown[VALUE][unknown[SEX] == sex].sum()
        if abs(ours - stated) > 0.001 * stated + 0.5:
            notes.append(
                f"Check the file: its {sex} rows add up to {ours:,.10g}, "
                f"but its total says {stated:,.10g}."
            )
