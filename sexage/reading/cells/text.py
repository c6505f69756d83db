"""Split a text file into cells."""

import csv
import io
import re
import warnings
from bisect import bisect_right
from collections.abc import Collection, Iterator
from itertools import islice

import numpy as np
import pandas as pd

from sexage.errors import DataError
from sexage.reading.grid import HEAD_ROWS, Body, Grid, check_size
from sexage.reading.labels import words as w
from sexage.reading.labels.ages import readings
from sexage.reading.labels.numbers import digits
from sexage.reading.labels.sexes import sex_of_word

_SEPARATORS = "\t;|,"
_UNCLOSED = "It has a quotation mark that never closes. It may have been cut short."
_PACKED = rb'(?m)^"?\w+(,\w+)+\\\w+"? *[\t;,]'
_QUOTE, _NEWLINE = b'"\n'


def text_grid(data: bytes) -> Grid:
    """Make a grid of UTF-8 text that is delimited, or aligned with spaces."""
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if re.search(rb"[\x01-\x08\x0e-\x19]", data[:2000]):
        raise DataError("It is not a text file or a workbook. Save the table as CSV or xlsx.")
    data = data.replace(b"\0", b"").rstrip(b"\x1a")
    if re.search(_PACKED, data[:2000]):  # Eurostat packs its labels into one cell
        data = re.sub(rb"\\\w+", b"", data, count=1)
        data = data.translate(bytes.maketrans(b",;", b"\t\t"), b'"')
    try:
        data, separator = _delimit(data)
        stream = io.BytesIO(data)
        head, offsets, lines = [], [0], [1]
        for row in islice(_rows(stream, separator), HEAD_ROWS):
            head.append([cell.strip() for cell in row])
            offsets.append(stream.tell())
            lines.append(lines[-1] + data.count(b"\n", *offsets[-2:]))
    except csv.Error:
        raise DataError("It has a quotation mark that never closes, or an endless line.") from None
    if not any(map(any, head)):
        raise DataError("The file is empty.")
    check_size(len(head), max(map(len, head)))
    if _has_row_names(head, data):
        return text_grid(separator.encode() + data)

    def load(line: int, columns: Collection[int] | None, serials: Collection[int]) -> Body:
        start = bisect_right(lines, line) - 1
        return _load(data, separator, start, offsets[start], columns, serials)

    return Grid("", head, lines[:-1], load, separator, data.endswith(b"\n"))


def _has_row_names(head: list[list[str]], data: bytes) -> bool:
    """Tell whether the header lacks a cell above a column of row numbers, as R writes it."""
    header, *rows = filter(None, head)
    if not rows or any(len(row) != len(header) + 1 for row in rows):
        return False
    names = [row[0] for row in rows]
    numbered = all(map(str.isdecimal, names)) and len(set(names)) == len(names)
    aged = w.says(w.AGE, header[0]) and b'\n"' not in data[:2000]  # R quotes its row names
    return numbered and not aged and any(row[-1] for row in rows)


def _rows(stream: io.BytesIO, separator: str) -> Iterator[list[str]]:
    lines = (line.decode(errors="replace") for line in stream)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _delimit(data: bytes) -> tuple[bytes, str]:
    """Choose the split that gives most cells with a meaning. Aligned text is given tabs."""

    def score(sample: bytes, separator: str) -> int:
        rows = [row for row in _rows(io.BytesIO(sample), separator) if len(row) > 1]
        cells = (cell.strip() for row in rows for cell in row[:30])
        return sum(bool(digits(cell) or sex_of_word(cell) or readings(cell)) for cell in cells)

    def tabbed(text: bytes, gap: bytes) -> bytes:
        return re.sub(gap, b"\t", re.sub(rb"(?m)^ +| +$", b"", text))

    lines = data[:100_000].split(b"\n", 100)[:100]
    sample = b"\n".join(lines)
    used = [s for s in _SEPARATORS if s.encode() in sample] or [","]
    separator = max(used, key=lambda s: score(sample, s)) if len(used) > 1 else used[0]
    # A comma between digits, as in "0-4  1,234", need not separate cells.
    delimited = [line for line in lines if re.search(rb"[\t;|]|,(?!\d)|(?<!\d),", line)]
    if len(delimited) < len(lines) / 2:
        gap = max((rb" {2,}", rb" +"), key=lambda gap: _regular(tabbed(sample, gap)))
        if score(tabbed(sample, gap), "\t") > score(sample, separator):
            return tabbed(data, gap), "\t"
    return data, separator


