"""Ages: units, and assessments' tables by year and age. All the numbers here are made up."""

import pandas as pd
import pytest
from pytest import approx
from sheets import refusal, workbook
from test_reading_faults import cautions

from ypr_teach import read_age_matrices, read_age_table

F = "year,1,2,3+\n2021,0.1,0.4,0.7\n2022,0.2,0.3,0.5\n2023,0.4,0.2,0.3"
GRAMS = "1,2,3\n150,600,1400"
HEADING = "Made up\n1 3\n2021 2023\n1 3\n"
LAST_TWO = {"M": 0.2, "years": [2022, 2023]}


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("age (months),s,w,M (per month)\n1,1,150,0.25\n2,1,300,0.25", {}),
        ("age,s,w,M\n1,1,150,0.25\n2,1,300,0.25", {"units": {"age": "months", "M": "per month"}}),
        ("age,s,w\n1,1,150\n2,1,300", {"M": 0.25, "units": {"age": "months", "M": "1/month"}}),
    ],
)
def test_a_quarter_a_month_is_three_a_year(saved, content, options):
    table = read_age_table(saved(content), **options)
    assert (*table.M, *table.age) == approx((3, 3, 1 / 12, 2 / 12))
    assert "Caution" not in table.source


@pytest.mark.parametrize(
    ("header", "row", "units"),
    [
        ("age,s,w,M", "{0},1,0.00{0},0.2", {"weight": "kg"}),
        ("age,s,w (g),M", "{0},1,0.00{0},0.2", {"weight": "kg"}),
        ("age,s,w,M", "{0},1,{0}.5,0.2", {"weight": "kg"}),
        ("age,s,w (kg),M", "{0},1,{0}310,0.2", {"weight": "g"}),
        ("age,s,w,M", "{0},1,{0}00,3", {"age": "months"}),
        ("age (months),s,w,M", "{0},1,{0}00,0.25", {"M": "per month"}),
    ],
)
def test_a_likely_wrong_unit_gets_a_caution(saved, header, row, units):
    path = saved("\n".join([header, *map(row.format, range(1, 10))]))
    assert f"units={units}" in read_age_table(path).source.split("Caution")[1]
    assert "is the unit of" not in read_age_table(path, units=units).source


def test_shares_under_a_per_cent_header_are_not_divided_again(saved):
    path = saved("age,s,w,M,mature (%)\n1,1,150,0.2,0.5\n2,1,300,0.2,1")
    assert read_age_table(path).maturity == approx([0.5, 1])
    assert "Caution: 'mature (%)' says per cent" in read_age_table(path).source
    assert read_age_table(path, units={"maturity": "%"}).maturity == approx([0.005, 0.01])


def test_a_table_for_each_year_stops_until_one_is_chosen(saved):
    path = saved(
        "year,age,s,w,M\n2022,1,1,150,0.2\n2022,2,1,300,0.2\n2023,1,1,170,0.2\n2023,2,1,330,0.2"
    )
    (table,) = refusal(read_age_table, path, saying="age 1 is repeated")
    assert table.weight == approx([170, 330])


@pytest.mark.parametrize("content", [F, GRAMS, HEADING + "2\n1 2 3", "age,2022,2023\n1,5,6\n2,7,8"])
def test_years_by_ages_are_sent_to_their_own_reader(saved, content):
    refusal(read_age_table, saved(content), saying="read_age_matrices")


@pytest.mark.parametrize(
    "content",
    [
        F,
        F.replace("year", "").replace(",", ";").replace(".", ","),
        "Table 4. F at age\n\n" + F.replace("year", "Year/Age").replace("3+", "+gp"),
        "X1 X2 X3.\n" + F.split("\n", 1)[1].replace(",", " "),
        "Year,age1,age2,age3+,Fbar\n2022,0.2,0.3,0.5,9\n2023,0.4,0.2,0.3,9\nMean,0.3,0.25,0.4,9",
        "Age,2021,2022,2023\n1,0.1,0.2,0.4\n2,0.4,0.3,0.2\n3+,0.7,0.5,0.3\nFbar 2-3,9,9,9",
        "Age,2022,2023,Mean\n1,0.2,0.4,9\n2,0.3,0.2,9\n3+,0.5,0.3,9",
        "year,1,2,3+,F2-3\n2022,0.2,0.3,0.5,9\n2023,0.4,0.2,0.3,9",
        "year,season,1,2,3+\n2022,all,0.2,0.3,0.5\n2023,all,0.4,0.2,0.3",
        F.replace("year", "Age"),
        F.replace("year", "Season"),
        "1,2,3+\n0.3,0.25,0.4",
        "age,F\n1,0.3\n2,0.25\n3+,0.4",
        workbook(F=[["F"], [None, 1, 2, "3+"], [2022, 0.2, 0.3, 0.5], [2023, 0.4, 0.2, 0.3]]),
        pd.DataFrame([[0.2, 0.3, 0.5], [0.4, 0.2, 0.3]], [2022, 2023], [1, 2, "3+"]),
    ],
    ids=range(15),
)
def test_every_form_of_F_at_age(saved, content):
    source = content if isinstance(content, pd.DataFrame) else saved(content)
    table = read_age_matrices(F=source, weight=saved(GRAMS, "w.csv"), **LAST_TWO)
    assert table.age == approx([1, 2, 3])
    assert table.selection == approx([0.3, 0.25, 0.4])
    assert table.weight == approx([150, 600, 1400])
    assert table.plus_group
    assert "Caution" not in table.source


