"""Age labels, read as exact intervals: "60-69" is (60, 70) and "90+" is (90, inf)."""

import re
from functools import lru_cache
from math import inf

from sexage.reading.labels import words as w
from sexage.reading.labels.periods import as_date, month_number
from sexage.reading.labels.words import either, fold
from sexage.reading.questions import Unexplained, quoted

Span = tuple[float, float]
OLDEST = 130

_FILLERS = re.compile(rf"\b{either('filler')}\b(?:[.,:](?= |$))?")
_SYMBOLS = [
    (rf"{either('and')}? ?(?:{either('or_more')}|\+)$", "+"),
    (rf"^(?:{either('at_least')}\b|≥|=>)", ">="),
    (rf"^{either('over')}\b", ">"),
    (rf"^(?:{either('up_to')}\b|≤)", "<="),
    (rf"^(\d+) {either('and')} {either('or_less')}$", r"<=\1"),
    (rf"\b{either('under')}\b", "<"),
    (rf"\b{either('to')}(?![\w/])|~|\.\.", "-"),
]
_FIRST_YEAR = re.compile(either("infant"))
_PARTS_OF_YEAR = {
    re.compile(rf"[\d <-]*\d ?{either(unit)}"): most
    for unit, most in {"days": 365, "weeks": 52, "month": 11}.items()
}
_PART = re.compile(rf"(?i)^{either('of_which')}:? ")
_OPEN = re.compile(r"y_open|open(?:.ended)?(?: age)?(?: class| group)?")
NUMBERED = re.compile(r"(?i)(?:pop|deaths)\d\d?$")  # columns of the WHO Mortality Database
_NUMBER = re.compile(r"\d{1,3}(?:[.,]\d+)?|\d(?:\.\d+)?e\+?0?[0-2]")


def is_bare(label: str) -> bool:
    """Tell whether a label is a number alone, which may be one age or the start of a group."""
    return bool(_NUMBER.fullmatch(fold(label)))


@lru_cache(maxsize=1 << 16)
def _in_symbols(label: str) -> str:
    """Rewrite the words of a label as digits and the signs + - < > =."""
    text = re.sub(r"(?<=\D)\s*[(\[](?:note )?\d[)\]]$|\s\d\)$|\*+$", "", fold(label))  # footnotes
    text = re.sub(r"(?<=\d)_(?=\d)", "-", text.strip("'\"=. ")).replace("_", " ").replace("’", "'")
    text = re.sub(r"(?<=\d)(?=[a-z])|(?<=[a-z])(?=\d)|-(?=ja)", " ", text)
    text = re.sub(
        r"^a (?=\d)|\bd'un\b|\b(?:one|un|einem)\b", lambda m: "" if m[0] == "a " else "1", text
    )
    text = re.sub(r"(?<=\d) y (?=\d)|(?<=\d)-a (?=\d)", "-", text)
    text = re.sub(r"(?:\bb\.|- bis) (?:u\.|unter)", " bis unter", text).replace("- bis", " bis")
    text = " ".join(_FILLERS.sub(" ", text).split())
    for pattern, symbol in _SYMBOLS:
        text = re.sub(pattern, symbol, text)
    return re.sub(r"(?<!\d) | (?!\d)", "", text)


def is_infant(label: str) -> bool:
    """Tell whether a label is a part of the first year of life, in days, weeks or months."""
    text = _in_symbols(label)
    limits = [most for unit, most in _PARTS_OF_YEAR.items() if unit.fullmatch(text)]
    return bool(limits) and int(re.findall(r"\d+", text)[-1]) <= limits[0]


@lru_cache(maxsize=1 << 16)
def readings(label: str) -> tuple[Span, ...]:
    """List the intervals that a label may stand for. Its neighbours decide between several."""
    if is_bare(label):
        age = int(float(fold(label).replace(",", ".")))
        return ((age, age + 1),) if age <= OLDEST else ()
    if len(label) > 60:
        return ()
    label, part = _PART.subn("", w.without_code(label))
    if is_infant(label) or _FIRST_YEAR.fullmatch(fold(label)):
        return ((0, 1),)
    if (rest := w.without_measure(fold(label))) != fold(label) and "at " not in rest:
        label, part = re.sub(r"\([a-z.& ]*\)", "", rest), 1  # as in "Population (est) 0-39"
    text = _in_symbols(label)
    numbers = [int(digits) for digits in re.findall(r"\d+", text)]
    if not numbers or numbers[0] > OLDEST:
        return ()
    a, b = numbers[0], numbers[-1]
    forms: dict[str, list[Span]] = {
        "n": [] if part else [(a, a + 1)],  # in "Total 1", the 1 marks a footnote
        "(n,n]": [(a + 1, b + 1)],
        "<n": [(0, a)],
        "<=n": [(0, a + 1)],
        ">n": [(a, inf), (a + 1, inf)],
        **dict.fromkeys(["n-n", "[n-n]", "[n,n]"], [(a, b + 1)]),
        **dict.fromkeys(["n-<n", "n<n", "[n,n)", "[n-n)", "[n,n[", "[n;n["], [(a, b)]),
        **dict.fromkeys(
            ["n+", "[n+]", "+n", ">=n", "n-", "[n,inf)", "[n,inf]", "n-inf"], [(a, inf)]
        ),
    }
    spans = forms.get(re.sub(r"\d+", "n", text), [])
    if re.fullmatch(r"\d+-\d+", text) and 120 <= b <= 999 and b - a > 10:
        return ((a, inf),)  # "85-999" and the like
    return tuple((low, high) for low, high in spans if low < high and not OLDEST + 1 < high < inf)


