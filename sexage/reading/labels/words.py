"""The words of headings and labels, gathered from the languages in ``words.toml``."""

import re
import tomllib
import unicodedata
from functools import lru_cache
from importlib.resources import files

# Footnote marks go first, since Unicode's compatibility form would turn 120¹ into 1201.
_INVISIBLE = re.compile("[¹²³⁰⁴-⁹]+[)⁾]?|[\0\u00ad\u200b-\u200f\ufeff]")
_PLAIN = {ord(dash): "-" for dash in "‐‑‒–—―−"} | {ord("ł"): "l", ord("ø"): "o", ord("æ"): "ae"}
LANGUAGES = [
    {kind: re.split(r",\s+", entries) for kind, entries in language.items()}
    for language in tomllib.loads((files(__package__) / "words.toml").read_text("utf-8")).values()
]


@lru_cache(maxsize=1 << 16)
def fold(text: str) -> str:
    """Reduce text to what matters for comparing it: no case, accents or spare spaces."""
    if not text.isascii() or "\0" in text:
        text = unicodedata.normalize("NFKD", _INVISIBLE.sub("", text)).casefold().translate(_PLAIN)
        text = "".join(letter for letter in text if not unicodedata.combining(letter))
    return " ".join(text.casefold().split())


@lru_cache(maxsize=1 << 16)
def words(text: str) -> str:
    """Split a heading into folded words: "AgeGroup" and "age_group" give "age group"."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).replace("‰", "%")
    spaced = re.sub(r"(?<=\D)/ ?(?=10?[ ,.]?00)", " per ", spaced)  # as in "deaths/100,000"
    return " ".join(re.findall(r"[^\W\d_]+|\d+|%", fold(spaced)))


def plain(label: str) -> str:
    """Fold a label, and make 2019.0 the same as 2019, and a date the same as its midnight."""
    return re.sub(r"(?<=\d)\.0+$| 00:00:00$", "", fold(label))


def entries(*kinds: str) -> list[str]:
    """List the entries of these kinds in every language."""
    return [entry for language in LANGUAGES for kind in kinds for entry in language.get(kind, [])]


def either(*kinds: str) -> str:
    """Write a regular expression for any entry of these kinds."""
    return f"(?:{'|'.join(entries(*kinds))})"


def _any_of(*kinds: str, also: str = "(?!)", unless_after: str = r"\w") -> re.Pattern[str]:
    return re.compile(rf"(?<!\w)(?<!{unless_after})(?:{either(*kinds)}|{also})(?!\w)")


AGE, AGE_WIDTH, AGE_END, AGE_UNIT = map(_any_of, ("age", "age_width", "age_end", "age_unit"))
SEX, DEATHS, POPULATION, PEOPLE = map(_any_of, ("sex", "deaths", "population", "people"))
MEASURES = {"deaths": DEATHS, "population": POPULATION}
COUNT, NUMBER = _any_of("count", "number", "people"), _any_of("number")
RATE = _any_of("rate", also=f"{either('per')} {either('base')}")
OTHER_EVENT, OTHER_COUNT = _any_of("other_event"), _any_of("other_event", "other_count")
MILLIONS, EDITION = map(_any_of, ("millions", "edition"))
THOUSANDS = _any_of("thousands", also=f"{either('population')} (?:1? ?000|miles|k)")
CUMULATIVE = _any_of("cumulative", unless_after="non ")
YEAR, MONTH, QUARTER = map(_any_of, ("year", "month", "quarter"))
PART_OF_YEAR = _any_of("month", "weeks", "days")
TIME = _any_of("year", "month", "quarter", "time")
COUNTRY, REGION, SUBJECT = map(_any_of, ("country", "region", "subject"))
PLACE = _any_of("country", "region")
IDENTIFIER, CODE, OUTCOME = map(_any_of, ("identifier", "code", "outcome"))

_TOTAL = re.compile(
    rf"(?:grand |sub)?{either('total')}(?: .*)?|t|.* (?:all ages|total|insgesamt)(?: \d)?"
)
_UNKNOWN = re.compile(rf".*\b{either('unknown')}\b.*|unk|ns|nc|nd|na|n a|n d|nan|null|none|k a|")


def without_code(label: str) -> str:
    """Drop the code that SDMX puts beside a label, as in "Y5: 5 years" or "Males [M]"."""
    return re.sub(
        r"^[A-Z_][A-Z0-9_+-]*: ?(?=\S)|^\d[A-Z0-9_]*: | \[[A-Z_][A-Z0-9_+-]*\]$", "", label
    )


def measure_in(text: str) -> str | None:
    """Say "deaths" or "population", if the text speaks of counts of one of them alone."""
    said = [measure for measure, pattern in MEASURES.items() if says(pattern, text)]
    return said[0] if len(said) == 1 and not says(RATE, text) else None


def without_measure(text: str) -> str:
    """Drop the words for deaths and population from folded text."""
    return POPULATION.sub("", DEATHS.sub("", text))


def is_total(label: str) -> bool:
    """Tell whether a label stands for all the others together."""
    return bool(_TOTAL.fullmatch(words(without_code(label))))


def is_unknown(label: str) -> bool:
    """Tell whether a label is empty or says that the value is not known."""
    return bool(_UNKNOWN.fullmatch(words(label)))


def says(pattern: re.Pattern[str] | tuple[re.Pattern[str], ...], text: str) -> bool:
    """Tell whether the text holds a word of this vocabulary, or of any of these."""
    patterns = pattern if isinstance(pattern, tuple) else (pattern,)
    return any(one.search(words(text)) for one in patterns)
