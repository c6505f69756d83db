"""What is left out, what is added up, and what is refused because it could count twice."""

import numpy as np
import pandas as pd
import pytest

AGES = ["0-49", "50-69", "70+"]
A, B = [10, 200, 3000], [30, 100, 2000]  # neither can be a part of the other


def stacked(name, slices, measure="deaths"):
    """Write a table with a slice for each value of one column. Women have one more than men."""
    rows = [
        f"{value},{sex},{age},{count + extra}"
        for value, counts in slices.items()
        for extra, sex in enumerate(["male", "female"])
        for age, count in zip(AGES, counts, strict=True)
    ]
    return "\n".join([f"{name},sex,age,{measure}", *rows, ""])


def men(reading, column="deaths"):
    return list(reading.counts("male", column).values())


def by_age(counts, measure="deaths"):
    return f"age,male {measure},female {measure}\n" + "".join(
        f"{a},{n},{n}\n" for a, n in counts.items()
    )


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("Year", [2019, 2020]),
        ("Region", ["North", "South"]),
        ("Woche", [1, 2]),
        ("Month", ["May", "June"]),
    ],
)
def test_periods_and_regions_that_cannot_overlap_are_summed(read, name, values):
    reading = read(stacked(name, dict(zip(values, [A, B], strict=True))))
    assert men(reading) == [40, 300, 5000]
    assert f"Summed the deaths over '{name}'" in reading.notes


@pytest.mark.parametrize(
    ("name", "slices"),
    [
        ("Region", {"Utopia": [40, 300, 5000], "North": A, "South": B}),
        ("Region", {"England": [90, 900, 9000], "London": A}),
        ("Country", {"France": A, "Spain": B}),
        ("Cause", {"All causes": [40, 300, 5000], "Influenza": A}),
        ("Unit", {"NR": A, "RT": B}),
        ("Source", {"hospitals": A, "certificates": B}),
        ("Date", {"28/02/2021": A, "01/03/2021": [10, 210, 3050], "02/03/2021": [11, 215, 3100]}),
        ("Date", {"2021-03-02": [11, 215, 3100], "2021-03-01": A}),
        ("Data as of", {"2021-03-01": A, "2021-03-02": B}),
        ("Month", {"12": A, "13": B}),
        ("Period", {"2020": A, "2020-W07": B}),
        ("Years", {"2015-2017": A, "2016-2018": B}),
    ],
)
def test_rows_that_may_overlap_are_refused_with_the_column_and_its_values(refusal, name, slices):
    message = refusal(stacked(name, slices))
    assert all(repr(word) in message for word in [name, *slices])
    assert "--where" in message


def test_counts_that_are_called_cumulative_are_not_summed(refusal):
    assert "cumulative" in refusal(stacked("Year", {2020: A, 2021: B}, "cumulative deaths"))


def test_a_labelled_total_is_used_alone(read):
    text = stacked("Region", {"North": A, "Total": [40, 300, 5000], "South": B})
    assert men(read(text)) == men(read(text, sum_over="region")) == [40, 300, 5000]


def test_a_place_whose_name_looks_like_a_total(read):
    assert men(read(stacked("Region", {"All Saints": B, "North": A}))) == [40, 300, 5000]


def test_where_and_sum_over(read, refusal):
    text = stacked("Cause", {"Flu": A, "Cancer": B, "Other": [1, 1, 1]})
    assert men(read(text, where={"cause": "FLU"})) == A
    assert men(read(text, where={"Cause": ["Flu", "Cancer"]}, sum_over="Cause")) == [40, 300, 5000]
    assert "'Flu', 'Cancer', 'Other'" in refusal(text, where={"Cause": "Falls"})
    assert "no column 'Caus'" in refusal(text, where={"Caus": "Flu"})
    assert set(read(text, where={"Cause": "Flu", "Sex": "women"}).table.sex) == {"female"}


def test_a_year_selects_from_dates(read):
    text = stacked("Stichtag", {"31.12.2018": A, "31.12.2019": B}, "Bevölkerung")
    assert men(read(text, where={"Year": 2019}), "population") == B


