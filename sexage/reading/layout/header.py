"""Find the ages in a grid, and from them where the header ends and the counts begin."""

from dataclasses import dataclass

from sexage.errors import DataError
from sexage.reading.grid import Grid, padded
from sexage.reading.labels import words as w
from sexage.reading.labels.ages import NUMBERED, is_age_like, is_bare, readings
from sexage.reading.labels.numbers import digits, is_count_like, is_numeric
from sexage.reading.labels.periods import is_period
from sexage.reading.labels.sexes import SEX_WORDS, sex_of_word
from sexage.reading.plan import Plan
from sexage.reading.questions import Blank, Question, Unexplained, quoted

_SEARCHED = 100  # rows in which the header must begin
Rows = list[list[str]]


@dataclass(frozen=True)
class Header:
    """Where a table lies in its grid."""

    titles: Rows  # the rows above the header
    levels: Rows  # the rows of the header, top first
    lines: list[int]  # of the levels
    age: int | None  # the column of ages, unless they are in the header or in a title
    sample: Rows  # the first rows of data

    @property
    def columns(self) -> range:
        """Give the positions of all the columns."""
        return range(len(self.levels[0]))

    def lowest(self, column: int) -> str:
        """Give the heading nearest to a column's values, if it has one."""
        return "".join(self.cells(column)[-1:])

    def cells(self, column: int) -> list[str]:
        """List the header's cells above a column."""
        return [level[column] for level in self.levels if level[column]]

    def name(self, column: int) -> str:
        """Name a column by the cells above it."""
        return " ".join(dict.fromkeys(self.cells(column)))

    def values(self, column: int) -> list[str]:
        """List the first values of a column, without the blanks."""
        return [row[column] for row in self.sample if row[column]]


def find_header(grid: Grid, plan: Plan, coded: bool = True) -> Header:
    """Locate the table. Its ages run down a column or across a row, or a title names one.

    With `coded`, a column that is headed as ages will do even if none of them can be read.
    """
    rows = padded(grid.head)
    width = max(map(len, rows), default=0)
    down = _ages_down(rows, plan)
    across = next((n for n, row in enumerate(rows[:_SEARCHED]) if _has_ages_across(row)), None)
    titled = None if down or across is not None else _below_an_age(grid.name, rows)
    if coded and not down and across is None and not titled:
        down = _coded_ages(rows, plan)
    age = named = None
    if down and (across is None or down[2] < across):
        age, named, first = down
        sample = [row for row in rows[first:] if is_age_like(row[age])]
        sample = sample if readings(rows[first][age]) else [r for r in rows[first:] if r[age]]
        counts = [n for n in range(width) if n != age and is_numeric([row[n] for row in sample])]
        right = [n for n in counts if n > age]  # numbers to the left are mostly years or codes
        last = _last_heading(rows[:first], right or counts, age, named)
    elif across is not None:
        counts = [n for n, c in enumerate(rows[across]) if age_in_heading(c) or NUMBERED.match(c)]
        counts = [n for n in range(counts[0], width) if n in counts or not rows[across][n]]
        below = (n for n in range(across + 1, len(rows)) if not _repeats_periods(rows[n], counts))
        first = next((n for n in below if any(digits(rows[n][c]) for c in counts)), len(rows))
        last = max(n for n in range(across, first) if n == across or _heads(rows[n], counts, True))
    elif titled:
        last, counts = titled
    else:
        raise _no_ages(rows, plan)
    if age is None:
        sample = [row for row in rows[last + 1 :] if any(digits(row[n]) for n in counts)]
    if not sample:
        raise DataError("There are no counts below the header.")
    top = last
    # A title fills one cell, at the left; a header reaches over the counts.
    while top and counts and any(rows[top - 1][max(1, min(counts)) :]) and last - top < 8:
        written = grid.head[top - 1]
        if grid.separator == "," and all(written) and len(written) < len(grid.head[last]):
            break  # a title that its own commas have split
        if top - 1 != named and _is_setting(rows[top - 1]):
            break
        top -= 1
    top = top if named is None else min(top, named)
    levels = [n for n in range(top, last + 1) if any(rows[n])]
    lines = [grid.lines[n] for n in levels]
    return Header(rows[:top], [rows[n] for n in levels], lines, age, sample)