def _regular(sample: bytes) -> int:
    """Count the lines that have the commonest number of tabs."""
    tabs = [count for line in sample.split(b"\n") if (count := line.count(b"\t"))]
    return max(map(tabs.count, tabs), default=0)


def _load(
    data: bytes,
    separator: str,
    start: int,
    offset: int,
    columns: Collection[int] | None,
    serials: Collection[int],
) -> Body:
    """Load the rows from number `start` on, which begins at byte `offset`."""
    data += b"" if data.endswith(b"\n") else b"\n"
    fields, lines = (counted[start:] for counted in _count_fields(data, separator))
    columns = range(fields.max(initial=1)) if columns is None else columns
    width = max(fields.max(initial=1), max(columns, default=0) + 1)
    check_size(len(fields), width)
    # Reading one byte of a cell is the quickest way to skip it.
    kinds = {n: "category" if n in columns else "S1" for n in range(width) if n not in serials}
    # A row of text goes first, or pandas would turn the labels into numbers: 2.630 into 2.63.
    lead = separator.join("0" if n in serials else "x" for n in range(width))
    try:
        # The warning is about serials above a footnote.
        with warnings.catch_warnings(action="ignore", category=pd.errors.DtypeWarning):
            cells = pd.read_csv(
                io.BytesIO(f"{lead}\n".encode() + memoryview(data)[offset:]),
                sep=separator,
                names=range(width),
                dtype=kinds,
                index_col=False,
                na_filter=False,
                skip_blank_lines=False,
                skipinitialspace=data.find(b" ", offset) >= 0,  # it slows pandas by a third
            ).iloc[1:]
    except pd.errors.ParserError:
        raise DataError(_UNCLOSED) from None
    if len(cells) != len(fields):
        raise DataError("Its quotation marks do not pair up. Save it again as CSV.")
    empty = np.ones(len(cells), bool)
    for n in sorted(cells, key=lambda n: n in serials):  # the cheapest comparisons first
        if empty.any():
            empty &= np.asarray(cells[n].values == (b"" if kinds.get(n) == "S1" else ""))
    cells = cells[sorted(columns)].set_axis(lines)
    return Body(cells[~empty], fields[~empty]) if empty.any() else Body(cells, fields)


def _count_fields(data: bytes, separator: str) -> tuple[np.ndarray, np.ndarray]:
    """Count the cells of each row, which pandas would pad in silence, and find its line."""
    mark = separator.encode()
    inside = rb'"(?<=[^"\n %b]")(?![\n"%b])' % (mark, mark)
    if b'"' in data and (data.count(b'"') % 2 or re.search(inside, data)):
        # A quotation mark inside a cell quotes nothing, which only a real parser can tell.
        reader = _rows(io.BytesIO(data), separator)
        try:
            pairs = np.array([(len(row) or 1, reader.line_num) for row in reader])  # type: ignore[attr-defined]
        except csv.Error:
            raise DataError(_UNCLOSED) from None
        return pairs[:, 0], np.append(1, pairs[:-1, 1] + 1)
    others = bytes(set(range(256)) - {_QUOTE, _NEWLINE, mark[0]})
    signs = np.frombuffer(data.translate(None, others), np.uint8)
    breaks = signs == _NEWLINE
    if b'"' not in data:
        ends = np.flatnonzero(breaks)
        return np.diff(ends, prepend=-1), np.arange(1, len(ends) + 1)
    outside = ~np.logical_xor.accumulate(signs == _QUOTE) & (signs != _QUOTE)
    lines = np.append(1, np.flatnonzero(outside[breaks])[:-1] + 2)
    return np.diff(np.flatnonzero(breaks[outside]), prepend=-1), lines
