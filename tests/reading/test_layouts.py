"""One small table, in each layout and saved in each way, must read the same."""
# ruff: noqa: E501 (a file to a line)

import contextlib
import gzip
import io
import zipfile
from datetime import datetime

import openpyxl
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from sexage import DataError, read_table
from sexage.reading.cells import files, workbooks
from tests.reading.made_up import workbook

MEN = {"0-49": 10, "50-69": 200, "70+": 3000}
WOMEN = {"0-49": 5, "50-69": 100, "70+": 4000}
LONG = """sex,age,deaths
male,0-49,10
male,50-69,200
male,70+,3000
female,0-49,5
female,50-69,100
female,70+,4000
"""
WIDE = "Alter;Männer;Frauen\n0-49;10;5\n50-69;200;100\n70 und älter;3000;4000\n"
LAYOUTS = {
    "long": LONG,
    "sexes as columns": WIDE,
    "sex inside the heading": "Age,deaths_f,deaths_m,deaths_total\n0-49,5,10,15\n50-69,100,200,300\n70+,4000,3000,7000\n",
    "Spanish letters": "Edad;H;M\n0-49;10;5\n50-69;200;100\n70 y más;3.000;4.000\n",
    "ages as columns": "Sex,Total,0-49,50-69,70+\nMen,3210,10,200,3000\nWomen,4105,5,100,4000\n",
    "sex and age as columns": "year,m_0_49,m_50_69,m_70+,f_0_49,f_50_69,f_70+\n2020,10,200,3000,5,100,4000\n",
    "years as columns": "sex,age,2019,2020\nM,0-49,4,6\nM,50-69,150,50\nM,70+,1,2999\nF,0-49,5,0\nF,50-69,50,50\nF,70+,1000,3000\n",
    "merged headings": ",Deaths,,Rate,\nAge,Male,Female,Male,Female\n0-49,10,5,0.1,0.2\n50-69,200,100,1.5,1\n70+,3000,4000,9,8\n",
    "merged row labels": "sex,age,deaths\nmale,0-49,10\n,50-69,200\n,70+,3000\nfemale,0-49,5\n,50-69,100\n,70+,4000\n",
    "stacked blocks": "Males\nAge,Deaths\n0-49,10\n50-69,200\n70+,3000\n\nFemales 2\nAge,Deaths\n0-49,5\n50-69,100\n70+,4000\n",
    "titles and footnotes": "Table 3: Deaths by age, and sex\nExported:,2024-01-05\n\n" + LONG + "\n1,Provisional\nSource: an office, 2024\n",
    "a row of units": LONG.replace("deaths\n", "deaths\n,years,number\n"),
    "empty rows and columns": ",,,,\n" + "".join(f",{line},\n,,,,\n" for line in LONG.split()),
    "first and last ages": "sex,age_from,age_to,n\nM,0,49,10\nM,50,69,200\nM,70,,3000\nF,0,49,5\nF,50,69,100\nF,70,999,4000\n",
    "starts of groups": "age,male,female\n0,10,5\n50,200,100\n70,3000,4000\n",
    "row numbers": ",sex,age,deaths\n" + "".join(f"{n},{row}\n" for n, row in enumerate(LONG.split()[1:])),
    "oldest first": "\n".join(["sex,age,deaths", *LONG.split()[:0:-1]]),
    "aligned": "Age group     Men    Women\n0 to 49        10        5\n50 to 69      200      100\n70 and over 3,000    4,000\n".replace("over ", "over  "),
    "Markdown": "| age | male | female |\n|---|---|---|\n| 0-49 | 10 | 5 |\n| 50-69 | 200 | 100 |\n| 70+ | 3000 | 4000 |\n",
    "blocks side by side": "Males,,,Females,\nAge,Deaths,,Age,Deaths\n0-49,10,,0-49,5\n50-69,200,,50-69,100\n70+,3000,,70+,4000\n",
    "comments": "# Deaths, by age\n" + LONG + "# end, of file, 2021\n",
    "subtotals and parts": WIDE + "Total 50+;3200;4100\ndarunter 90 und älter;900;1500\n",
    "German words": "Geschlecht;Alter;AnzahlTodesfall\nmännl.;0- bis 49-Jährige;10\nmännl.;50 b. unter 70 J.;200\nmännl.;70-Jährige und Ältere;3000\nweibl.;0-49;5\nweibl.;50-69;100\nweibl.;70 J. u. älter;4000\n",
    "sexes in several words": LONG.replace("female", "Sexe féminin").replace("male", "Male (M)").replace("70+", "+70"),
    "a value among numbered codes": LONG.replace("deaths", "Value").replace("\n", ",223\n").replace("223", "UOM", 1),
    "ages that repeat their heading": LONG.replace("50-69", '"Age at time of death, 50 to 69 years"'),
    "a numbered note": LONG.replace("200", "200 [note 1]"),
    "R's row names": '"sex","age","deaths"\n' + "".join(f'"{n}",{row}\n' for n, row in enumerate(LONG.split()[1:], 1)),
    "V and M in Dutch": "Leeftijd;M;V\n0 tot 50 jaar;10;5\n50 tot 70 jaar;200;100\n70 jaar of ouder;3000;4000\n",
    "V and M in Spanish": "Edad;V;M\n0-49;10;5\n50-69;200;100\n70 y más;3000;4000\n",
    "merged labels on the right": "age,deaths,sex\n,-,\n0-49,10,male\n50-69,200,\n70+,3000,\nunknown,1,\n0-49,5,female\n50-69,100,\n70+,4000,\n",
    "blocks whose columns differ": "2019\nAge,Men,Women\n0-49,4,5\n50-69,150,50\n70+,1,1000\n\n2020\nAge,Women,Men\n0-49,0,6\n50-69,50,50\n70+,3000,2999\n",
    "a sex above each block's counts": ",Men\nAge,Deaths\n0-49,10\n50-69,200\n70+,3000\n\n,Women\nAge,Deaths\n0-49,5\n50-69,100\n70+,4000\n",
    "PxWeb": '"Döda efter region, ålder, kön och år"\n\n"region";"ålder";"kön";"Döda 2020"\n'
    + "".join(f'"00 Riket";"{age} år";"{sex}";{counts[age]}\n' for age in MEN for sex, counts in {"män": MEN, "kvinnor": WOMEN}.items()),
    "IHME": "measure_id,measure_name,location_id,location_name,sex_id,sex_name,age_id,age_name,cause_id,cause_name,metric_id,metric_name,year,val,upper,lower\n"
    + "".join(
        f"1,Deaths,81,Utopia,{code},{sex},{n},{age},294,All causes,1,Number,2019,{count},9999.5,0.5\n"
        for code, sex, counts in [(1, "Male", MEN), (2, "Female", WOMEN)]
        for n, (age, count) in enumerate([*((f"{a} years", counts[a]) for a in counts), ("All ages", sum(counts.values()))], 19)
    ),
    "OECD": "STRUCTURE,STRUCTURE_NAME,REF_AREA,Reference area,MEASURE,Measure,UNIT_MEASURE,Unit of measure,SEX,Sex,AGE,Age,TIME_PERIOD,Time period,OBS_VALUE,Observation value,UNIT_MULT,Unit multiplier,DECIMALS,Decimals\n"
    + "".join(
        f"DATAFLOW,Mortality,UTO,Utopia,DTH,Deaths,PS,Persons,{sex},{age},2020,,{n},,0,Units,0,Zero\n"
        for sex, counts in {"M,Male": MEN, "F,Female": WOMEN}.items()
        for age, n in zip(["Y_LT50,Less than 50 years", "Y50T69,From 50 to 69 years", "Y_GE70,70 years or over"], counts.values(), strict=True)
    ),
    "codes before labels": "SEX: Sex,AGE: Age,TIME_PERIOD: Time,OBS_VALUE,UNIT_MULT\n"
    + "".join(
        f"{sex},{age},2020,{n / 1000:.4f},3: Thousands\n"
        for sex, counts in {"1: Males": MEN, "2: Females": WOMEN}.items()
        for age, n in zip(["A049: 0-49", "A69: 50-69", "70_: 70+"], counts.values(), strict=True)
    ),
    "a quotation mark that ends a title": 'Measured at 5 "\n\n' + LONG,
    "a stray quotation mark": LONG.replace("\n", ',5" disk\n'),
    "Human Mortality Database": """Utopia, Deaths (period 5x1), \tLast modified: 1 Jan 2020;  Protocol: v6

  Year     Age    Female     Male    Total
  2020    0-49      5.00    10.00    15.00
  2020   50-69    100.00   200.00   300.00
  2020     70+   4000.00  3000.00  7000.00
""",
    "CDC WONDER": '"Notes"\t"Age Groups"\t"Age Groups Code"\t"Sex"\t"Sex Code"\tDeaths\tCrude Rate\n'
    + "".join(
        f'\t"{age} years"\t"{age}"\t"Male"\t"M"\t{MEN[age]}\tUnreliable\n'
        f'\t"{age} years"\t"{age}"\t"Female"\t"F"\t{WOMEN[age]}\t1.5\n'
        f'"Total"\t"{age} years"\t"{age}"\t\t\t{MEN[age] + WOMEN[age]}\t2.5\n'
        for age in MEN
    )
    + '"Total"\t\t\t\t\t7315\t3.5\n"---"\n"Dataset: made up, for a test"\n',
    "Eurostat TSV": "freq,unit,sex,age,geo\\TIME_PERIOD\t2020 \n"
    + "".join(
        f"A,NR,{row}\n"
        for row in "F,Y_LT50,XX\t5 p|F,Y50-69,XX\t100 |F,Y_OPEN,XX\t4000 ep|F,UNK,XX\t: |M,Y_LT50,XX\t10 |"
        "M,Y50-69,XX\t200 b|M,Y_GE70,XX\t3000 |T,TOTAL,XX\t7315 ".replace("Y_OPEN", "Y_GE70").split("|")
    ),
    "Eurostat SDMX": "DATAFLOW,LAST UPDATE,freq,unit,sex,age,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n"
    + "".join(
        f"ESTAT:DEMO_MAGEC(1.0),01/02/24 23:00:00,A,NR,{sex},{code},XX,2020,{n},{'p' * (n > 100)}\n"
        for sex, counts in {"M": MEN, "F": WOMEN}.items()
        for code, n in zip(["Y_LT50", "Y50-69", "Y_OPEN"], counts.values(), strict=True)
    ),
}  # fmt: skip