def test_a_population_is_not_summed_over_years_alone(refusal):
    assert "same people" in refusal(stacked("Year", {2019: A, 2020: B}, "population"))


def test_deaths_of_several_years_get_person_years(read):
    people = stacked("Year", {2019: [9000] * 3, 2020: [8000] * 3}, "population")
    reading = read(stacked("Year", {2019: A, 2020: B}), people)
    assert men(reading, "population") == [17000] * 3
    assert "person-years" in reading.notes


def test_a_population_repeated_for_each_week_counts_once(read):
    text = stacked("Week", {1: A, 2: B}).replace("\n", ",9000\n").replace("9000", "population", 1)
    assert men(read(text), "population") == [9000] * 3


def test_a_population_alone_that_repeats_for_each_date_counts_once(read):
    text = stacked("Date", {"2020-01-03": A, "2021-01-04": A}, "population")
    assert men(read(text), "population") == A


def test_a_date_of_deaths_is_selected_beside_a_population_of_its_own_date(read):
    header = ",Population,Deaths,Deaths\nAge,2019,2020-03-01,2020-04-01\n"
    reading = read(header + "0-69,900,1,2\n70+,800,3,5\n", where={"period": "2020-04-01"})
    assert (list(reading.table.deaths), list(reading.table.population)) == ([2, 5], [900, 800])


def test_a_suppressed_part_makes_the_sum_missing(read):
    text = stacked("Year", {2019: A, 2020: B}).replace(",30\n", ",<5\n")
    assert men(read(text)) == [None, 300, 5000]


def test_a_row_absent_from_one_year_is_a_gap(refusal):
    text = stacked("Year", {2019: A, 2020: B}).replace("2020,male,50-69,100\n", "")
    assert "male '50-69' where Year = '2020'" in refusal(text)


def test_days_without_deaths_need_no_row(read):
    text = "date,sex,age,deaths\n2020-03-01,M,70+,2\n2020-03-02,M,70+,1\n2020-03-02,F,50-69,1\n"
    assert read(text).counts("male") == {"50-69": 0, "70+": 3}


def test_years_with_totals_alone_are_named(read):
    text = stacked("Year", {2020: A}) + "".join(f"2019,total,{age},7\n" for age in AGES)
    assert "Left out Year = '2019'" in read(text).notes


def test_duplicates_are_refused_with_their_lines(refusal):
    assert "lines 2 and 8" in refusal(stacked("Year", {2019: A}) + "2019,male,under 50,10\n")


def test_totals_unknowns_and_overlaps_are_left_out_with_notes(read):
    counts = {"Total": 69, "0-17": 5, "0-49": 10, "50-69": 20, "65+": 33, "70+": 30, "Unknown": 9}
    reading = read(by_age(counts))
    assert men(reading) == [10, 20, 30]
    assert all(text in reading.notes for text in ["totals", "'0-17', '65+'", "Their deaths: 18"])
    assert "Check" not in reading.notes
    assert "its total says 99" in read(by_age(counts | {"Total": 99})).notes


def test_parts_of_the_first_year_of_life(read):
    parts = {"0-5 months": 3, "6-11 months": 1, "1+": 9}
    assert men(read(by_age(parts))) == [4, 9]
    assert men(read(by_age(parts | {"under 1": 4}))) == [4, 9]


@pytest.mark.parametrize(
    ("ages", "cause"),
    [
        (["0-49", "60-69", "70+"], "50-59"),
        ([0, 1, 2, 4, 5], "female 3"),
        ([0, 10, 20, 40, 50, 60], "gap"),
        (["0-49", "45-69", "70+"], "overlap"),
        (["0+", "0-9", "10-19", "30-39", "40+"], "20-29"),
        ([2.5, 7.5, 12.5], "whole number"),
    ],
)
def test_faulty_age_groups(refusal, ages, cause):
    assert cause in refusal(by_age(dict.fromkeys(ages, 7)))


