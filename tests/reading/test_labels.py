from math import inf

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sexage.reading.labels.ages import read_ages, readings
from sexage.reading.labels.numbers import decimal_mark, to_number

AGES = {
    (0, 1): "0|<1|< 1 year|Under 1 year|Less than 1 year|unter 1|unter 1 Jahr|Y_LT1|moins d'un an|"
    "Moins de 1 an|Menos de 1 año|Menores de un año|meno di 1 anno|0 anni|Under one year|"
    "[0]|On 1st year",
    (
        0,
        5,
    ): "0-4|00-04|Y_LT5|unter 5 Jahre|bis unter 5|fino a 4 anni|4 and under|<=4|≤4|hasta 4 años",
    (5, 10): "5-9|de 5 a 9 años|De 5 à 9 ans|da 5 a 9 anni|5 – 9|Y5-9|5 to 9 years|'5-9|5_9|[5,10)|"
    "entre 5 y 9 años|5 bis 9 Jahre|Aged 5 to 9|５-９|From 5 to 9 years|"
    "A05-A09|Y5-9:From 5 to 9 years|5-9 (1)|5-9¹|05-09 ans|Y5T9|"
    "5 a 9 anos|5 t/m 9 jaar|5-9 lat|5–9 år|5 til 9 år|5-9 ára|From 5 to 9 years [Y5-9]|"
    "[5-9]|Population (hist&proj)  05-09",
    (
        60,
        65,
    ): "60 bis unter 65|60 - unter 65 Jahre|60 to under 65|60-<65|von 60 bis unter 65 Jahren|"
    "60-64*|60 à moins de 65 ans|60 b. u. 65",
    (7, 8): "7|7.0|7 years|7-Jährige|7 ans|7 años|Y7|7e0",
    (85, inf): "85+|85 +|85 und mehr|85 Jahre und älter|85 years and over|85 or older|Y_GE85|>=85|"
    "≥85|85 ans ou plus|85 ans et plus|85 y más años|De 85 o más años|85 anni e più|85 e oltre|"
    "ab 85|85plus|85-|85-999|85+ years|85 & over|85 u. älter|85 años y más|85 and above|"
    "85 e mais anos|85 anos ou mais|85 jaar of ouder|85 lat i więcej|85 år och äldre|85+ år|"
    "85 år og derover|85 år eller eldre|85 ára og eldri|Y_GE85: 85 years or over|[85+]",
}


@pytest.mark.parametrize(
    ("label", "span"),
    [(label, span) for span, labels in AGES.items() for label in labels.split("|")],
)
def test_age_labels(label, span):
    assert readings(label) == (span,)


@pytest.mark.parametrize(
    "label",
    ["", "old", "9-5", "-3", "200", "2019", "5 9", "60s", "5-9-14", "18 months", "60-64 male"],
)
def test_what_is_not_an_age(label):
    assert readings(label) == ()


def spans(*labels):
    return [read_ages(dict.fromkeys(labels, 1), [])[label] for label in labels]


@pytest.mark.parametrize(
    "dates",
    [
        ("01-Apr", "05-Sep", "Oct-14"),
        ("4-Jan", "9-May", "14-Oct"),
        ("01. Apr", "05. Sep", "Okt 14"),
        ("01-avr", "05-sept", "oct.-14"),
        ("01-abr", "05-set", "ott-14"),
        ("2020-04-01", "2020-09-05", "2014-10-01"),
        ("2023-01-04", "2023-05-09", "2023-10-14"),
        ("01/04/2020", "05/09/2020", "01/10/2014"),
        ("43922", "44079", "41913"),
    ],
)
def test_age_groups_that_excel_made_dates(dates):
    assert spans("0", *dates, "15+") == [(0, 1), (1, 5), (5, 10), (10, 15), (15, inf)]


def test_neighbours_settle_an_unclear_label():
    assert spans("80-89", ">90")[1] == (90, inf)
    assert spans("81-90", "over 90")[1] == (91, inf)
    assert spans("80-89", "más de 89")[1] == (90, inf)
    assert spans("60-70", "70-80", "80+") == [(60, 70), (70, 80), (80, inf)]
    assert spans("0 a 4 anos", "4 anos", "5 a 9 anos", "9 anos")[::2] == [(0, 5), (5, 10)]
    assert spans("0-1", "1-4", "5-9")[0] == (0, 1)
    assert spans("0-1", "2-4", "5-9")[0] == (0, 2)
    assert spans("98 years", "99 years", "Y_OPEN")[2] == (100, inf)


@given(st.text(max_size=30))
def test_any_text_is_an_interval_or_nothing(label):
    assert all(0 <= start < end for start, end in readings(label))


@given(
    st.lists(st.integers(0, 10**9), max_size=8),
    st.sampled_from([",.", ".,", " ,", "\u00a0,", "\u202f.", "'."]),
    st.booleans(),
)
def test_numbers_survive_any_national_style(cents, style, fractions):
    values = [value / 100 if fractions else value for value in [*cents, 123456789]]
    marks = str.maketrans(",.", style)
    cells = [f"{value:,.{2 * fractions}f}".translate(marks) for value in values]
    mark = decimal_mark(cells, ";", [])
    assert [to_number(cell, mark) for cell in cells] == values


def sexes(header, male, female, *more):
    return f"{header},age,deaths\n" + "".join(
        f"{sex},{age},{n}\n"
        for n, sex in enumerate([male, female, *more], 1)
        for age in ("0-49", "50+")
    )


