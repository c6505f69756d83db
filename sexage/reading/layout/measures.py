"""Choose, among a file's columns of numbers, those of the deaths and of the population."""

from collections import Counter
from dataclasses import replace

from sexage.errors import DataError
from sexage.reading.labels import words as w
from sexage.reading.labels.numbers import to_number
from sexage.reading.labels.periods import is_year
from sexage.reading.layout.columns import CountColumn
from sexage.reading.layout.header import Header
from sexage.reading.plan import Plan
from sexage.reading.pyramid import is_pyramid
from sexage.reading.questions import Blank, Question, hint, quoted

_ARGUMENTS = {"deaths": "deaths", "population": "population_column"}


def choose_columns(
    header: Header, numeric: list[CountColumn], plan: Plan, notes: list[str]
) -> list[CountColumn]:
    """Pick the columns of deaths and of population, or of counts that could be either."""
    names = {"deaths": plan.deaths, "population": plan.population_column}
    stated = {m: _named(numeric, name, m) for m, name in names.items() if name is not None}
    taken = {column.position for columns in stated.values() for column in columns}
    free = [column for column in numeric if column.position not in taken]
    found = {m: [c for c in free if c.measure == m] for m in (*names, "counts")} | stated
    titled = w.measure_in(" ".join(map(" ".join, header.titles)))
    unsaid = plan.deaths and not (plan.counts or w.says(w.DEATHS, found["deaths"][0].name))
    if unsaid and titled == "population" and not found["population"]:
        raise DataError(
            f"Its title says that it holds a population, so {plan.deaths!r} was not read as "
            f"deaths. If it is deaths after all, add {hint('counts', 'deaths')}."
        )
    if plan.second:
        found["deaths"] = []
    # A heading such as "N" or "Value" will do only where no other could be meant.
    others = [column for column in free if column.measure in ("other", "foreign")]
    counts = [column for column in found.pop("counts") if column.placed or not others]
    lowest = {c.position: w.words(w.without_code(c.cells[-1])) for c in free if c.cells}
    counts = counts or [c for c in free if lowest.get(c.position) in w.entries("value")]
    if not found["population"] and not found["deaths"]:
        # Under a title that names the measure, the headings name its parts, such as regions.
        parts = [c for c in free if c.measure in ("other", "counts")] if titled else []
        found["counts"] = counts or [replace(column, measure="counts") for column in parts]
    elif not found["deaths"] and not plan.second:
        sexed = any(column.sex for column in found["population"])
        plain = [c for c in counts if not w.COUNT.sub("", " ".join(c.rests)).strip()]
        found["counts"] = [c for c in plain if bool(c.sex) == sexed and not w.is_total(c.name)]
    elif not (found["population"] or plan.paired):
        found["population"] = _people(counts, found["deaths"], notes)
    chosen = [c for m in found if found[m] for c in _one_series(found[m], m, plan)]
    if not chosen:
        raise _no_counts(header, numeric, plan)
    used = {column.position for column in chosen}
    spare = [c for c in free if c.measure not in ("rate", *names) and c.position not in used]
    spare = [c for c in spare if c.sex in ("male", "female") or not (c.sex or w.is_total(c.name))]
    if spare and len({column.measure for column in chosen}) == 1:
        note = f"Did not use the numbers in {quoted(c.name for c in spare)}."
        spare = [c for c in spare if c.measure != "foreign" and not w.says(w.CUMULATIVE, c.name)]
        if spare and chosen[0].measure != "counts" and not (plan.paired or plan.second):
            lacking = "deaths" if found["population"] else "population"
            sure = len(spare) == 1 and lacking != "deaths"
            name = spare[0].name if sure else Blank("COLUMN")
            note += f" If one of them holds the {lacking}: {hint(_ARGUMENTS[lacking], name)}."
        notes.append(note)
    return chosen


def _people(
    counts: list[CountColumn], deaths: list[CountColumn], notes: list[str]
) -> list[CountColumn]:
    """Take "Persons" beside "Deaths", or "Men" beside "Men's deaths", for the population."""
    if any(column.sex for column in deaths):
        people = [c for c in counts if c.sex and not (c.rests or c.dated)]
    else:
        people = [c for c in counts if w.PEOPLE.fullmatch(w.words(c.name))]
    if people:
        notes.append(f"Read {quoted(c.name for c in people)} as the population.")
    return [replace(column, measure="population") for column in people]


