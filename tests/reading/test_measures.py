"""Whether numbers are deaths, people, or neither. The small tables are made up."""

import numpy as np
import pytest

from sexage import datasets
from sexage.reading.pyramid import is_pyramid
from sexage.table import age_labels

PEOPLE = {"0-19": 900, "20-39": 1000, "40-64": 1100, "65-79": 500, "80-99": 150, "100+": 0}
DEATHS = {"0-19": 1, "20-39": 3, "40-64": 25, "65-79": 60, "80-99": 110, "100+": 2}


def table(counts, heading="Value", age="Age", **labels):
    rows = [[*labels, "Sex", age, heading]]
    rows += [
        [*labels.values(), sex, *pair] for sex in ("Male", "Female") for pair in counts.items()
    ]
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


OTHER_EVENTS = {
    "Incidence": table(DEATHS, "val", measure_name="Incidence"),
    "Prevalence": table(PEOPLE, "val", measure="Prevalence"),
    "YLLs (Years of Life Lost)": table(DEATHS, "val", measure="YLLs (Years of Life Lost)"),
    "Age of mother": table(DEATHS, age="Age of mother"),
    "Confirmed cases": "Confirmed cases\n\n" + table(DEATHS),
    "Lebendgeborene": "Lebendgeborene\n\n" + table(DEATHS),
}


@pytest.mark.parametrize("evidence", OTHER_EVENTS)
def test_counts_of_something_else_are_refused_until_the_user_insists(read, refusal, evidence):
    text = OTHER_EVENTS[evidence]
    assert f"neither deaths nor population, since it says '{evidence}'" in refusal(text)
    written = PEOPLE if evidence == "Prevalence" else DEATHS
    assert read(text, counts="deaths").counts("male") == written


def test_counts_of_something_else_do_not_pass_beside_a_population(read, refusal):
    def beside(measure):
        text = table(DEATHS, "val", measure=measure)
        return text.replace("\n", ",9000\n").replace("9000", "population", 1)

    assert "neither deaths nor population" in refusal(beside("YLLs"))
    assert read(beside("Deaths")).counts("male") == DEATHS


def test_counts_of_something_else_do_not_pass_as_the_population_file(read, refusal):
    deaths, other = table({"0-64": 1, "65+": 2}, "Deaths"), OTHER_EVENTS["Prevalence"]
    assert "--population-column" in refusal(deaths, other)
    reading = read(deaths, other, population_column="val")
    assert reading.counts("male", "population") == {"0-64": 3000, "65+": 650}


@pytest.mark.parametrize(
    "text",
    [
        "Cases and deaths\n\n" + table(DEATHS),
        "Fatal cases\n\n" + table(DEATHS),
        table(DEATHS, cause="Lower respiratory infections"),
        table(DEATHS, "val", measure="Deaths", cause="Multiple births"),
    ],
)
def test_deaths_are_read_whatever_else_the_file_mentions(read, text):
    assert read(text).counts("male") == DEATHS


def test_unnamed_people_are_known_by_their_shape_though_nobody_is_a_hundred(read):
    assert read(table(PEOPLE)).counts("male", "population") == PEOPLE
    assert read(table(DEATHS)).counts("male") == DEATHS


@pytest.mark.parametrize(
    ("counts", "argument"), [(PEOPLE, "population_column"), (DEATHS, "deaths")]
)
def test_a_column_of_unknown_name_is_offered_as_what_it_looks_like(refusal, counts, argument):
    assert refusal(table(counts, "Xyz")).endswith(f" {argument}=COLUMN)")


def test_the_first_file_is_deaths_and_the_second_people_unless_they_say_otherwise(read, refusal):
    many = table(dict.fromkeys(PEOPLE, 9000))
    assert read(table(PEOPLE), many).counts("male") == PEOPLE
    assert "seems to hold a population and no deaths" in refusal(table(PEOPLE, "Population"), many)
    assert "says that it holds deaths" in refusal(table(DEATHS), "Deaths\n\n" + many)


def test_a_population_file_takes_the_place_of_the_first_files_own(read):
    own = table(DEATHS, "Deaths").replace("\n", ",7000\n").replace("7000", "Population", 1)
    reading = read(own, table(dict.fromkeys(PEOPLE, 9000)))
    assert set(reading.table.population) == {9000}
    assert "Its own population was not used" in reading.notes


def test_the_user_may_say_that_what_looks_like_rates_are_counts(read, refusal):
    text = table(DEATHS, unit="Rate")
    assert "seem to be rates" in refusal(text)
    assert read(text, counts="deaths").counts("male") == DEATHS


def test_pxwebs_headings_that_hold_sex_age_and_measure(read):
    cells = [(sex, age) for sex in ("Total", "Males", "Females") for age in ["Total", *range(30)]]
    headings = ",".join(f"{sex} {age} Population 31 Dec" for sex, age in cells)
    counts = ",".join(str(500 + n) for n in range(len(cells)))
    reading = read(f"Year,{headings}\n2020,{counts}\n")
    assert reading.counts("male", "population") == {str(age): 532 + age for age in range(30)}
    assert reading.counts("female", "population") == {str(age): 563 + age for age in range(30)}


@pytest.mark.parametrize("first_age", [0, 20, 40])
@pytest.mark.parametrize("size", [1500, 10**6])
def test_real_deaths_and_people_are_told_apart_in_places_of_any_size(first_age, size):
    rng = np.random.default_rng(0)
    tables = datasets.load("spain_single_year").query("age_start >= @first_age")
    for _, rows in tables.groupby("year"):
        for column in ("deaths", "population"):
            sample = rng.poisson(size * rows[column] / rows[column].sum())
            counts = zip(age_labels(rows), sample, strict=True)
            assert is_pyramid(counts) == (column == "population")


def test_deaths_that_crowd_into_infancy_are_not_people():
    deaths = {"0-4": 900, "5-19": 300, "20-39": 400, "40-64": 600, "65-79": 300, "80+": 80}
    assert not is_pyramid(deaths.items())
    assert is_pyramid((deaths | {"0-4": 110}).items())


def test_a_files_name_counts_where_nothing_else_says_what_it_holds(read, refusal, tmp_path):
    (path := tmp_path / "vaccinations.csv").write_text(table(DEATHS))
    assert "since it says 'vaccinations.csv'" in refusal(path)
    path.write_text("Deaths\n\n" + table(DEATHS))
    assert read(path).counts("male") == DEATHS
    (path := tmp_path / "deaths.csv").write_text(OTHER_EVENTS["Incidence"])
    assert "since it says 'Incidence'" in refusal(path)


def test_a_column_of_cases_is_offered_neither_as_deaths_nor_as_people(read, refusal):
    message = refusal(table(DEATHS, "Casos confirmados"))
    assert "neither deaths nor population" in message
    assert "read_table(" not in message
    beside = table(DEATHS, "Deaths").replace("\n", ",7000\n").replace("7000", "Cases", 1)
    notes = read(beside).notes
    assert "Did not use the numbers in 'Cases'" in notes
    assert "population_column" not in notes


def test_deaths_that_peak_among_young_adults_are_not_people():
    deaths = {"0-4": 0, "5-19": 4, "20-39": 30, "40-64": 14, "65-79": 1, "80+": 0}
    assert not is_pyramid(deaths.items())