def _last_heading(above: Rows, counts: list[int], age: int, named: int | None) -> int:
    """Find the lowest row of the header, among the rows above the first age."""
    rows = range(len(above) - 1, -1 if named is None else named, -1)
    heads = [n for n in rows if _heads(above[n], counts, named is None)]
    if named is not None:
        cell, numbers = above[named][age], [above[named][n] for n in counts]
        counted = counts and all(map(digits, numbers)) and not _heads(above[named], counts, True)
        if counted and not w.says(w.AGE, cell):
            raise DataError(f"{cell!r} stands in a row of counts, so it heads no column.")
        heads.append(named)
    if not heads:
        raise Unexplained("No row above the ages names the columns, so there is no header.")

    def may_be_counts(row: list[str]) -> bool:  # such as "Babies, 2010, 1999"
        numbers = all(is_count_like(row[n]) for n in counts) and not _counts_up(row, counts)
        return bool(row[age]) and numbers and not w.says((w.AGE, w.TIME), row[age])

    return next((n for n in heads if not may_be_counts(above[n])), heads[0])


def _is_setting(row: list[str]) -> bool:
    """Tell a title such as "Sex | Males" from a row of the header."""
    cells = list(filter(None, row))
    if len(cells) != 2 or not w.says((w.SEX, w.AGE, w.SUBJECT), cells[0]):
        return False
    return bool(row[0] or sex_of_word(cells[1]) or readings(cells[1]))


def titled_age(sheet: str, titles: Rows) -> str | None:
    """Give the one age that a sheet's name or a title such as "Age class | 5 to 9" states."""
    for key, value in (filter(None, row) for row in titles if _is_setting(row)):
        if w.says(w.AGE, key) and is_age_like(value):
            return value
    return sheet if readings(sheet) and not (is_bare(sheet) or sheet.isalpha()) else None


def _below_an_age(sheet: str, rows: Rows) -> tuple[int, list[int]] | None:
    """Give the last row of the header and the columns of counts, on a sheet for one age."""
    left = next((n for n, cells in enumerate(zip(*rows, strict=True)) if any(cells)), 0)
    rows = [row[left:] for row in rows[:_SEARCHED]]
    start = next((n for n in range(len(rows)) if titled_age(sheet, rows[:n])), None)
    last = None
    for n, row in list(enumerate(rows))[start:] if start is not None else []:
        counts = [c for c in range(1, len(row)) if row[c] and is_count_like(row[c])]
        naming = w.says((w.TIME, w.PLACE, w.SEX), row[0]) and not is_period(row[0])
        heads = (
            counts and _repeats_periods(row, counts) or last is None and _heads(row, counts, True)
        )
        if naming or (heads if counts else any(row[1:])):
            last = n
        elif counts and last is not None:
            return last, [left + c for c in counts]
    return None


def _coded_ages(rows: Rows, plan: Plan) -> tuple[int, int, int] | None:
    """Find a column that is headed as ages, above a row with a number in it."""
    stated = set(map(w.fold, plan.age))
    for n, (row, below) in enumerate(zip(rows[:_SEARCHED], rows[1:], strict=False)):
        for column, cell in enumerate(row):
            headed = below[column] and _names_age(cell, stated)
            if headed and sum(map(bool, row)) > 1 and any(map(digits, below)):
                return column, n, n + 1
    return None


def age_in_heading(cell: str) -> str | None:
    """Take the age out of a heading such as "Männer, AG 0-19 Jahre" or "f_60_64"."""
    text = w.fold(cell).replace("_", " ") if not w.fold(cell).startswith("y_") else w.fold(cell)
    parts = [p for p in text.split() if p.strip(",:;()") not in (*SEX_WORDS, "m", "f", "w", "-")]
    text = w.without_measure(" ".join(parts)).strip(",:; ")
    before = w.POPULATION.split(" ".join(parts))[0]  # as in PxWeb's "Males 0 Population 31 Dec"
    for label in (cell, text.lstrip("mfw"), text, before.strip()):
        if readings(label) or readings(label := label.replace(" ", "-")):
            return label
    return None


def _has_ages_across(row: list[str]) -> bool:
    ages = [age for cell in row if (age := age_in_heading(cell))]
    spans = {readings(age)[0] for age in ages if not is_bare(age)}
    numbered = sum(bool(NUMBERED.match(cell)) for cell in row) >= 20
    if numbered or ages[:20] == [str(age) for age in range(20)]:
        return True
    # Groups follow one another, as censored counts such as <4, <5 and 1-9 do not.
    following = {end for _, end in spans} & {start + d for start, _ in spans for d in (0, 1)}
    return len(spans) >= 3 and len(spans) > len(set(ages)) / 2 and bool(following)


