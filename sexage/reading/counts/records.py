"""The form that every layout is brought to: a row for each count, with its sex, age and labels."""

from dataclasses import dataclass

import pandas as pd

# The columns that every record has. A private-use character keeps them apart from a file's own.
_NAMES = ("sex", "age", "measure", "text", "value", "sheet", "line", "heading", "start", "end")
OWN = [f"\ue000{name}" for name in _NAMES]
SEX, AGE, MEASURE, TEXT, VALUE, SHEET, LINE, HEADING, START, END = OWN


@dataclass(frozen=True)
class Records:
    """A file's counts, still as text, and what the file says around them."""

    rows: pd.DataFrame
    titles: str
    footnotes: str
    separator: str
    decimal: str | None  # if the kind of file settles it
    age_name: str  # the file's name for the column of ages
    found: frozenset[str]  # every heading, folded
    headings: list[str]  # the labels, as a message lists them
    line_list: bool


@dataclass(frozen=True)
class Period:
    """The time that some records cover, as far as their labels say."""

    text: str = ""
    years: frozenset[str] = frozenset()
    column: str = ""  # the label that gives the years
    whole: bool = True  # whether each year is covered from its start to its end
    divisible: bool = True  # whether one year can be selected, as none of "2015-2019" can


@dataclass(frozen=True)
class Tally:
    """Deaths or people by sex, first age and end of the group, and where they come from."""

    counts: pd.Series
    period: Period
    selection: dict[str, list[str]]  # the regions, causes and so on that were used, by label
    chosen: list[str]  # the labels that the user selected by
    lines: pd.DataFrame  # the sheet, line and heading of each count used
    lists_all: bool  # whether an age without a row had no deaths


def labels_of(rows: pd.DataFrame) -> list[str]:
    """List the file's own labels, such as the year and the region."""
    return [column for column in rows if column not in OWN]
