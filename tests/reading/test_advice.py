"""What the reader asks and advises, and what it takes a population for."""

import tomllib

import pytest

from sexage import DataError, read_table
from sexage.reading import examine
from tests.reading import made_up


def table(measure, *columns, **slices):
    """Write a table from keywords. A slice's name holds its labels, parted by _."""
    sizes = {name[1:].replace("_", ","): size for name, size in slices.items()}
    return made_up.table(measure, ",".join(columns), sizes)


def oldest(reading):
    return tuple(reading.table[["deaths", "population"]].iloc[-1])


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def files(**texts):
        for name, text in texts.items():
            (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")

    return files


def test_all_that_is_open_is_asked_at_once(files, shell):
    text = table(
        "deaths", "cause", "country", _Flu_Here=1, _Flu_There=2, _Falls_Here=3, _Falls_There=4
    )
    files(a=text.replace("female", "2").replace("male", "1"))
    refusal = shell("sexage read a.csv")
    assert "3 things are open" in refusal.message
    assert all(choice in refusal.message for choice in ["'Flu', 'Falls'", "'Here', 'There'"])
    assert shell(refusal.advice).status == 2  # the sexes are never guessed
    answered = refusal.advice.replace("WOMEN", "2").replace("MEN", "1")
    assert shell(answered).totals("deaths") == (3, 4 * 321, 4 * 321)


def test_the_printed_command_keeps_the_fits_options_and_quotes_the_files_words(files, shell):
    files(a=table("deaths", "cause", _Flu=1, _X=2).replace("X", "it's $(bad); -x"))
    refusal = shell("sexage fit a.csv --ages 65 75 --method poisson --csv")
    assert refusal.advice.endswith("--method poisson --csv --ages 65 75")
    reading = refusal.advice.replace("sexage fit", "sexage read").partition(" --method")[0]
    assert shell(reading).totals("deaths") == (3, 642, 642)


def test_in_python_a_refusal_ends_in_the_call(files):
    files(a=table("deaths", "cause", _Flu=1, _Falls=2))
    with pytest.raises(DataError) as refusal:
        read_table("a.csv")
    assert str(refusal.value).endswith("sexage.read_table('a.csv', where={'cause': 'Falls'})")


def test_the_table_states_its_period_without_a_warning(read):
    reading = read(table("deaths", "year", _2018=1, _2019=1, _2020=1))
    assert "women 963, men 963" in reading.table.attrs["statement"]
    assert "Period: 2018 to 2020 (3 years)" in reading.table.attrs["statement"]
    assert "Period" not in reading.notes


def test_a_sum_meant_for_the_deaths_leaves_the_population_alone(read, refusal):
    deaths = table("deaths", "source", _homes=1, _wards=2)
    people = table("population", "source", _census=9000, _register=9100)
    assert "'census', 'register'" in refusal(deaths, people, sum_over="source")
    reading = read(deaths, people, sum_over="source", population_sum_over="source")
    assert oldest(reading) == (900, 18100)


def test_a_sum_over_a_column_that_only_the_population_has(read):
    people = table("population", "nationality", _own=9000, _foreign=1000)
    assert oldest(read(table("deaths", "year", _2019=1), people, sum_over="nationality")) == (
        300,
        10000,
    )


def test_the_population_follows_the_deaths_places(read):
    people = table("population", "area", _North=9000, _South=7000, _West=5000)
    assert oldest(read(table("deaths", "region", _South=1), people)) == (300, 7000)
    deaths = table("deaths", "region", _North=1, _South=2)
    assert oldest(read(deaths, people, sum_over="region")) == (900, 16000)


def test_deaths_of_a_place_without_people_are_not_summed_in(refusal):
    deaths, people = (
        table("deaths", "region", _North=1, _East=2),
        table("population", "area", _North=9000),
    )
    assert "--where region=North" in refusal(deaths, people, sum_over="region")


def test_a_population_that_matches_no_place_is_never_chosen_for_the_user(refusal):
    people = table("population", "country", _Here=9000, _There=7000)
    assert "country=VALUE" in refusal(table("deaths", "year", _2019=1), people)


def test_deaths_of_one_place_on_a_population_of_none_are_noted(read):
    deaths, people = (
        table("deaths", "region", _North=1, _South=2),
        table("population", "year", _2019=9000),
    )
    assert "names no place" in read(deaths, people, where={"region": "North"}).notes


def test_the_population_is_taken_for_the_deaths_years(read, refusal):
    people = table("population", "year", _2018=7000, _2019=8000, _2020=9000)
    assert oldest(read(table("deaths", "year", _2019=1), people)) == (300, 8000)
    assert "--where year=2020" in refusal(table("deaths", "year", _2020=1, _2021=1), people)
    assert "--population-where year=2020" in refusal(table("deaths", "year", _2022=1), people)
    assert "--population-where year=VALUE" in refusal(table("deaths", "cause", _Flu=1), people)


def test_deaths_of_a_span_of_years_take_every_year_of_it(read):
    people = table("population", "year", _2017=6000, _2018=7000, _2019=8000, _2020=9000)
    deaths = table("deaths", "period", _span=1).replace("span", "2018-2020")
    assert oldest(read(deaths, people)) == (300, 24000)


def test_a_list_of_deaths_finds_its_year_of_people(read):
    deaths = "date of death,sex,age\n" + "2019-03-01,M,71\n2019-07-09,F,80\n2019-07-09,F,91\n" * 2
    people = table("population", "year", _2018=7000, _2019=8000)
    assert oldest(read(deaths, people)) == (2, 8000)


def test_a_recipe_gives_the_cells_and_what_they_mean(read):
    text = "?,?,?\nk,x,y\na,1,2\nb,3,4\nz,4,6\nc,7,7\n"
    recipe = tomllib.loads("""
        format = 1
        [[table]]
        header = 2
        rows = "3:5"
        deaths = "B:C"
        labels = { age = "A", sex = 2, year = { all = 2019 } }
        [meanings]
        age = { a = "0-59", b = "60+", z = "total" }
        sex = { x = "female", y = "male" }""")
    reading = read(text, recipe=recipe)
    assert (reading.counts("male"), reading.counts("female")) == (
        {"0-59": 2, "60+": 4},
        {"0-59": 1, "60+": 3},
    )
    assert "Left out the numbers on line 6" in reading.notes


def test_a_written_recipe_is_filled_in_and_given_back(files, shell, tmp_path):
    files(a="sex,age,deaths\n1,young,5\n1,old,50\n2,young,3\n2,old,60\n")
    second = shell(shell("sexage read a.csv").advice)
    assert "Fill in the '?'" in shell(second.advice).message
    text = (tmp_path / "a.toml").read_text(encoding="utf-8")
    for key, value in {"female": "2", "male": "1", "young": "0-59", "old": "60+"}.items():
        text = text.replace(f'{key} = "?"', f'{key} = "{value}"')
    (tmp_path / "a.toml").write_text(text, encoding="utf-8")
    assert shell(second.advice).totals("deaths") == (2, 55, 63)
    assert "File exists" in shell("sexage read a.csv --write-recipe a.toml").message
    assert (tmp_path / "a.toml").read_text(encoding="utf-8") == text


def test_one_recipe_holds_both_files_and_a_flag_overrules_it(files, shell):
    files(
        a=table("deaths", "year", _2019=1, _2020=2),
        b=table("population", "year", _2019=8000, _2020=9000),
    )
    first = shell("sexage read a.csv --population b.csv --where year=2019 --write-recipe r.toml")
    again = "sexage read a.csv --population b.csv --recipe r.toml"
    assert shell(again).output == first.output
    assert shell(f"{again} --where year=2020").totals("population") == (3, 27000, 27000)


@pytest.mark.parametrize(
    ("recipe", "cause"),
    [
        ({}, "format = 1"),
        ({"format": 2}, "format = 1"),
        ({"format": 1, "path": "other.csv"}, "Unknown key 'path'"),
        (
            {"format": 1, "table": {"header": 1, "deaths": "Z", "labels": {"age": "C"}}},
            "no column Z",
        ),
        (
            {"format": 1, "table": {"header": 1, "deaths": "C", "labels": {"age": "C"}}},
            "two meanings",
        ),
        ({"format": 1, "meanings": {"Gender": {"1": "male"}}}, "no label 'Gender'"),
        ({"format": 1, "population": {}}, "needs a population file"),
    ],
)
def test_a_faulty_recipe_is_refused(refusal, recipe, cause):
    assert cause in refusal(table("deaths", "year", _2019=1), recipe=recipe)


def test_the_explanation_accounts_for_every_line(files):
    files(a="A title\n\n" + table("deaths", "year", _2019=1, _2020=2) + "\nSource: made up\n")
    lines = " ".join(examine("a.csv", where={"year": 2020}).explain().split())
    for part in [
        "Header: line 3",
        "Deaths: column D ('deaths')",
        "Label 'age': column C",
        "Rows used: lines 10:15",
        "Rows left: lines 4:9",
        "Titles and notes: lines 1, 17",
    ]:
        assert part in lines