def _ages_down(rows: Rows, plan: Plan) -> tuple[int, int | None, int] | None:
    """Give the column of ages, the row that names it (if one does) and its first row of data."""
    stated = {w.fold(name) for name in plan.age}
    if not any(w.fold(cell) in stated for row in rows[:_SEARCHED] for cell in row):
        stated = set()
    several = [sum(map(bool, row)) > 1 for row in rows]
    found = []
    for column, cells in enumerate(zip(*rows, strict=True)):
        named = _naming_row(rows, column, stated)
        below = range(0 if named is None else named + 1, len(rows))
        filled = [n for n in below if cells[n] and several[n]]
        labels = set(filter(readings, {cells[n] for n in filled}))
        ages = [n for n in filled if cells[n] in labels]
        worded = {label for label in labels if not is_bare(label)}
        name = "" if named is None else cells[named]
        titled = named is not None and (not several[named] or len(name) > 60)
        if titled and named == 0 and len(worded) >= 3:
            named = None  # a title that speaks of age
        if not ages or (named is None and (stated or len(worded) < max(3, len(labels) / 2))):
            continue
        table = [n for n in filled if n <= ages[-1]]  # another may follow it
        run = len(worded) > 9 and ages[9] - ages[0] == 9
        like = sum(cells[n] in labels or is_age_like(cells[n]) for n in table)
        if stated or run or like > len(table) / 3:
            sure = named is not None and not (titled and len(worded) < 3)
            side = w.says((w.AGE_END, w.AGE_WIDTH, w.CODE, w.IDENTIFIER), name)
            rank = (sure, len(worded) >= 3 or sure, not side, len(labels), len(worded), -column)
            found.append((rank, (column, named, ages[0])))
    return max(found)[1] if found else None


def _naming_row(rows: Rows, column: int, stated: set[str]) -> int | None:
    """Find the last cell above a column's first age that names it. A footnote names nothing."""
    named = None
    for n, row in enumerate(rows[:_SEARCHED]):
        cell = row[column]
        if _names_age(cell, stated):
            if named == n - 1 and cell == rows[named][column] and any(map(_is_count, row)):
                return None  # it is a label of several rows
            named = n
        elif readings(cell) and (named is not None or not is_bare(cell) and any(map(digits, row))):
            return named
    return None


def _is_count(cell: str) -> bool:
    return bool(digits(cell)) and len(cell) > 2 and not is_period(cell)


def _names_age(cell: str, stated: set[str]) -> bool:
    if stated:
        return w.fold(cell) in stated
    counted = w.says(w.RATE, cell) or w.words(cell).startswith(("deaths", "population"))
    return w.says(w.AGE, cell) and not (counted or is_age_like(cell) or age_in_heading(cell))


def _heads(row: list[str], counts: list[int], unnamed: bool = False) -> bool:
    """Tell whether a row holds headings, and not counts, above the columns of counts."""
    cells = [row[n] for n in counts if row[n]]
    if not cells:
        return False
    periods = all(is_period(cell) or w.is_total(cell) for cell in cells)
    worded = sum(not is_count_like(cell) or w.fold(cell) in ("c", "x") for cell in cells)
    dated = periods and (unnamed or len(set(cells)) > 1)
    return worded > len(cells) / 2 or dated or _counts_up(row, counts)


def _repeats_periods(row: list[str], counts: list[int]) -> bool:
    """Tell the years under each age from counts that look like years."""
    cells = [row[n] for n in counts if row[n]]
    named = w.says(w.TIME, row[0]) and not is_period(row[0])
    recurring = 1 < len(set(cells)) <= len(cells) / 2 and not is_period(row[0])
    return all(map(is_period, cells)) and (recurring or named or not any(row[: counts[0]]))


def _counts_up(row: list[str], counts: list[int]) -> bool:
    """Tell whether a row numbers the weeks or months: 1, 2, 3 and so on."""
    numbers = [int(c) for n in counts if (c := w.plain(row[n])).isdecimal() and len(c) < 3]
    steady = len(numbers) > 1 and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
    return numbers[:5] == [1, 2, 3, 4, 5] or (steady and w.says(w.TIME, next(filter(None, row))))


def _no_ages(rows: Rows, plan: Plan) -> DataError:
    filled = [[cell for cell in row if cell] for row in rows[:_SEARCHED] if any(row)]
    widest = max(filled, key=len, default=[])
    if len(filled) < 2 or widest is filled[-1]:
        return DataError(f"There are no rows of data below {quoted(widest) or 'the top'}.")
    missing = f" named {quoted(plan.age)}" if plan.age else ""
    text = f"Found no column of ages{missing} among {quoted(widest)}."
    text += " Ages look like '60-64', '60' or '90+'."
    if set(map(w.fold, plan.age)) & set(map(w.fold, widest)):  # naming it has not helped
        return Unexplained(text)
    aside = "If they are codes, or stand in the headings, a recipe can say what they mean."
    return Question(f"{text} If a column holds them, name it", aside, age=Blank("COLUMN"))