def assert_is_the_table(reading):
    assert (reading.counts("male"), reading.counts("female")) == (MEN, WOMEN)
    assert len(reading.table) == 6


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(read, layout):
    assert_is_the_table(read(LAYOUTS[layout]))


@pytest.mark.parametrize(
    "encoding",
    ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850"],
)
def test_encodings(read, encoding):
    assert_is_the_table(read(WIDE.encode(encoding)))


@pytest.mark.parametrize(
    "text",
    [
        "Age;Men;Women\n0–49;10;5\n50–69;200;100\n70+;3000;4000\n",
        "Classe d’âge;Hommes;Femmes\n0-49;10;5\n50-69;200;100\n70+;3\xa0000;4\xa0000\n",
    ],
)
def test_windows_dashes_and_spaces_are_not_taken_for_letters(read, text):
    reading = read(text.encode("cp1252"))
    assert_is_the_table(reading)
    assert "cp1252" in reading.notes


@pytest.mark.parametrize("heading", ["Wohnbevölkerung", "POPSIZE", "effectif", "Persons"])
def test_headings_of_a_population(read, heading):
    text = LONG.replace("\n", ",9000\n").replace("9000", heading, 1)
    assert set(read(text).table.population) == {9000}


def test_men_and_women_beside_their_deaths_are_the_population(read):
    reading = read("Age,Male deaths,Female deaths,Men,Women\n0-69,1,2,30,40\n70+,5,6,70,80\n")
    assert reading.counts("female", "population") == {"0-69": 40, "70+": 80}
    assert "Read 'Men', 'Women' as the population" in reading.notes