def _no_counts(header: Header, numeric: list[CountColumn], plan: Plan) -> DataError:
    measures = {column.measure for column in numeric}
    if measures == {"rate"}:
        names = quoted(column.name for column in numeric)
        return DataError(f"It holds rates or shares ({names}). Export the counts instead.")
    if "deaths" in measures:
        return DataError(
            "It holds deaths but no population. Give the deaths first and the population second, "
            f"or name its column: {hint('population_column', Blank('COLUMN'))}."
        )
    headings = quoted(filter(None, map(header.name, header.columns)), 20)
    unnamed = [column for column in numeric if column.measure == "other"]
    people = unnamed and not plan.paired and all(_looks_like_people(header, c) for c in unnamed)
    measure = plan.counts or ("population" if plan.second or people else "deaths")
    other = "population" if measure == "deaths" else "deaths"
    aside = (
        f"If they are the {other}: {hint(_ARGUMENTS[other], Blank('COLUMN'))}. "
        f"If each row is one death: {hint('line_list', True)}."
    )
    if "foreign" in measures and measures <= {"foreign", "rate"}:
        return DataError(
            f"The numbers seem to be neither deaths nor population, since it says "
            f"{quoted(column.name for column in numeric)}. If they are the {measure} after all: "
            f"{hint(_ARGUMENTS[measure], Blank('COLUMN'))}. {aside * (not plan.second)}".strip()
        )
    return Question(
        f"Cannot tell which of the columns {headings} holds the counts. Name that of the {measure}",
        "" if plan.second else aside,
        **{_ARGUMENTS[measure]: Blank("COLUMN", unnamed[-1].name if unnamed else None)},
    )


def _looks_like_people(header: Header, column: CountColumn) -> bool:
    age, n = header.age, column.position
    return age is not None and is_pyramid((r[age], to_number(r[n], ".")) for r in header.sample)


def _series(column: CountColumn) -> str:
    """Give the words of a heading that say which deaths or people it counts."""
    return " ".join(rest for rest in column.rests if w.measure_in(rest))


def _named(columns: list[CountColumn], name: str, measure: str) -> list[CountColumn]:
    """Find the columns that the user means by a heading, or by its words less the sex and age."""
    found = [c for c in columns if w.fold(name) in map(w.fold, (c.name, *c.cells))]
    found = found or [c for c in columns if w.words(name) in {" ".join(c.rests), _series(c)} - {""}]
    if not found:
        known = quoted(column.name for column in columns) or "none"
        raise DataError(f"No column of numbers is named {name!r}. There are: {known}.")
    return [replace(column, measure=measure) for column in found]


def _one_series(columns: list[CountColumn], measure: str, plan: Plan) -> list[CountColumn]:
    """Leave out the columns of totals, and ask if several kinds of deaths or people remain."""
    if any(column.sex in ("male", "female") for column in columns):
        columns = [column for column in columns if column.sex]
    if any("age" in column.said for column in columns):
        columns = [column for column in columns if "age" in column.said]
    if any(column.dated for column in columns):
        columns = [c for c in columns if c.dated or not (measure == "counts" or w.is_total(c.name))]
    years = {value for values in plan.where.values() for value in values if is_year(value)}
    selected = {_series(c) for c in columns if years & {value for _, value in c.said.values()}}
    if len(selected) == 1 and all(column.dated for column in columns):  # one kind has that year
        columns = [column for column in columns if _series(column) in selected]
    series = Counter(map(_series, columns))
    places = {(column.sex, column.said.get("age")) for column in columns}
    dated = {column.dated for column in columns}
    if measure == "counts" or len(places) == len(columns) or len(series) == len(dated) == 1:
        return columns
    commonest = sorted(columns, key=lambda column: -series[_series(column)])
    shown = [_series(c) if c.placed and len(series) > 1 else c.name for c in commonest]
    raise Question(
        f"Several columns could hold the {measure}: {quoted(shown)}. Name one",
        **{_ARGUMENTS[measure]: shown[0]},
    )
