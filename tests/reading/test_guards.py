"""Rare files that would be misread, or would crash the reader, but for one check each."""

from datetime import datetime

import pytest

from sexage import DataError
from sexage.reading import examine
from tests.reading.made_up import AGES, table, workbook

XML = '<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"/>'


DEATHS = table("deaths", "year", {2019: 1})


def test_the_year_of_a_source_is_not_the_period(read, refusal):
    reading = read(table("deaths", "Year,Source Year", {"2010,2012": 1, "2011,2014": 2}))
    assert reading.table.attrs["statement"].endswith("Period: 2010, 2011 (2 years).")
    editions = table("deaths", "Year,Source Year", {"2010,2012": 1, "2010,2014": 2})
    assert "'Source Year' holds '2012', '2014'" in refusal(editions)


def test_a_period_written_twice_is_stated_once(read):
    reading = read(table("deaths", "TIME,Time", {"2050,2050": 1}))
    assert reading.table.attrs["statement"].endswith("Period: 2050.")


def test_two_files_for_different_places_are_noted_by_name(read):
    deaths = table("deaths", "location_id,location_name", {"80,Here": 1})
    reading = read(deaths, table("population", "country", {"There": 900}))
    assert "the deaths are for 'Here', but the population is for 'There'" in reading.notes


def test_a_population_for_periods_of_several_years_is_taken_whole(read):
    deaths = table("deaths", "period", {"2010-2014": 1, "2015-2019": 2})
    people = table("population", "period", {"2010-2014": 900, "2015-2019": 1000})
    assert read(deaths, people, sum_over="period").counts("male", "population")["0-49"] == 1900


def test_one_year_is_offered_only_where_the_file_has_single_years(refusal):
    years = {"2018,Flu": 1, "2019,Flu": 1, "2018,Falls": 2, "2019,Falls": 2}
    assert "For one year" in refusal(table("deaths", "year,cause", years))
    spans = {"2015-2019,Flu": 1, "2015-2019,Falls": 2}
    assert "For one year" not in refusal(table("deaths", "period,cause", spans))


def test_a_year_that_the_population_lacks_leads_to_the_nearest(refusal):
    people = table("population", "year", {2011: 900, 2021: 1000})
    assert "--population-where year=2021" in refusal(DEATHS, people, where={"year": 2019})


def test_the_deaths_of_a_population_file_are_not_used(read):
    people = "age,sex,measure,value\n" + "".join(
        f"{age},{sex},{measure},{n}\n"
        for age in AGES
        for sex in "MF"
        for measure, n in {"Deaths": 7, "Population": 9000}.items()
    )
    reading = read(DEATHS, people)
    assert reading.counts("male") == AGES
    assert set(reading.table.population) == {9000}


def test_a_first_age_and_a_width_make_a_group(read):
    reading = read("sex,age_start,age_width,deaths\nmale,0,50,1\nmale,50,20,20\nmale,70,inf,300\n")
    assert reading.counts("male") == AGES


def test_a_list_joined_from_two_files_does_not_count_its_second_header(read):
    part = "sex,age\nM,70\nM,70\nF,71\n"
    assert read(part * 2).counts("male") == {"70": 4, "71": 0}


def test_dates_in_a_workbook_are_selected_by_day_and_by_year(read):
    days = {datetime(2019, 12, 31): 1, datetime(2020, 1, 1): 2}
    rows = [[day, age, size * n] for day, size in days.items() for age, n in AGES.items()]
    book = workbook(Data=[["date", "age", "deaths"], *rows])
    assert read(book, where={"date": "2019-12-31"}).counts("both") == AGES
    assert read(book, where={"Year": 2020}).counts("both")["70+"] == 600


def test_text_in_another_script_is_selected_by_its_own_words(read):
    places = {"Московская область и город Москва": 1, "Ленинградская область и Петербург": 2}
    text = table("deaths", "region", places).encode("cp1251")
    assert read(text, where={"region": next(iter(places))}).counts("male") == AGES


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("sex,age,deaths\nmale,0-49,x\nmale,50+,:\n", "blank or suppressed"),
        (
            "year,age,deaths\n2019,0-49,1\n2019,50+,9\n2020,0-59,2\n2020,60+,8\n2019,0-24,1\n"
            "2019,25-49,0\n",
            "age groups differ from one 'year' to another",
        ),
        (workbook(Data=[]), "workbook is empty"),
        (workbook(One=[["a", "b"]], Two=[["c", "d"]]), "No sheet has a table by age"),
        (f'<!DOCTYPE x [<!ENTITY a "b">]>{XML}', "document type"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 50 else "",
)
def test_a_file_with_nothing_safe_to_read_is_refused(refusal, content, cause):
    assert cause in refusal(content)