def test_an_unused_column_is_named_with_the_way_to_use_it(read):
    text = LONG.replace("\n", ",9000\n").replace("9000", "obyvatelé", 1)
    assert "population_column='obyvatelé'" in read(text).notes


@pytest.mark.parametrize("name", ["TIME_PERIOD", "time", "Year"])
def test_eurostats_years_are_selected_by_its_own_name(read, name):
    text = "sex,age\\TIME_PERIOD\t2019 \t2020 \n" + "".join(
        "{},{}\t1 \t{} p\n".format(*row.split(",")) for row in LONG.split()[1:]
    )
    assert_is_the_table(read(text, where={name: 2020}))


@pytest.mark.parametrize("sign", ["s", "k.A.", "n.c."])
def test_other_offices_signs_for_a_withheld_count(read, sign):
    assert read(LONG.replace("200", sign)).counts("male") == MEN | {"50-69": None}


@pytest.mark.parametrize(
    "heading", ["deaths/100k", "Décès ‰", "Decessi per 10.000 abitanti", "deaths_100k"]
)
def test_a_rate_does_not_pass_for_deaths(refusal, heading):
    assert "rates" in refusal(LONG.replace("deaths", heading))


def test_a_title_split_by_its_commas_is_still_a_title(read, refusal):
    table = WIDE.replace(";", ",")
    assert "rates" in refusal("Deaths per 100,000 population\n" + table)
    assert_is_the_table(read("Gestorbene, Deutschland\n" + table))