@pytest.mark.parametrize(
    "labels",
    [
        "sex,M,F", "Geschlecht,m,w", "Geschlecht,M,W,D", "sexe,H,F", "sexo,H,M", "sesso,U,D",
        "sex,M,F,T,UNK", "Gender,MALES,females", "Geschlecht,männlich,weiblich,Insgesamt",
        "Sexe,Hommes,Femmes,Ensemble", "Sexo,Hombres,Mujeres,Ambos sexos", "x,Men,Women,Persons",
        "Sesso,maschi,femmine,totale", "sex,1 Male,2 Female,9 Not stated", "sex,m,f,b",
        "sexo,V,M", "Geslacht,M,V", "Geslacht,Mannen,Vrouwen,Totaal mannen en vrouwen",
        "Sexo,Homens,Mulheres,HM", "Płeć,mężczyźni,kobiety,ogółem", "kön,män,kvinnor,båda könen",
        "køn,Mænd,Kvinder,I alt", "kjønn,Menn,Kvinner,Begge kjønn", "Sukupuoli,Miehet,Naiset",
        "Kyn,Karlar,Konur,Alls", "SEX: Sex,M: Male,F: Female,_T: Total", "x,Males [M],Females [F]",
    ],
)  # fmt: skip
def test_sex_labels(read, labels):
    reading = read(sexes(*labels.split(",")))
    assert reading.counts("male") == {"0-49": 1, "50+": 1}
    assert reading.counts("female") == {"0-49": 2, "50+": 2}


@pytest.mark.parametrize("labels", ["sex,1,2", "sex,0,1", "sex,V,M", "sex,M,F,H", "sex,male,femal"])
def test_codes_that_could_mean_either_sex_are_refused(refusal, labels):
    assert "--male" in refusal(sexes(*labels.split(",")))


def test_the_user_explains_the_codes(read):
    reading = read(sexes("sex", 2, 1, 9), male=2, female=1)
    assert reading.counts("male") == {"0-49": 1, "50+": 1}
    assert "'9'" in reading.notes


def test_a_lone_m_is_a_man_except_in_spanish(read, refusal):
    assert read("sex,age,deaths\nM,0-49,1\nM,50+,2\n").counts("male") == {"0-49": 1, "50+": 2}
    assert "either sex" in refusal("sexo,edad,defunciones\nM,0-49,1\nM,50+,2\n")


def column(cells, separator=";"):
    rows = [
        f'{age}{separator}"{cell}"'
        for age, cell in zip(["0-49", "50-69", "70+"], cells, strict=True)
    ]
    return "\n".join([f"age{separator}deaths", *rows, ""])


@pytest.mark.parametrize(
    ("cells", "separator", "expected"),
    [
        (["13", "999", "2.285"], ";", [13, 999, 2285]),
        (["13", "999", "2,285"], ",", [13, 999, 2285]),
        (["13", "2.630", "2.285"], ",", [13, 2630, 2285]),
        (["0,5", "1,234", "2000,25"], ";", [0.5, 1.234, 2000.25]),
        (["1.234", "12", "1.234.567"], ",", [1234, 12, 1234567]),
        (["1.234,5", "12", "1.234"], ";", [1234.5, 12, 1234]),
        (["1 234 p", "12 (e)", "1.5e3"], ",", [1234, 12, 1500]),
        (["120¹", "12*", "7.0"], ",", [120, 12, 7]),
    ],
)
def test_thousands_and_decimals(read, cells, separator, expected):
    assert list(read(column(cells, separator)).table.deaths) == expected


@pytest.mark.parametrize(
    ("cells", "separator"),
    [
        (["1.234", "2.345", "3.456"], ","),
        (["1.234", "2.345", "3.456"], ";"),
        (["13", "999", "2,285"], ";"),
        (["1500", "999", "2.285"], ";"),
        (["1,5", "2.5", "3"], ";"),
        (["1.234", "2,345", "3"], ";"),
    ],
)
def test_an_unclear_mark_is_refused(refusal, cells, separator):
    assert "--decimal" in refusal(column(cells, separator))


def test_thousands_that_a_spreadsheet_took_for_fractions(refusal):
    assert "--decimal" in refusal("age;deaths\n0-49;13\n50-69;1.019\n70-79;2.63\n80+;2.285\n")


def test_the_user_names_the_decimal_mark(read):
    text = column(["1.234", "2.345", "3.456"])
    assert read(text, decimal=",").table.deaths[0] == 1234
    assert read(text, decimal=".").table.deaths[0] == 1.234


@pytest.mark.parametrize(
    "cell", ["", "Suppressed", ":", ": c", "<4", "1-9", "x", "..", "NA", "#N/A", "-", "[c]"]
)
def test_a_suppressed_cell_is_missing_and_never_zero(read, cell):
    reading = read(column([cell, "0", "7"]))
    assert reading.counts("both") == {"0-49": None, "50-69": 0, "70+": 7}
    assert "not read as zero" in reading.notes


@pytest.mark.parametrize(
    "cell", ["-3", "inf", "about 12", "12k", "5%", "1,23,4", "1e999", "(12)", "12 34"]
)
def test_a_cell_that_is_no_count_is_refused_with_its_line(refusal, cell):
    assert f"{cell!r} on line 3" in refusal(column(["1", cell, "7"]))


def test_a_dash_is_zero_where_the_file_or_the_user_says_so(read):
    text = column(["-", "3", "7"])
    assert read(text + "- = nil\n").table.deaths[0] == 0
    assert read(text, dash="zero").table.deaths[0] == 0
    assert read("GENESIS-Tabelle\n" + text, dash="missing").counts("both")["0-49"] is None