@pytest.mark.parametrize(
    ("form", "M"),
    [
        ("1\n9 9 9\n0.5 0.3 0.2\n0.7 0.5 0.2\n", [0.6, 0.4, 0.2]),
        ("1\r\n9,9,9,\r\n0.5,0.3,0.2,\r\n0.7,0.5,\r\n0.2", [0.6, 0.4, 0.2]),
        ("2 (one row)\n0.625\t0.400\t0.200", [0.625, 0.4, 0.2]),
        ("1\n9 9 9 #2021\n0.5 0.3 0.2 #2022\n0.7 0.5 0.2 #2023\n\x1a\n", [0.6, 0.4, 0.2]),
        ("3\n0.3", [0.3, 0.3, 0.3]),
        ("5\n9\n0.2\n0.4", [0.3, 0.3, 0.3]),
        ("5\n9 0.2 0.4", [0.3, 0.3, 0.3]),
    ],
)
def test_every_form_of_lowestoft_file(saved, form, M):
    files = {"F": saved(F), "weight": saved(GRAMS, "w.csv"), "M": saved(HEADING + form, "nm.dat")}
    table = read_age_matrices(**files, years=range(2022, 2024))
    assert table.M == approx(M)
    assert "Left out the columns" not in table.source


def test_lowestoft_files_give_neither_their_unit_nor_their_plus_group(saved):
    files = {
        "F": saved(HEADING + "3\n0.5", "f.dat"),
        "weight": saved(HEADING + "2\n20 90 180", "w.dat"),
    }
    doubtful = read_age_matrices(**files, M=0.2)
    assert not doubtful.plus_group
    assert "plus_group=True" in doubtful.source
    assert "units={'weight': 'kg'}" in doubtful.source
    told = read_age_matrices(**files, M=0.2, plus_group=True, units={"weight": "kg"})
    assert told.weight == approx([20_000, 90_000, 180_000])
    assert "Caution" not in told.source


def test_ages_are_matched_by_age_and_not_by_place(saved):
    weight = saved("0,1,2,3,4\n5,150,600,1400,2500", "w.csv")
    table = read_age_matrices(F=saved(F), weight=weight, **LAST_TWO)
    assert table.weight == approx([150, 600, 1400])
    assert "ages that F does not have: 0, 4" in table.source
    assert "Caution: in w.csv, age 3 does not stand for older fish" in table.source


def test_a_weight_of_0_is_no_weight(saved):
    weight = saved("year,1,2,3\n2022,0,500,1400\n2023*,150,700,1400", "w.csv")
    assert read_age_matrices(F=saved(F), weight=weight, **LAST_TWO).weight == approx(
        [150, 600, 1400]
    )


def test_sheets_and_where_choose_among_tables(saved):
    rows = [["fleet", "year", 1, 2], ["a", 2023, 0.1, 0.2], ["b", 2023, 0.3, 0.4]]
    path = saved(workbook(f=rows, w=[[1, 2], [150, 600]]))
    given = {"F": path, "weight": path, "M": 0.2, "years": 2023}
    assert refusal(read_age_matrices, **given, saying="sheets .'f', 'w'.*sheet={'F'") == []
    given["sheet"] = {"F": "f", "weight": "w"}
    refusal(read_age_matrices, **given, saying="a year more than once")
    assert read_age_matrices(**given, where={"fleet": "b"}).selection == approx([0.3, 0.4])