def test_fractional_deaths_come_with_a_note(read):
    assert "not whole" in read(LONG.replace("200", "200.5")).notes


@pytest.mark.parametrize("heading", ["Población (miles)", "Bevölkerung (1000)", "pop_k"])
def test_a_heading_may_say_thousands(read, heading):
    text = LONG.replace("\n", ",9.5\n").replace("9.5", heading, 1)
    assert set(read(text).table.population) == {9500}


def test_ages_that_may_be_the_middles_of_groups_are_refused(refusal):
    assert "middles" in refusal("age,men,women\n5,1,2\n15,3,4\n25,5,6\n")


def test_a_running_number_under_any_name_is_no_count(read):
    rows = "".join(f"{n + 1},{'MF'[n % 3 == 0]},{80 + n % 2}\n" for n in range(31))
    assert read("Fall-Nr.,Geschlecht,Alter\n" + rows).counts("male") == {"80": 10, "81": 10}


def test_ages_that_are_not_years_are_refused(refusal):
    assert "not in years" in refusal("sex,age_months\nM,3\nM,3\nF,70\nM,18\n")
    assert "'50s' on line 2, nor '60s'" in refusal("age,men,women\n50s,1,2\n60s,3,4\n")


def test_a_total_among_regions_is_offered_and_flagged_if_summed(read, refusal):
    text = "region,age,men,women\n" + "".join(
        f"{region},{age},{k * MEN[age]},{k * WOMEN[age]}\n"
        for region, k in {"Utopia": 3, "North": 1, "South": 2}.items()
        for age in MEN
    )
    assert "--where region=Utopia" in refusal(text)
    assert "'Utopia' seems to be the total" in read(text, sum_over="region").notes


