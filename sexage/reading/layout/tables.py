"""Plan one table: its rows, its columns of counts, and where each of their labels is written."""

from collections import defaultdict

import pandas as pd

from sexage.errors import DataError
from sexage.reading.grid import Grid, filled_down, joined, spread
from sexage.reading.labels import words as w
from sexage.reading.labels.ages import is_age_like
from sexage.reading.labels.sexes import sex_mentioned, sex_of_word
from sexage.reading.layout import columns, rows
from sexage.reading.layout.columns import CountColumn
from sexage.reading.layout.header import Header, titled_age
from sexage.reading.layout.lists import is_line_list, plan_list
from sexage.reading.layout.measures import choose_columns
from sexage.reading.plan import END, MEASURES, Plan, Source, Table, runs_of, under
from sexage.reading.questions import Unexplained, quoted

Meanings = defaultdict[str, dict[str, str]]


def plan_table(
    grid: Grid, header: Header, plan: Plan, meanings: Meanings, notes: list[str]
) -> tuple[Table, int | None]:
    """Plan the table under a header, and give the line at which another begins, if one does."""
    sex = columns.sex_column(header, plan)
    numeric = columns.describe(header, columns.count_positions(header, sex, plan), plan)
    named = plan.deaths or plan.population_column or plan.second
    if plan.line_list or (not named and is_line_list(header, numeric, sex)):
        return plan_list(grid, header, sex, plan), None
    chosen = choose_columns(header, numeric, plan, notes)
    counts = [column.position for column in chosen]
    cells = grid.whole.cells.loc[header.lines[-1] + 1 :]
    cells = cells.reindex(columns=header.columns, fill_value="")
    end = rows.end_of_table(cells, header, counts)
    cells = cells.loc[:end]
    data = rows.data_rows(cells, header, counts)
    if not data.any():
        raise DataError("There are no counts below the header.")

    labels = _header_labels(header, chosen, meanings)
    own = {"sex": None if "sex" in labels else sex, "age": header.age}
    places = {name: n for name, n in own.items() if n is not None}
    places |= {} if header.age is None else rows.age_bound(cells[data], header)
    # A column of numbers under an unknown name may be a label, such as a district's number.
    running = {c.position for c in numeric if w.says(w.CUMULATIVE, c.name)}
    measured = {c.position for c in numeric if c.measure != "other"} | running
    age_name = "" if header.age is None else header.lowest(header.age)
    for n, name in columns.label_names(header, [*measured, *counts]).items():
        if n in places.values():
            continue
        if not age_name or header.lowest(n) != age_name:
            reserved = name in (*labels, "sex", "age", "age_width", "age_end")
            places[f"{name} {n + 1}" if reserved else name] = n
        elif (cells[n] != cells[header.age])[data].any():
            raise Unexplained("Tables with different ages stand side by side.")
    labels |= places

    fill = _merged_columns(cells, data, header, places, min(counts), notes)
    labels |= _block_labels(grid.name, fill, cells, data, header, counts, labels, meanings)
    roles = {m: [c.position for c in chosen if c.measure == m] for m in MEASURES}
    roles = {measure: positions for measure, positions in roles.items() if positions}
    runs = runs_of(cells.index[data], cells.index)
    if end is None and data.iloc[-1]:
        runs[-1] = (runs[-1][0], END)
    return Table(grid.name, header.lines, runs, roles | {"fill": fill}, labels), end and end + 1


