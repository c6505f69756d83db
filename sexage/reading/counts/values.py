"""Settle what the numbers are: deaths or people, counts or rates, units or thousands."""

from itertools import product

import numpy as np
import pandas as pd

from sexage.errors import DataError
from sexage.reading.counts.records import (
    AGE,
    HEADING,
    LINE,
    MEASURE,
    SEX,
    TEXT,
    VALUE,
    Records,
    labels_of,
)
from sexage.reading.grid import each
from sexage.reading.labels import words as w
from sexage.reading.labels.ages import left_out
from sexage.reading.labels.numbers import NO_VALUE, dash_is_zero, decimal_mark, is_dash, to_number
from sexage.reading.labels.sexes import sex_of_word
from sexage.reading.plan import Plan
from sexage.reading.pyramid import is_pyramid
from sexage.reading.questions import Blank, hint, quoted

_NOT_WHOLE = "Some numbers are not whole. Check that they are counts, and not rates."


def with_numbers(records: Records, plan: Plan, notes: list[str]) -> pd.DataFrame:
    """Add each record's number. A senseless cell gets -inf, to be refused if it is used."""
    rows = records.rows
    decimal = plan.decimal or records.decimal
    decimal = decimal or decimal_mark(rows[TEXT].unique(), records.separator, notes)

    def number(text: str) -> float:
        value = to_number(text, decimal)
        return -np.inf if value is None else value

    return rows.assign(**{VALUE: each(rows[TEXT], number, float)})


def split_measures(rows: pd.DataFrame) -> pd.DataFrame:
    """Take the measure from a column that says, row by row, "Deaths" or "Population"."""
    if set(rows[MEASURE]) == {"counts"}:
        for label in labels_of(rows):
            values = rows[label].unique()
            if len(values) == 2 and set(map(w.measure_in, values)) == set(w.MEASURES):
                return rows.assign(**{MEASURE: each(rows[label], w.measure_in)}).drop(columns=label)
    return rows


def checked(rows: pd.DataFrame, records: Records, plan: Plan, notes: list[str]) -> pd.DataFrame:
    """Refuse what is not a count, and read dashes as the file or the user explains them."""
    if records.line_list:
        return rows  # the counts are our own
    ages = rows[each(rows[AGE], left_out) != "total"]
    bad = ages[(ages[VALUE] < 0) | np.isinf(ages[VALUE])]
    if (formulas := ages[LINE][ages[TEXT] == NO_VALUE]).size:
        raise DataError(
            f"Its formulas hold no values, as on line {formulas.iloc[0]}. Open it in a spreadsheet "
            "and save it again, so that they are worked out."
        )
    if len(bad):
        cell = bad.iloc[0]
        fault = "is negative" if np.isfinite(cell[VALUE]) else "is not a count"
        raise DataError(
            f"{quoted([cell[TEXT]])} on line {cell[LINE]}, under {cell[HEADING]!r}, {fault}. "
            "Correct it, or empty the cell to mark it as missing."
        )
    dashes = each(rows[TEXT], is_dash, bool)
    if dashes.any():
        context = " ".join([records.titles, records.footnotes, *records.found])
        if plan.dash == "zero" or (plan.dash is None and dash_is_zero(context)):
            rows = rows.assign(**{VALUE: rows[VALUE].mask(dashes, 0)})
            notes.append("Read '-' as zero.")
        elif plan.dash is None:
            notes.append(f"Read '-' as missing. If it means none: {hint('dash', 'zero')}.")
    if len(ages):
        _refuse_rates(ages, records, plan)
    if rows[MEASURE].iloc[0] == "deaths" and _fractional(rows):
        notes.append(_NOT_WHOLE)
    return rows.assign(**{VALUE: rows[VALUE].mask(np.isinf(rows[VALUE]))})


def _fractional(rows: pd.DataFrame) -> bool:
    ages = each(rows[AGE], left_out).isna() & np.isfinite(rows[VALUE])
    return bool((rows[VALUE][ages] % 1 > 0).any())


def _descriptions(rows: pd.DataFrame, unit_only: bool = False) -> list[str]:
    """List the labels that all rows share and that may say what is counted."""
    names = [n for n in labels_of(rows) if not w.says((w.TIME, w.PLACE), n)]
    names = [n for n in names if w.says(w.SUBJECT, n) or not (unit_only or "note" in w.words(n))]
    return [rows[name].iloc[0] for name in names if rows[name].nunique() == 1]