@pytest.mark.parametrize(
    ("weight", "years", "saying", "offers"),
    [
        (GRAMS, None, "2021 to 2023", 1),
        (GRAMS, [2023, 2024], "2021 to 2023", 1),
        ("year,1,2,3\n1990,150,600,1400", 2023, "1990 to 1990", 0),
        ("1,2\n150,600", 2023, "ages 1 to 2, but F has 1 to 3", 0),
        ("year,1,2,3\n2023,150,,1400", 2023, "w.csv, row 2, column 3.*empty", 0),
        ("year,1,2,3\n2023,150,-1,1400", 2023, "w.csv, row 2, column 3.*0 or more", 0),
        (HEADING + "1\n1 2 3\n1 2 3", 2023, "promises 3 row.*has 2 row", 0),
        (HEADING + "1\n1 2 3 4\n1 2\n1 2 3", 2023, "promises 3 row", 0),
        (HEADING + "1\n1 2 3 1 2 3 1 2 3", 2023, "promises 3 row.*has 1 row.* 9 in all", 0),
        (HEADING + "3\n150 600 1400", 2023, "promises 1 row.* of 1 number", 0),
        (HEADING + "5\n2021 150\n2022 160\n2023 170", 2023, "promises 3 row.* of 1 number", 0),
        ("Made up\n1 3\n2023 2021\n1 3\n1\n#\n", 2023, "Correct the years in line 3", 0),
        (GRAMS + "\n170,640,1500", 2023, "nor one row for all years", 0),
        ("year,+gp\n2023,1400", 2023, "'.gp' has no age", 0),
        ("year,age,w\n2023,1,150\n2023,2,600\n2023,3,1400", 2023, "Reshaping in pandas", 0),
    ],
)
def test_tables_that_do_not_go_together_stop(saved, weight, years, saying, offers):
    given = {"F": saved(F), "weight": saved(weight, "w.csv"), "M": 0.2, "years": years}
    offered = refusal(read_age_matrices, **given, saying=saying)
    assert [table.selection[0] for table in offered] == approx([0.7 / 3] * offers)


@pytest.mark.parametrize("name", ["F", "weight"])
@pytest.mark.parametrize("given", [0.3, None])
def test_F_and_weight_must_be_tables(saved, name, given):
    files = {"F": saved(F), "weight": saved(GRAMS, "w.csv"), name: given}
    refusal(read_age_matrices, **files, **LAST_TWO, saying="DataFrame")


@pytest.mark.parametrize(
    ("content", "words"), [(F, "over 2022, 2023."), ("1,2,3+\n0.3,0.25,0.4", "over all years")]
)
def test_the_note_names_the_years_that_were_averaged(saved, content, words):
    table = read_age_matrices(F=saved(content), weight=saved(GRAMS, "w.csv"), **LAST_TWO)
    assert words in table.source


def test_the_label_that_parts_two_stocks_is_offered(saved):
    rows = ["2022,F,north,0.1,0.2", "2023,F,north,0.3,0.4", "2022,F,south,1,1", "2023,F,south,1,1"]
    path = saved("\n".join(["year,quantity,area,1,2", *rows]))
    given = {"F": path, "weight": saved(GRAMS, "w.csv"), **LAST_TWO}
    (table,) = refusal(read_age_matrices, **given, saying="a year more than once.*'area': 'north'")
    assert table.selection == approx([0.2, 0.3])


def test_older_ages_of_a_share_before_spawning_are_left_out_with_no_caution(saved):
    shares = saved("1,2,3,4\n0.1,0.2,0.3,0.3", "pf.csv")
    files = {"F": saved(F), "weight": saved(GRAMS, "w.csv"), "F_before_spawning": shares}
    table = read_age_matrices(**files, **LAST_TWO)
    assert table.F_before_spawning == approx([0.1, 0.2, 0.3])
    assert not cautions(table)


def test_a_year_with_no_F_at_its_only_age_stops_at_that_cell(saved):
    files = {"F": saved("year,1+\n2022,0.3\n2023,"), "weight": saved(GRAMS, "w.csv")}
    refusal(read_age_matrices, **files, M=0.2, years=2023, saying="row 3, column 2.*empty")


def test_an_age_table_may_have_columns_for_years(saved):
    both = read_age_table(saved("age,s,w,F2022,F2023\n1,0.5,150,0.1,0.2\n2,1,600,0.3,0.4"), M=0.2)
    assert both.selection == approx([0.5, 1])
    path = saved("age,w,F2023\n1,150,0.2\n2,600,0.4")
    (one,) = refusal(read_age_table, path, M=0.2, saying="no column for selection")
    assert one.selection == approx([0.2, 0.4])


@pytest.mark.parametrize(
    "columns",
    [
        {"age": [0.5, 1, 1.5, 2, 2.5], "M": 3.5},
        {"age": range(1, 61), "M": 0.03},
        {"age": [1, 2, 3], "M (per year)": 0.02},
    ],
    ids=["a short life in half-years", "a long life", "a unit that is stated"],
)
def test_an_unusual_M_that_suits_the_table_gets_no_caution(columns):
    assert not cautions(read_age_table(pd.DataFrame(columns).assign(s=1, w=500)))


@pytest.mark.parametrize(
    ("weight", "is_doubtful"),
    [([0, 0, 0, 5000, 9000, 1200], True), ([50, 150, 400, 800, 2600, 1200], False)],
    ids=["a catch with no young fish", "one heavy fish"],
)
def test_numbers_caught_are_told_from_uneven_weights(weight, is_doubtful):
    table = read_age_table(pd.DataFrame({"age": range(6), "s": 1, "w": weight}), M=0.2)
    assert ("numbers of fish" in cautions(table)) == is_doubtful