def date_readings(label: str) -> tuple[Span, ...]:
    """List the age groups that a spreadsheet may have turned into this date."""
    text = re.sub(r"[ t]0?0:00(?::00)?$", "", as_date(label))
    parts = [int(p) if p.isdecimal() else month_number(p) for p in re.findall(r"\d+|[a-z]+", text)]
    numbers = [part for part in parts if part]
    if len(numbers) != len(parts):
        return ()
    pairs = []
    if len(numbers) == 2 and re.search("[a-z]", text):
        pairs = [(numbers[0] % 100, numbers[1] % 100)]
    elif len(numbers) == 3:
        year, one, two = numbers if numbers[0] > 31 else numbers[::-1]
        # 10-14 becomes the 14th of October this year, or the 1st of October 2014.
        pairs = [(one, two)] + [(one * two, year % 100)] * (1 in (one, two))
    return tuple({(min(pair), max(pair) + 1) for pair in pairs if min(pair) <= 12})


def left_out(label: str) -> str | None:
    """Say "total" or "unknown" if that is what a label means."""
    if readings(label):
        return None
    if w.is_unknown(label) or fold(label) in ("999", "999.0"):
        return "unknown"
    return "total" if w.is_total(label) and not re.search(r"\d\d", label) else None


def is_open(label: str) -> bool:
    """Tell whether a label names the open group without saying where it starts."""
    return bool(_OPEN.fullmatch(fold(w.without_code(label))))


def is_age_like(label: str) -> bool:
    """Tell whether a label belongs in a column of ages."""
    return bool(label and (readings(label) or left_out(label) or is_open(label)))


def read_ages(lines: dict[str, int], notes: list[str]) -> dict[str, Span]:
    """Read a column's labels together, given the first line on which each stands."""
    possible = {label: readings(label) for label in lines if not is_open(label)}
    dates = [label for label in possible if not possible[label]]
    if len(dates) < len(possible):
        possible |= {label: date_readings(label) for label in dates}
    possible |= _without_shared_ends(possible, notes)
    starts = {span[0] for spans in possible.values() for span in spans}
    ends = {span[1] for spans in possible.values() for span in spans}
    spans, unread = {}, []
    for label, choices in possible.items():
        if len(choices) > 1 or label in dates:
            choices = tuple(
                (start, end)
                for start, end in choices
                if (start in ends or start == min(starts)) and (end in starts or end == inf)
            )
        if len(choices) > 1 and label not in dates:
            choices = tuple(span for span in choices if span[0] in ends)
        if len(choices) == 1:
            spans[label] = choices[0]
        else:
            unread.append(label)
    if unread:
        others = f", nor {quoted(unread[1:])}" if unread[1:] else ""
        raise Unexplained(
            f"Cannot read the age {quoted(unread[:1])} on line {lines[unread[0]]}{others}. Ages "
            "look like '60-64', '60' or '90+'.",
            ages=unread,
        )
    for label in dates:
        start, end = spans[label]
        notes.append(f"Read {label!r} as ages {start}-{end - 1}, which Excel had made a date.")
    top = max((end for _, end in spans.values() if end < inf), default=0)
    return spans | {label: (top, inf) for label in lines if is_open(label)}


def _without_shared_ends(
    possible: dict[str, tuple[Span, ...]], notes: list[str]
) -> dict[str, tuple[Span, ...]]:
    """Read "60-70, 70-80" as ending before 70 and 80, and "0-1, 1-4" as infants and 1-4."""
    ranges = {
        label: spans[0]
        for label, spans in possible.items()
        if len(spans) == 1
        and (re.fullmatch(r"\d+-\d+", _in_symbols(label)) or not readings(label))
        and spans[0][0] + 1 < spans[0][1] < inf
    }
    starts = {spans[0][0] for spans in possible.values() if len(spans) == 1}
    shared = [label for label, (_, end) in ranges.items() if end - 1 in starts]
    last = [label for label, (_, end) in ranges.items() if end - 1 > max(starts)]
    single_years = any(is_bare(label) for label in possible if label != "0")
    # Nor does "0-4" share its end with "4 years", which it holds.
    single_years |= all(((ranges[k][1] - 1, ranges[k][1]),) in possible.values() for k in shared)
    if shared and len(shared) + len(last) == len(ranges) and not single_years:
        notes.append(
            f"Groups share their end points, so {shared[0]!r} stops short of its last age."
        )
        return {label: ((start, end - 1),) for label, (start, end) in ranges.items()}
    return {label: ((0, 1),) for label in shared if ranges[label] == (0, 2) and 2 not in starts}