def test_rows_that_wonder_hides_are_missing(read):
    text = by_age({"0-49": 10, "70+": 30}) + '"---"\n"Show Suppressed: False"\n'
    assert men(read(text)) == [10, None, 30]


def test_a_bare_last_age_is_open_if_its_count_jumps(read):
    assert "99+" in read(by_age({97: 30, 98: 20, 99: 35}, "population")).counts("male")
    assert "99" in read(by_age({97: 30, 98: 20, 99: 12}, "population")).counts("male")


@pytest.mark.parametrize(
    "text",
    [
        by_age({"0-49": 1.5, "50+": 80.25}, "deaths per 100 000"),
        by_age({"0-49": 15, "50+": 80}, "rate"),
        by_age({"0-49": 19.5, "50+": 80.5}, ""),
        "Utopia, Death rates (period 1x1)\n\n" + by_age({"0-49": 0.001, "50+": 0.02}, ""),
        stacked("unit", {"Per 100 000 inhabitants": A}, "Value"),
        stacked("unit", {"PC": A}, "OBS_VALUE"),
    ],
)
def test_rates_and_percentages_are_refused(refusal, text):
    assert "rates" in refusal(text)


def test_two_columns_of_deaths_need_a_choice(read, refusal):
    text = "sex,age,Total Deaths,COVID-19 Deaths\nM,0-49,9,1\nM,50+,90,20\n"
    assert "'Total Deaths', 'COVID-19 Deaths'" in refusal(text)
    assert men(read(text, deaths="covid-19 deaths")) == [1, 20]


def test_a_column_that_says_which_measure_a_row_holds(read):
    reading = read(stacked("indicator", {"Deaths": A, "Population": [9000] * 3}, "value"))
    assert (men(reading), men(reading, "population")) == (A, [9000] * 3)


DEATHS = by_age({"0-49": 10, "50-59": 20, "60-69": 30, "70-89": 40, "90+": 50})


def test_groups_that_differ_are_merged(read):
    people = {"0-24": 1000, "25-49": 2000, "50-69": 3000, "70-79": 4000, "80+": 500}
    reading = read(DEATHS, by_age(people, ""))
    assert reading.counts("male") == {"0-49": 10, "50-69": 50, "70+": 90}
    assert men(reading, "population") == [3000, 3000, 4500]
    assert "merged to 3 common groups" in reading.notes
    assert (
        read(DEATHS, by_age(people, ""), population_alone=True).counts("male", "population")
        == people
    )


def test_deaths_without_population(read, refusal):
    reading = read(DEATHS, by_age({"0-49": 1000, "50-69": 2000}, ""))
    assert men(reading, "population") == [1000, 2000, None, None]
    assert "deaths without population at ages 70+" in reading.notes
    assert "no population" in read(DEATHS).notes
    assert "by sex" in refusal(DEATHS, "age,population\n0-49,1000\n50+,1000\n")
    assert "without population" in refusal(DEATHS, by_age({"0-49": 0, "50+": 1000}, ""))
    assert "share no age groups" in refusal(
        DEATHS, by_age({"0-44": 99, "45-64": 99, "65+": 99}, "")
    )


def test_files_given_the_wrong_way_round(refusal):
    assert "deaths first" in refusal(by_age({"0-49": 1000, "50+": 900}, "population"), DEATHS)


def test_a_population_in_thousands(read, refusal):
    people = {"0-49": 1.5, "50+": 2.25}
    assert "--population-unit" in refusal(DEATHS, by_age(people, ""))
    for reading in (
        read(DEATHS, by_age(people, ""), population_unit=1000),
        read(DEATHS, by_age(people, "population (thousands)")),
        read(DEATHS, "Bevölkerung in 1000\n" + by_age(people, "")),
    ):
        assert (men(reading), men(reading, "population")) == ([10, 140], [1500, 2250])