def test_a_named_encoding_is_used(read):
    text = "kraj," + WIDE.replace(";", ",").replace("\n", "\nPlzeň,", 3)
    assert_is_the_table(read(text.encode("cp1250"), encoding="cp1250", where={"kraj": "Plzeň"}))


@pytest.mark.parametrize("separator", [";", "\t", "|", ", ", " ", "   "])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_separators_and_line_ends(read, separator, line_end):
    assert_is_the_table(read(LONG.upper().replace(",", separator).replace("\n", line_end)))


def test_gzip_and_dataframes(read):
    assert_is_the_table(read(gzip.compress(LONG.encode())))
    frame = pd.read_csv(io.StringIO(LONG))
    assert_is_the_table(read(frame))
    assert_is_the_table(read(frame.set_index(["sex", "age"])))


def test_columns_that_cannot_be_guessed_are_named(read, refusal):
    text = LONG.replace("sex,age,deaths", "a,b,c").replace("female", "2").replace("male", "1")
    assert "--deaths" in refusal(text)
    assert_is_the_table(read(text, sex="a", age="b", deaths="c", male=1, female=2))
    assert_is_the_table(read(WIDE.replace("Männer;Frauen", "X;Y"), male="X", female="Y"))
    assert "no column 'z'" in refusal(LONG, age="z")


ROWS = [["Age", "Men", "Women"], *([age, MEN[age], WOMEN[age]] for age in MEN)]


def test_the_one_sheet_with_a_table_is_found(read):
    assert_is_the_table(
        read(workbook(Notes=[["Deaths by age"], ["See overleaf"]], Data=ROWS, Empty=[]))
    )


def test_several_sheets_need_a_choice(read, refusal):
    book = workbook(North=ROWS, South=ROWS[:1] + [[age, 1, 1] for age in MEN])
    assert "'North', 'South'" in refusal(book)
    assert "no sheet 'East'" in refusal(book, sheet="East")
    assert_is_the_table(read(book, sheet="north"))


def test_a_sheet_for_each_sex_or_each_measure(read):
    sheets = {"Males": MEN, "Females": WOMEN}
    assert_is_the_table(
        read(workbook(**{s: [["Age", "Deaths"], *c.items()] for s, c in sheets.items()}))
    )
    both = read(workbook(Deaths=ROWS, Population=ROWS[:1] + [[age, 8000, 9000] for age in MEN]))
    assert_is_the_table(both)
    assert both.counts("female", "population")["70+"] == 9000


def test_eurostats_workbook_with_a_sheet_for_each_sex(read):
    def sheet(sex, counts):
        top = [["Dataset:", "Deaths by age"], [], ["Sex", None, sex], ["Unit", None, "Number"], []]
        header = [["TIME", "2019", None, "2020", None], ["AGE (Labels)"]]
        rows = [[age, 1, None, count, "p"] for age, count in counts.items()]
        return [*top, *header, *rows, [], ["Special value"], [":", "not available"]]

    book = workbook(Summary=[["Contents"]], One=sheet("Males", MEN), Two=sheet("Females", WOMEN))
    assert_is_the_table(read(book, where={"Year": 2020}))


def test_one_columns_sex_is_not_anothers(read):
    reading = read("age,deaths,male population,female population\n0-49,1,50,60\n50+,2,30,40\n")
    assert reading.counts("both", "population") == {"0-49": 110, "50+": 70}


def test_date_cells_and_fractions_in_a_workbook(read):
    ages = ["0-4", datetime(2021, 9, 5), datetime(2014, 10, 1), "15+"]
    reading = read(workbook(Data=[["age", "deaths"], *([age, 1.234] for age in ages)]))
    assert reading.counts("both") == dict.fromkeys(["0-4", "5-9", "10-14", "15+"], 1.234)


