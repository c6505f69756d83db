"""Read deaths and population from files as statistics offices publish them.

Guessing a layout and using one are separate steps, joined by a ``plan``:

- ``cells/`` opens any file as a ``grid`` of text.
- ``labels/`` reads one cell as an age, a sex, a period or a number.
- ``layout/`` guesses which cells hold what, and writes that into the plan.
- ``counts/`` follows the plan to records, and selects, adds up and merges them.

A ``recipe`` is a plan in TOML. ``attempt`` runs the stages once, and ``inquiry`` repeats that until
it has all the ``questions``. ``pyramid`` tells people from deaths where no word does. ``account``
says what was read, and ``usable`` trims a finished table for fitting.
"""

import inspect
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias

import pandas as pd

from sexage.errors import DataError, DataWarning
from sexage.reading.inquiry import Reading, inquire

Source: TypeAlias = str | os.PathLike[str] | pd.DataFrame
Names = str | int | Iterable[str | int] | None


def read_table(
    path: Source,
    population: Source | None = None,
    where: Mapping[str, Any] | None = None,
    *,
    sum_over: Names = None,
    sheet: Names = None,
    age: Names = None,
    sex: Names = None,
    deaths: str | None = None,
    population_column: str | None = None,
    male: Names = None,
    female: Names = None,
    counts: str | None = None,
    line_list: bool = False,
    decimal: str | None = None,
    dash: str | None = None,
    encoding: str | None = None,
    population_unit: float | None = None,
    population_where: Mapping[str, Any] | None = None,
    population_sheet: Names = None,
    population_sum_over: Names = None,
    recipe: str | os.PathLike[str] | Mapping[str, Any] | None = None,
    population_alone: bool = False,
) -> pd.DataFrame:
    """Read deaths and population by sex and age from a text file, a workbook or a Stata file.

    Most files need no more than `population` and `where`. Where a file leaves something open,
    the error lists it all and ends in the call to make next. Whatever is left out, summed, merged
    or inferred is reported as a :class:`~sexage.DataWarning`.

    Parameters
    ----------
    path : path or DataFrame
        A table of counts, or a list with a row for each death. At most 250 MB of text, or a
        workbook of 100 MB once unpacked.
    population : path or DataFrame, optional
        A second file with the population. The two are merged to the age groups they share.
    where : dict, optional
        The value, or list of values, to keep in each column: ``{"Year": 2019}``. It applies to
        each file that has the column. "Year" also selects from a column of dates.
    sum_over : str or list, optional
        Columns whose values are known not to overlap, so that their rows may be added up. It
        applies to the population file only for a column that the deaths lack.
    sheet : str or list, optional
        The workbook's sheet, or several that each hold a part of the table; or a file in a zip.
    age, sex : str or list, optional
        The columns of ages and of sexes. Give both names if the two files differ.
    deaths, population_column : str, optional
        The column of deaths, and that of the population.
    male, female : str or list, optional
        The codes in the sex column, such as 1 and 2, or the names of each sex's column.
    counts : {"deaths", "population"}, optional
        What `path` counts, if its headings do not say.
    line_list : bool
        Count each row of `path` as one death, whatever its columns hold.
    decimal : {".", ","}, optional
        The decimal mark of the counts. The other one then marks thousands.
    dash : {"zero", "missing"}, optional
        What "-" means. By default it is zero only if the file shows that it is.
    encoding : str, optional
        The encoding of text that is not Unicode, such as "cp1250".
    population_unit : float, optional
        The people that one unit stands for: 1000 for a population in thousands.
    population_where : dict, optional
        Takes the place of `where` for the population file.
    population_sheet, population_sum_over : str or list, optional
        `sheet` and `sum_over` for the population file.
    recipe : path or dict, optional
        A TOML recipe that gives the cells and what their labels mean, or the same as a dict.
        The other arguments overrule its settings.
    population_alone : bool
        Return only the population, in its own age groups. Where those are narrower than the
        deaths', :func:`sexage.fit` can use them as its `population`.

    Returns
    -------
    DataFrame
        ``sex``, ``age_start`` and ``age_width`` (in years; ``inf`` for the open group), ``deaths``
        and ``population``. A count that is suppressed, or in neither file, is NaN.
        ``attrs["statement"]`` gives the selection, the period and the totals by sex.

    Raises
    ------
    DataError
        If a file cannot be read with certainty. The message names the file, the cause and the cure.
    """
    reading = examine(**locals())
    if reading.table is None:
        raise DataError(reading.refusal())
    for note in reading.notes:
        warnings.warn(note, DataWarning, stacklevel=2)
    return reading.table


def examine(
    path: Source,
    population: Source | None = None,
    where: Mapping[str, Any] | None = None,
    **arguments: Any,
) -> Reading:
    """Read as :func:`sexage.read_table` does, but return what was found, even on a refusal.

    Parameters
    ----------
    path, population, where, **arguments
        As in :func:`sexage.read_table`.

    Returns
    -------
    Reading
        The table and its notes, or all that is open; the explanation; and the plan as a recipe.

    Raises
    ------
    DataError
        If an argument or the recipe is itself at fault.
    """
    if unknown := arguments.keys() - inspect.signature(read_table).parameters.keys():
        raise TypeError(f"examine() got an unexpected keyword argument {min(unknown)!r}")
    alone = arguments.pop("population_alone", False)
    # An iterator would be spent by the first pass.
    lasting = {k: list(v) if isinstance(v, Iterator) else v for k, v in arguments.items()}
    return inquire(path, population, {"where": where} | lasting, alone)