def _refuse_rates(rows: pd.DataFrame, records: Records, plan: Plan) -> None:
    if plan.counts:
        return
    fractional = _fractional(rows)
    unnamed = rows[MEASURE].iloc[0] == "counts"
    said = _descriptions(rows, unit_only=not unnamed)
    if fractional or (unnamed and not w.says(w.NUMBER, records.titles)):
        said += records.titles.splitlines() + list(rows[HEADING].unique()[:1])
    evidence = [f"it says {quoted([text])}" for text in said if w.says(w.RATE, text)]
    by_sex = rows.groupby(SEX)[VALUE].sum()
    sums = [by_sex, pd.Series([by_sex.drop("both", errors="ignore").sum()])]
    for whole in (1, 100):
        if fractional and any(np.allclose(total, whole, rtol=0.005) for total in sums):
            evidence.append(f"they add up to {whole}")
    if evidence:
        measure = "population" if rows[MEASURE].iloc[0] == "population" else "deaths"
        raise DataError(
            f"The numbers seem to be rates or percentages, since {evidence[0]}. Counts are needed. "
            f"If they are counts after all: {hint('counts', measure)}."
        )


def name_measure(
    rows: pd.DataFrame, records: Records, file: str, plan: Plan, notes: list[str]
) -> str:
    """Decide whether counts under a heading such as "Value" or "Male" are deaths or people."""
    if plan.counts:
        return plan.counts
    beside_people = "population" in set(records.rows[MEASURE])
    _refuse_other_events(rows, records, file, beside_people, plan)
    if beside_people:
        notes.append(f"Read {rows[HEADING].iloc[0]!r} as the deaths.")
        return "deaths"
    sexes = [n for n in labels_of(rows) if any(map(sex_of_word, rows[n].unique()[:5]))]
    sources = [" ".join(_descriptions(rows)), records.titles]
    sources += [" ".join(rows[n].unique()[:200]) for n in (AGE, *sexes)]
    said = next(filter(None, map(w.measure_in, sources)), None)
    if not said and _fractional(rows):
        notes.append(_NOT_WHOLE)
    if plan.second and said == "deaths":
        raise DataError("It says that it holds deaths, but was given as the population.")
    if plan.second or said:
        return "population" if plan.second else str(said)
    if plan.paired and w.measure_in(file) != "population":
        return "deaths"
    measure = w.measure_in(file) or _by_shape(rows)
    other = "deaths" if measure == "population" else "population"
    notes.append(
        f"No heading says what is counted. From the {'name' if w.measure_in(file) else 'numbers'} "
        f"it was taken to be {measure}; if not: {hint('counts', other)}."
    )
    return measure


def _by_shape(rows: pd.DataFrame) -> str:
    totals = rows.groupby(AGE, sort=False)[VALUE].sum(min_count=1)
    return "population" if is_pyramid(totals.to_dict().items()) else "deaths"


def _refuse_other_events(
    rows: pd.DataFrame, records: Records, file: str, beside: bool, plan: Plan
) -> None:
    """Refuse unnamed counts if the file speaks of births, cases or the like, and not of ours."""
    texts = [*_descriptions(rows), records.age_name, *records.titles.splitlines()]
    ours = w.DEATHS if beside else (w.DEATHS, w.POPULATION)  # `beside` a column of people
    other = next((text for text in [*texts, file] if w.says(w.OTHER_EVENT, text)), None)
    if other == file:  # a file's name can answer for itself, but not for what the file says
        texts.append(file)
    if other and not any(w.says(ours, text) for text in texts):
        cure = ("population_column", Blank("COLUMN")) if plan.second else ("counts", Blank("WHICH"))
        raise DataError(
            f"The numbers seem to be neither deaths nor population, since it says "
            f"{quoted([other])}. If they are one of the two after all: {hint(*cure)}."
        )


def in_units(
    rows: pd.DataFrame, measure: str, records: Records, plan: Plan, notes: list[str]
) -> pd.DataFrame:
    """Multiply counts that are given in thousands or millions."""
    if records.line_list:
        return rows
    said = [*rows[HEADING].unique()[:1], *_descriptions(rows, unit_only=True)]
    if measure == "population" or records.rows[MEASURE].nunique() == 1:
        said += [t for t in records.titles.splitlines() if w.measure_in(t) in (measure, None)]
    said += [t for t in records.footnotes.splitlines() if w.measure_in(t) == measure]
    units = {}  # by the evidence for each, the best first
    for name in labels_of(rows):  # SDMX gives a power of ten
        powers = set(rows[name].unique()) if w.words(name).startswith("unit mult") else set()
        if len(powers) == 1 and (power := powers.pop()[:1]) in ("3", "6"):
            units[f"{name!r} says"] = 10 ** int(power)
    for (size, words), text in product({10**3: w.THOUSANDS, 10**6: w.MILLIONS}.items(), said):
        if w.says(words, text) and not w.says(w.RATE, text):
            units.setdefault(f"it says {quoted([text])}", size)
    unit = plan.population_unit if measure == "population" else None
    if units and not unit:
        evidence, unit = next(iter(units.items()))
        notes.append(f"Multiplied the {measure} by {unit:,}, as {evidence}.")
    return rows.assign(**{VALUE: rows[VALUE] * (unit or 1)})