def test_each_file_has_its_own_selection(read):
    deaths = stacked("Year", {2019: A, 2020: B})
    people = stacked("Jahr", {2018: [7000] * 3, 2019: [9000] * 3}, "Einwohner")
    assert men(read(deaths, people, where={"Year": 2019}), "population") == [9000] * 3
    reading = read(deaths, people, where={"Year": 2020}, population_where={"Jahr": 2018})
    assert (men(reading), men(reading, "population")) == (B, [7000] * 3)
    assert "dated 2020 and the population 2018" in reading.notes


@pytest.fixture(scope="module")
def line_list():
    rng, rows = np.random.default_rng(0), 3000
    return pd.DataFrame({
        "id": np.arange(rows),
        "date": rng.choice(["2020-12-31", "2021-01-01"], rows),
        "age": rng.integers(55, 88, rows),
        "sex": rng.choice(["M", "F", ""], rows),
        "place": rng.choice(["Home", 'Ward 3, "East"\nwing'], rows),
    })  # fmt: skip


def test_a_line_list_is_counted_as_pandas_counts_it(read, line_list):
    reading = read(line_list.to_csv(index=False), where={"Year": 2021})
    chosen = line_list[(line_list.date > "2021") & (line_list.sex == "M")]
    assert men(reading) == list(chosen.groupby("age").size())
    assert "each row was counted as one death" in reading.notes


def test_a_line_list_has_no_deaths_where_it_has_no_rows(read, line_list):
    reading = read(line_list, by_age({"0-49": 9000, "50-89": 9000, "90+": 900}, ""))
    assert reading.counts("female") == {"0-49": 0, "50-89": (line_list.sex == "F").sum(), "90+": 0}


def test_line_lists_that_may_not_be_deaths_are_refused(read, refusal, line_list):
    cases = line_list.assign(outcome=np.where(line_list.id % 3, "recovered", "died"))
    assert "'outcome'" in refusal(cases)
    dead = ((cases.outcome == "died") & (cases.sex != "")).sum()
    assert read(cases, where={"outcome": "died"}).table.deaths.sum() == dead
    assert "'date_of_death'" in refusal(
        line_list.assign(date_of_death=line_list.date.where(cases.id > 9))
    )
    twice = pd.concat([line_list, line_list[:1]])
    assert "Duplicate" in refusal(twice)
    assert read(twice, line_list=True).table.deaths.sum() == (twice.sex != "").sum()


def test_ages_in_other_units_are_refused(refusal):
    assert "'age_unit'" in refusal("age,age_unit,sex\n70,years,M\n6,months,F\n85,years,F\n")


def test_a_fault_deep_in_a_line_list_is_found(refusal, line_list):
    text = line_list[["date", "age", "sex"]].to_csv(index=False)
    assert "'seventy' on line 3002" in refusal(text + "2021-01-01,seventy,M\n")
    assert "Line 3002 has 2 cells" in refusal(text + "2021-01-01,7")


def test_a_list_whose_groups_overlap_is_refused(refusal):
    text = "sex,age\nM,60-69\nM,60-69\nF,65-74\nF,80-89\n"
    assert "'60-69', '65-74' overlap" in refusal(text)


def test_a_sum_over_rows_that_wonder_hid_is_missing(read):
    text = "Year,Sex,Age,Deaths\n2019,M,0-69,10\n2019,M,70+,30\n2020,M,70+,40\n"
    reading = read(text + '"Show Suppressed: False"\n')
    assert reading.counts("male") == {"0-69": None, "70+": 70}


def test_unknowns_as_many_as_the_known_may_be_totals(read):
    text = "sex,age,population\nM,0-69,10\nM,70+,30\nM,999,40\n"
    assert "may be totals" in read(text).notes


def test_a_selected_year_settles_which_kind_of_population_is_meant(read, refusal):
    text = "sex,age,CENSUS2010POP,POPESTIMATE2010,POPESTIMATE2019\nM,0-49,1,2,3\nM,50+,4,5,6\n"
    assert men(read(text, where={"year": 2019}), "population") == [3, 6]
    assert "Several columns could hold the population" in refusal(text, where={"year": 2010})