def _header_labels(
    header: Header, chosen: list[CountColumn], meanings: Meanings
) -> dict[str, Source]:
    """Give the header's rows that hold each label, and explain the headings that hold more."""
    levels, labels = spread(header.levels), {}
    for name in dict.fromkeys(name for column in chosen for name in column.said):
        said = [column.said.get(name, (None, "both" if name == "sex" else "")) for column in chosen]
        values = [value for _, value in said]
        if name == "sex" and not {"male", "female"} & set(values):
            continue
        if name.startswith("heading"):  # it is a label only where it tells columns apart
            rest = [(c.measure, *(v for k, v in c.said.items() if k != name)) for c in chosen]
            pairs = {(c.measure, c.sex, v) for c, v in zip(chosen, values, strict=True)}
            if len(set(rest)) == len(rest) and len(pairs) == len({p[:2] for p in pairs}):
                continue
        depths = sorted({depth for depth, _ in said if depth is not None})
        labels[name] = [header.lines[depth] for depth in depths]
        for column, value in zip(chosen, values, strict=True):
            text = joined(levels[depth][column.position] for depth in depths)
            if value != (sex_of_word(text) if name == "sex" else text):
                meanings[name][text] = value
    return dict(labels)


def _merged_columns(
    cells: pd.DataFrame,
    data: pd.Series,
    header: Header,
    places: dict[str, int],
    first: int,
    notes: list[str],
) -> list[int]:
    """List the columns whose empty cells repeat the label above them."""
    fill = []
    if header.age is not None:  # a row of units may stand above the first age
        data = data & (cells[header.age] != "").where(data, False).cummax()
    for name, n in places.items():
        column = cells[n][data].copy()
        if (column != "").any() and column.iloc[0] == "":  # a heading may give the first label
            before = cells[n].loc[: column.index[0]]
            column.iloc[0] = "".join(before[before != ""].iloc[-1:])
        if not name.startswith("age_") and rows.is_merged(column, n < first or name == "sex"):
            fill.append(n)
    if fill:
        names = quoted(name for name, n in places.items() if n in fill)
        notes.append(f"Read each empty cell of {names} as the label above it.")
    return sorted(fill)


def _block_labels(
    sheet: str,
    fill: list[int],
    cells: pd.DataFrame,
    data: pd.Series,
    header: Header,
    counts: list[int],
    labels: dict[str, Source],
    meanings: Meanings,
) -> dict[str, Source]:
    """Give the labels that the sheet's name, its titles and the headings above blocks add."""
    lines = cells.index[data]
    other = cells[~data & (cells.index < lines[-1])].copy()
    repeated = rows.repeats(other, header, counts).any(axis=1)
    other.loc[repeated, header.columns[min(counts) :]] = ""
    between = {line: list(filter(None, row)) for line, *row in other.itertuples(name=None)}
    found: dict[str, Source] = {}
    if "age" not in labels:
        found["age"] = {0: titled_age(sheet, header.titles) or ""}
    if "sex" not in labels:
        ages = cells[header.age][data] if header.age is not None else pd.Series([])
        # A sex in place of an age heads a block, and its counts are the block's total.
        named = [age for age in ages.unique() if sex_of_word(age) and not is_age_like(age)]
        meanings["age"] |= dict.fromkeys(named, "total")
        totals = {line: [age] for line, age in ages[ages.isin(named)].items()}
        above = [" ".join(row) for row in header.titles] + header.cells(0)
        sexes = rows.sex_blocks(above, dict(sorted((between | totals).items())))
        if set(sexes.values()) == {"both"}:
            sexes = {0: sex_of_word(sheet) or sex_mentioned(sheet) or "both"}
        found["sex"] = sexes

    def is_heading(row: list[str]) -> bool:
        text = " ".join(row)
        return bool(row) and not (sex_of_word(text) or w.says(w.AGE, text) and len(text) < 40)

    headings = {n: row for n, row in between.items() if is_heading(row) and not repeated[n]}
    keys = filled_down(cells, fill).loc[data, [n for n in labels.values() if isinstance(n, int)]]
    if isinstance(blocks := found.get("sex"), dict):
        keys["sex"] = under(blocks, lines)
    if headings and keys.duplicated().any():  # or else they only divide up one table
        if min(headings) > lines[0]:
            titles = [list(filter(None, row)) for row in header.titles]
            headings = {0: next(filter(is_heading, titles[::-1]), [""])} | headings
        name, texts = rows.other_blocks(headings)
        found["heading" if name in labels else name] = texts
    return found