def test_too_many_regions_to_compare_are_not_summed(refusal):
    text = table("deaths", "region", {f"R{n}": n + 1 for n in range(301)})
    assert "one may lie within another" in refusal(text)


CELLS = {"header": 1, "deaths": "D", "labels": {"sex": "B", "age": "C"}}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"recipe": {"format": 1, "table": CELLS}, "deaths": "x"}, "The recipe gives the cells"),
        ({"recipe": {"format": 1, "table": CELLS | {"rows": "1:"}}}, "must lie below"),
        ({"recipe": {"format": 1, "line_list": "no"}}, "true or false"),
        ({"recipe": 3}, "a path or a dict"),
        ({"population_alone": True}, "no population to return"),
    ],
)
def test_arguments_that_cannot_be_followed_are_refused(refusal, arguments, cause):
    assert cause in refusal(DEATHS, **arguments)


def test_a_huge_recipe_is_not_parsed(tmp_path):
    (recipe := tmp_path / "r.toml").write_text("format = 1\n" + "#" * 10**6)
    with pytest.raises(DataError, match="more than 1 MB"):
        examine(tmp_path / "a.csv", recipe=recipe)


def test_a_misspelt_argument_is_not_ignored():
    with pytest.raises(TypeError, match="sumover"):
        examine("a.csv", sumover="region")


def test_an_open_group_is_used_where_its_parts_have_no_counts(read):
    text = "age,1991,2010\n0-89,900,950\n90-94,..,20\n95+,..,5\n90+,9,25\n"
    assert read(text, where={"year": 1991}, counts="deaths").counts("both") == {
        "0-89": 900,
        "90+": 9,
    }
    finer = {"0-89": 950, "90-94": 20, "95+": 5}
    assert read(text, where={"year": 2010}, counts="deaths").counts("both") == finer
    assert read(text, counts="deaths").counts("both") == {"0-89": 1850, "90+": 34}


def test_one_suppressed_part_does_not_cost_the_finer_groups(read):
    text = "age,deaths\n0-64,9\n65-79,x\n80+,50\n65+,53\n"
    assert read(text).counts("both") == {"0-64": 9, "65-79": None, "80+": 50}
    text = "age,deaths\n0-64,9\n65-79,3\n80+,x\n65+,53\n"
    assert read(text).counts("both") == {"0-64": 9, "65-79": 3, "80+": None}


def test_unknowns_are_counted_once_where_age_groups_overlap(read):
    rows = "0-64,1,1,2\n65-79,5,5,3\n80+,9,9,4\n65+,14,14,7\n"
    assert "Their deaths: 9 " in read("Deaths\n\nage,men,women,unknown\n" + rows).notes


def test_a_column_that_mentions_the_sexes_is_offered_as_the_sex(refusal):
    groups = ["Total Residents", "Total Male Residents", "Total Female Residents", "Total Malays"]
    text = "level,age,value\n" + "".join(f"{g},{age},5\n" for g in groups for age in AGES)
    assert "--sex level" in refusal(text)


def test_ages_that_no_argument_can_explain_lead_to_a_recipe(refusal):
    assert ".recipe()" in refusal("day,dead.a.sum,dead.b.sum\nMon,,\nTue,,\n", age="dead.a.sum")
    assert ".recipe()" in refusal("age,deaths\n0-4,1\n59,2\n10-64,3\n50+,4\n")


def test_a_population_that_stops_beyond_100_meets_an_open_group_of_deaths(read):
    people = "age,population\n0-69,9000\n70-99,800\n100-109,5\n"
    reading = read("age,deaths\n0-69,9\n70+,80\n", people)
    assert reading.counts("both", "population") == {"0-69": 9000, "70+": 805}
    assert "to have nobody older" in reading.notes


def test_a_label_that_has_lost_its_end_does_not_swallow_the_table(refusal):
    message = refusal("age,deaths\n0-,10\n50-69,200\n70+,3000\n")
    assert "'0-' take in '50-69' but have a smaller count" in message