def test_excel_2003_xml(read):
    rows = "".join(
        "<Row>" + "".join(f"<Cell><Data>{cell}</Data></Cell>" for cell in row) + "</Row>"
        for row in ROWS
    )
    text = f'<?xml version="1.0"?><Workbook xmlns="{workbooks.XML_SHEETS}"><Worksheet>{rows}</Worksheet></Workbook>'
    assert_is_the_table(read(text))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("sex,age,deaths\n", "no rows"),
        (LONG.split("\n", 1)[1], "header"),
        ("sex,deaths\nmale,1\nfemale,2\n", "no column of ages"),
        ("sex,age\nM,0-49\nM,50+\nF,0-49\nF,50+\n", "holds the counts"),
        (LONG.replace("3000", "3,000"), "Line 4 has 4 cells"),
        (LONG.replace("male,50-69,200", "male,200"), "Line 3 has 2 cells"),
        (LONG[:-6], "cut short"),
        (LONG[:-16], "cut short"),
        (LONG.replace("4000", '"4000'), "quotation mark"),
        (LONG.replace("50-69", "fifties"), "'fifties' on line 3"),
        (LONG.replace("0-49", "young"), "'young' on line 2"),
        (LONG.replace("70+", "elderly"), "'elderly' on line 4"),
        (WIDE.replace("70 und älter", "Senioren"), "'Senioren' on line 4"),
        ("Age,Men,,Age,Women\n0-49,1,,0-59,2\n50+,3,,60+,4\n", "side by side"),
        ("age group,deaths\n1,10\n2,20\n3,30\n", "numbers its groups"),
        ("age,D,N\n0-49,1,900\n50+,2,800\n", "holds the counts"),
        (WIDE.replace("Frauen", "Männer"), "Two columns"),
        (WIDE.encode("utf-16")[:-1], "cut short"),
        (gzip.compress(LONG.encode())[:-9], "cut short"),
        (workbook(Data=ROWS)[:-200], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "xlsx"),
        (bytes(range(256)), "not a text file"),
        ("<html><table>", "web page"),
        ('{"version": "2.0", "class": "dataset"}', "JSON-stat"),
        (gzip.compress(b"X\n\0\0\0\3" + bytes(20)), "write.csv"),
        (b"$FL2@(#) SPSS DATA FILE", "SPSS"),
        (b"<stata_dta><header>", "Stata"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_a_faulty_file_is_refused_by_name_with_the_cause(refusal, content, cause):
    message = refusal(content)
    assert message.startswith("a.csv: ")
    assert cause in message


def archive(members):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return packed.getvalue()


def spreadsheet(rows, last=""):
    """Write an ods workbook. `last` is the XML of further rows."""
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    xml = "".join(
        f"<table:table-row>{''.join(map(cell.format, row))}</table:table-row>" for row in rows
    )
    content = f'<office:document-content><table:table table:name="Data">{xml}{last}</table:table></office:document-content>'
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return archive({"mimetype": kind, "META-INF/manifest.xml": "<m/>", "content.xml": content})


def test_ods(read):
    assert_is_the_table(read(spreadsheet(ROWS)))


def test_a_zip_with_one_table_or_several(read, refusal):
    assert_is_the_table(read(archive({"citation.txt": "Cite us", "deaths.csv": LONG})))
    assert_is_the_table(read(archive({"deaths.xlsx": workbook(Data=ROWS)})))
    two = archive({"2019.csv": LONG.replace("200", "7"), "2020.csv": LONG})
    assert "'2019.csv', '2020.csv'" in refusal(two)
    assert_is_the_table(read(two, sheet="2020.csv"))


def test_a_small_workbook_that_spans_too_many_cells(refusal):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["ZZ1000000"] = 1
    book.save(saved := io.BytesIO())
    assert "limit of 50,000,000 cells" in refusal(saved.getvalue())
    repeated = '<table:table-row table:number-rows-repeated="900000"><table:table-cell table:number-columns-repeated="900" office:value-type="float" office:value="1"/></table:table-row>'
    assert "limit of 50,000,000 cells" in refusal(spreadsheet(ROWS, repeated))


def test_a_sheet_of_numbers_that_is_not_read_is_named(read):
    assert (
        "'Other'" in read(workbook(Data=ROWS, Other=[["Week", "Deaths"], [1, 50], [2, 60]])).notes
    )


def test_counts_that_look_like_years_are_not_taken_for_a_header(refusal):
    assert "'Babies' on line 2" in refusal(WIDE.replace("0-49;10;5", "Babies;2010;1999"))


def test_a_last_number_that_may_be_cut_short_is_noted(read):
    assert "Check that it is whole" in read(LONG[:-3]).notes


@pytest.mark.parametrize("comma", [",", ", "])
def test_a_list_ends_above_its_footnotes(read, comma):
    rows = ["town,age,sex", '"Bonn, Beuel",70,male', "Ulm,71,female", "Ulm,70,male", ",,"]
    rows = [row.replace(",7", f"{comma}7").replace(",,", comma * 2) for row in rows]
    reading = read("\n".join([*rows, "Source,Registry,", ""]))
    assert reading.counts("male") == {"70": 2, "71": 0}
    assert "Left out 1 rows that list no death, the first on line 6" in reading.notes


def test_a_table_keeps_its_total_where_another_follows(read):
    people = "\nAge,Population men,Population women\n0-49,900,800\n50-69,999,888\n70+,9000,8000\n"
    deaths = (
        "Age,Deaths men,Deaths women\n0-49,10,5\n50-69,200,100\n70+,3000,4000\nTotal,3900,4105\n"
    )
    reading = read(deaths + people)
    assert reading.counts("male") == MEN
    assert "male rows add up to 3,210, but its total says 3,900" in reading.notes


def test_size_limits(refusal, tmp_path, monkeypatch):
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(files.MAX_TEXT_BYTES + 1)  # takes no room on disk
    assert "limit of 250 MB" in refusal(tmp_path / "large.csv")
    assert "limit of 5,000 columns" in refusal(LONG + "," * 6000)
    monkeypatch.setattr(files, "MAX_TEXT_BYTES", 20_000)
    monkeypatch.setattr(workbooks, "MAX_WORKBOOK_BYTES", 100_000)
    assert "limit" in refusal(gzip.compress(bytes(100_000)))
    packed = io.BytesIO(workbook(Data=ROWS))
    with zipfile.ZipFile(packed, "a", zipfile.ZIP_DEFLATED) as file:
        file.writestr("xl/padding.xml", bytes(100_000))
    assert "limit" in refusal(archive({"a.csv": bytes(100_000)}))
    assert "Unpacked" in refusal(packed.getvalue())


@pytest.mark.parametrize(
    "arguments",
    [
        {"path": 3}, {"path": "no such file.csv"}, {"path": "."}, {"where": "Year=2019"},
        {"where": {"Year": []}}, {"decimal": ";"}, {"counts": "cases"}, {"encoding": "rot13"},
        {"population_unit": -1}, {"population_sheet": "x"}, {"male": 1, "female": 1}, {"sheet": "x"},
    ],
)  # fmt: skip
def test_bad_arguments(tmp_path, arguments):
    (tmp_path / "a.csv").write_text(LONG)
    with pytest.raises(DataError):
        read_table(**{"path": tmp_path / "a.csv"} | arguments)


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.sampled_from(list(LAYOUTS.values())), st.integers(0, 300), st.text(',;"\n-+ 09M', max_size=4)
)
def test_a_damaged_file_gives_a_sound_table_or_a_data_error(read, text, place, damage):
    place %= len(text)
    with contextlib.suppress(DataError):
        table = read(text[:place] + damage + text[place + 2 :]).table
        for _, rows in table.groupby("sex"):
            assert list(rows.age_start[1:]) == list(rows.age_start + rows.age_width)[:-1]
        assert not (table.deaths < 0).any()
