"""Length samples in the layouts that people have. All the numbers here are made up."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from sheets import refusal

from ypr_teach import read_lengths, read_selection

ALL = {"columns": {"count": "all"}}
# Each holds 3 fish of 11 cm, 7 of 13 cm and 2 of 15 cm. Then come words that its note must have.
LAYOUTS = {
    "months": ("length,Jan,Feb\n11,1,2\n13,7,\n15,NA,2", ALL, "2 empty or NA counts", "'Jan', 'Feb'"),
    "some months": ("length,Jan,Feb,Mar\n11,1,2,9\n13,7,0,9\n15,0,2,8", {"columns": {"count": ["jan", 3]}}, "not used: 'Mar'"),
    "a total column": ("length,Jan,Feb,TOTAL\n11,1,2,3\n13,7,0,7\n15,0,2,2", ALL, "as a total: 'TOTAL'"),
    "a total that is asked for": ("length,Jan,Feb,Total\n11,1,2,3\n13,7,0,7\n15,0,2,2", {"columns": {"count": ["Jan", "Feb", "Total"]}}, "'Total'"),
    "only a total": ("length,Total\n11,3\n13,7\n15,2", ALL),
    "a total with another name": ("length,2021,Q1,Q2\n11,3,1,2\n13,7,4,3\n15,2,1,1", ALL, "as a total: '2021'"),
    "subtotals": ("length,a,b,H1,c,d,H2,Yr21\n11,1,1,2,1,0,1,3\n13,1,3,4,1,2,3,7\n15,0,1,1,0,1,1,2", ALL, "'H1', 'H2', 'Yr21'"),
    "columns that are no counts": ("no,year,length,a,b,% of all,mean weight\n1,2020,11,1,2,25,9\n2,2020,13,7,0,58,20\n3,2020,15,0,2,17,33", ALL, "'mean weight'"),
    "gears": ("length,Net,Gillnet 50 mm\n11,1,2\n13,7,0\n15,0,2", ALL, "2 columns"),
    "a crosstab": (",2019,2020\n11,1,2\n13,7,0\n15,0,2", ALL),
    "a summary below": ("id,length,n\n1,11,3\n2,13,7\n3,15,2\nMean,13,4\nSD,2,2.6", {}, "2 rows marked"),
    "R's years": ("length,X2013,X2014\n11,9,3\n13,9,7\n15,NA,2", {"columns": {"count": 2014}}, "'X2013'"),
    "by date": ("date,length,n\n1/6,11,1\n1/6,13,4\n1/7,11,2\n1/7,13,3\n1/7,15,2", {}, "'date' (2 values: 1/6, 1/7)"),
    "sexes and their sum": ("sex,length,n\nf,11,1\nm,11,2\nboth,11,3\nf,13,7\nboth,13,7\nm,15,2\nboth,15,2", {}, "3 rows as the total", "'sex' (2 values"),
    "sexes and an unmarked sum": ("sex,length,n\nf,11,1\nf,13,4\nf,15,1\nm,11,2\nm,13,3\nm,15,1\nM+F,11,3\nM+F,13,7\nM+F,15,2", {}, "3 rows as the total"),
    "a sum in one year only": ("year,sex,length,count\n2019,both,11,1\n2019,both,15,2\n2020,f,11,2\n2020,f,13,4\n2020,m,13,3\n2020,both,11,2\n2020,both,13,7", {"where": {"sex": ["f", "m", "both"]}}, "2 rows as the total"),
    "summer is no sum": ("season,length,count\nspr,11,1\nspr,13,4\nsum,11,2\nsum,13,3\nsum,15,2", {}, "spr, sum"),
    "a total beside the table": ("length,n,,,\n11,3,,,\n13,7,,Total,12\n15,2,,,", {}),
    "across, with percentages": ("row,11,13,15\nnumber,3,7,2\npercent,25,58,17", {}, "other things than counts"),
    "rows of one unit": ("length,unit,n\n110,mm,3\n130,mm,7\n150,mm,2\n9,cm,1", {"where": {"unit": "mm"}}),
    "a unit with no space": ("TLmm,n\n110,3\n130,7\n150,2", {}),
    "only their sum": ("sex,length,n\nf,11,1\nall,11,3\nf,13,7\nall,13,7\nall,15,2", {"where": {"sex": "All"}}),
    "totals among the rows": ("year;length;n\n2019;11;3\n2019;Subtotal;3\n2020;13;7\n2020;15;2\nTotal 2020;;9\nJumlah;;12", {}, "Subtotal", "Total 2020"),
    "a total with no label": ("length,n\n11,3\n13,7\n15,2\n,12", {}, "1 row with no length (at 5)"),
    "across": ("Year,Fleet,11,13,15\n2019,1,1,4,\n2020,1,2,3,2", {}, "'Year' (2 values: 2019, 2020)"),
    "across, with totals": ("Site,11,13,15,Total\nA,1,4,0,5\nB,2,3,2,7\nTotal,3,7,2,12", {}, "marked 'Total'"),
    "across, with an unmarked total": ("Site,11,13,15\nA,1,4,0\nB,2,3,2\n,3,7,2", {}, "total of others"),
    "across, in ranges": ("Month,10-12 cm,12-14 cm,14-16 cm\nMay,3,7,2", {}),
    "across, with prefixes": ("haul,L110,L130,L150\n1,3,7,2", {"units": {"length": "mm"}}),
    "across, with the unit in the corner": ("Year / length (mm),110,130,150\n2019,3,7,2", {}, "from mm"),
    "across, with nothing else": ("11,13,15\n3,7,2", {}),
    "across, by lower limits": ("Year,10,12,14\n2019,9,9,9\n2020,3,7,2", {"labels": "lower", "where": {"year": "2020"}}, "lower limits of 2 cm"),
    "years down the side": ("Length,11,13,15\n2019,1,4,0\n2020,2,3,2", ALL, "'2019', '2020'"),
    "upper limits": ("length,n\n12,3\n14,7\n16,2", {"labels": "upper"}),
    "from and to": ("from,to,n\n10,12,3\n12,14,7\n14,16,2", {"columns": {"length": "from"}, "labels": "lower"}, "'to'"),
    "ragged": ("2014,2015\n11,13\n11,13\n13,13\n13,11\n13,15\n13\n15", {"columns": {"length": "all"}}, "2 cells with no length"),
    "no header": ("11\n13\n13\n11\n13\n15\n13\n13\n11\n13\n15\n13", {"columns": {"length": 1}}),
    "no header, but words": ("F 11\nM 13\nF 13\nF 11\nM 13\nF 15\nM 13\nF 13\nF 11\nM 13\nF 15\nM 13", {"columns": {"length": 2}}, "column 1 (2 values"),
    "no header, with counts": ("11,3\n13,7\n15,2", {"columns": {"length": 1, "count": 2}}),
    "no header, under a title": ("Hake survey\n11;3\n13;7\n15;2", {"columns": {"length": 1, "count": 2}}, "'Hake survey'"),
    "units in the cells": ("length,n\n110 mm,3\n130mm,7\n150 MM,2", {}, "from mm"),
    "a column of units": ("length,unit,n\n110,mm,3\n130,mm,7\n150,mm,2", {}, "from mm"),
    "a row of units": ("length,n\n(mm),(fish)\n110,3\n130,7\n150,2", {}, "from mm"),
    "errors in another column": ("code;length;n\n#N/A;11;3\n#¡DIV/0!;13;7\n#ЗНАЧ!;15;2", {}, "'code' (3 values"),
    "comments": ("# made up\nlength,n\n11,3\n# 12,99\n13,7\n15,2\nSource: none", {}, "made up", "2 rows of text (at 4, 7)"),
    "where, with a list": ("gear,length,n\nTrawl,11,3\nseine ,13,7\nhook,13,9\ntrawl,15,2", {"where": {"Gear": ["trawl", "seine"]}}, "3 of 4 rows", "'gear' (2 values"),
    "where, with a gap": ("year,length,n\n2020,11,3\n2020,13,7\nNA,13,9\n2020.0,15,2", {"where": {"year": 2020}}, "missing in 1"),
    "where, with a misspelling": ("species,length,n\nHake,11,3\nhake.,13,7\nHkae,13,9\nHAKE,15,2", {"where": {"species": "hake"}}, "the rest: Hkae"),
    "one species, spelt twice": ("Species,length,n\nHake,11,3\nhake,13,7\n,15,2", {}),
    "names that are not Latin": ("x,length,n\nPurse seine,11,3\nBottom trawl,13,7\nGill net,15,2", {}, "'x' (3 values"),
}  # fmt: skip


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_fish_and_says_what_it_did(saved, layout):
    content, options, *words = LAYOUTS[layout]
    sample = read_lengths(saved(content), **options)
    assert sample.length == approx([11, 13, 15])
    assert sample.count == approx([3, 7, 2])
    assert sample.lower == approx([10, 12, 14])
    assert [word for word in words if word not in repr(sample)] == []
    assert "Caution" not in sample.source


@pytest.mark.parametrize(
    ("content", "options", "saying", "fish"),
    [
        ("Year,Length,Qx\n2020,10,4\n2020,11,9\n2020,12,5\n2021,10,2\n2021,11,1", {}, "'Qx'.*seem to be classes", [21, 5]),
        ("Length,Jan,Feb\n10,4,1\n11,9,1\n12,5,2", {}, "counts may be in 'Jan', 'Feb'", [22, 18, 4, 3]),
        ("Length,Jan\n10,4\n15,9\n25,5", {}, "classes", [18, 3]),
        ("haul,Length,frecuencia\n1,20,1\n1,31,2\n2,20,1", {}, "frecuencia", [4, 3]),
        ("Talla;Número\n10,5;4\n11,5;9\n12,5;5", {}, "no column for count", [18]),
        ("length,F,M\n10,4,1\n11,9,1\n12,5,2", {}, "'M' may hold counts", [22, 18]),
        ("length,Number,\n,2019,2020\n10,4,1\n11,9,1\n12,5,2", {}, "column 3 may hold counts", [22, 18]),
        ("length,n (2019),n (2020)\n10,4,1\n11,9,1", {}, "each of", [13, 2, 15]),
        ("haul,Number,Length\n1,1,20\n1,2,31\n1,3,24\n2,1,20\n2,2,28\n2,3,24", {}, "fishes' numbers", [6]),
        ("No,Length,sex\n731,20,f\n102,31,m\n455,20,f", {}, "fishes' numbers", [3]),
        ("No,length,Frekuensi\n1,10,2\n2,11,9\n3,12,21", {}, "fishes' numbers", [32, 3]),
        ("No,length\n3,23.5\n2,31.2\n1,27.8", {}, "fishes' numbers", [3]),
        ("length,M,F,N\n10,4,1,1\n11,9,3,0\n12,5,2,1", {}, "may hold counts", [26, 2]),
        ("2014,2015\n41,64\n35,57\n52,", {}, "every cell is one fish", [3, 2, 5]),
        ("101,102,103\n41,64,30\n35,57,44", {}, "may or may not", [6, 271]),
        ("Talla,1,2,3\n10,4,1,1\n11,9,1,0\n12,5,2,0", {}, "no column for count", [23]),
        (",4,5,6\n10,1,1,0\n11,2,3,0\n12,4,7,1", {}, "may or may not", [19, 19]),
        ("year,length,sample\n2019,10,1\n2019,11,2\n2019,12,4\n2020,10,3\n2020,11,9\n2020,12,3", {}, "classes", [6]),
        (",ukuran,n\n5,10,4\n9,11,9\n12,12,5", {}, "no column for length", [18]),
        ("Year,22,24,26\n2019,1,2,3", {"columns": {"count": "22"}}, "across the top", []),
        ("42\n37\n55\n37", {}, "no header", [4]),
        ("10,5\n11,14\n12,3", {"columns": {"length": 1}}, "decimal marks", [22, 3, 3]),
        ("year,length\n2019,12\n2020,14\n2020,12", {"where": {"year": 2021}}, "never 2021.*2019, 2020", [2]),
        ("year,length\n2019,12\n2020,14", {"where": {"yr": 2020}}, "no one column 'yr'", []),
        ("length,Jan\n10,4\n11,9", {"columns": {"count": "Jun"}}, "no 'Jun'", [13]),
        ("sex,length,n\nall,10,4\nall,11,9\nf,11,5", {}, "may repeat the others", [5, 13, 18]),
        ("length,unit\n120,mm\n130,mm\n14,cm", {}, "several units", [2]),
        ("year,length\n2019,12\n,13\n,12\n2020,14\n,15", {"where": {"year": 2019}}, "Fill it down.*Reshaping in pandas", []),
        ("length\n12 cm\n130 mm", {}, "row 3.*not in cm", []),
        ("length (cm)\n120 mm\n130 mm", {}, "row 2.*not in cm", []),
        ("Year,<20,20,22,24\n2019,9,1,2,3", {}, "row 1, column 2.*open-ended", []),
        ("Year,20,22,24,over 25\n2019,9,1,2,3", {}, "row 1, column 5.*not a number", []),
        ("length\n12 kg", {}, "not a number", []),
        ("42a\n37\n55", {"columns": {"length": 1}}, "row 1.*'42a' is not a number", []),
        ("length,n\n10,4\n11,9\n\nlength,n\n10,3", {}, "row 5.*Reshaping in pandas", []),
        ("length\n12\n-13\n14", {}, "row 3.*0 or more", []),
    ],
)  # fmt: skip
def test_an_unclear_file_stops_and_shows_the_calls_that_answer_it(
    saved, content, options, saying, fish
):
    offered = refusal(read_lengths, saved(content), saying=saying, **options)
    assert [sample.count.sum() for sample in offered][: len(fish) or None] == fish


@pytest.mark.parametrize(
    "error", ["#N/A", "#N/D", "#¡VALOR!", "#WERT!", "#Н/Д", "#BILINMEYEN!", "Err:502"]
)
@pytest.mark.parametrize(
    "form", ["length\n{}\n12\n13", "length\n12\n13\n{}", "length;n\n12;{}\n13;1"]
)
def test_a_spreadsheets_error_never_loses_a_row(saved, form, error):
    refusal(read_lengths, saved(form.format(error)), saying="a spreadsheet's error")


@pytest.mark.parametrize(
    "header",
    ["Species", "spp", "SpecCode", "sp_name", "ScientificName", "Common name", "Valid_Aphia", "ESPECIE",
     "Nombre científico", "Espèce", "Nom latin", "Espécie", "Nome comum", "Spesies", "Jenis ikan", "Nama ilmiah"],
)  # fmt: skip
def test_species_are_known_by_their_header(saved, header):
    path = saved(f"{header};length\n7;12\n9;31\n7;14")
    (sample,) = refusal(read_lengths, path, saying=f"more than one species in '{header}'")
    assert sample.mean == 13


@pytest.mark.parametrize(
    "names",
    [("Gadus morhua", "Salmo salar"), ("MUGIL CEPHALUS", "SARDA SARDA"), ("S. aurita", "S. maderensis"),
     ("Lutjanus_gibbus", "Lethrinus spp."), ("Thunnus albacares (Bonnaterre)", "unknown")],
)  # fmt: skip
def test_species_are_known_by_their_scientific_names(saved, names):
    path = saved("x;length\n{0};12\n{1};31\n{0};14".format(*names))
    assert refusal(read_lengths, path, saying="more than one species")[0].mean == 13
    assert "Caution: 2 names of species" in read_lengths(path, where={"x": names}).source


def test_common_names_are_known_under_a_header_such_as_fish(saved):
    refusal(read_lengths, saved("ikan,length\nlayang,12\ntongkol,31\nlayang,14"), saying="species")
    assert read_lengths(saved("fish,length\nA1,12\nA2,31\nA1,14")).count.sum() == 3


def test_a_second_species_is_found_at_the_end_of_a_long_file(saved):
    text = "id,taxon,length\n" + "".join(f"A{i},cod,{20 + i % 7 * 3}\n" for i in range(9000))
    refusal(read_lengths, saved(text + "B1,ling,50"), saying="cod, ling")


def test_columns_of_different_species_are_not_added(saved):
    path = saved("length,Gadus morhua,Molva molva\n10,4,1\n11,9,1")
    offered = refusal(read_lengths, path, saying="more than one species", **ALL)
    assert [sample.count.sum() for sample in offered] == [13, 2]


def test_a_fishs_sex_is_not_its_species(saved):
    sample = read_lengths(saved("jenis kelamin,specimen,length\nJ,1,12\nB,2,31\nB,3,14"))
    assert "Pooled over 'jenis kelamin' (2 values: J, B)" in sample.source


def test_fish_with_no_length_are_left_out_and_counted(saved):
    sample = read_lengths(saved("length\n12\nNA\n\n14\n0\n12\n-\n"))
    assert (sample.count.sum(), sample.mean) == approx((3, 38 / 3))
    assert "4 rows with no length (at 3, 4, 6, 8)" in sample.source
    assert "Took 0 to mean that there is no length" in sample.source


def test_a_first_fish_the_size_of_a_year_is_no_header(saved):
    options = {"columns": {"length": 1}, "units": {"length": "mm"}}
    assert read_lengths(saved("2010\n1840\n1655"), **options).count.sum() == 3
    assert read_lengths(saved("2010\n184\n165"), **options).count.sum() == 2


@pytest.mark.parametrize(
    ("content", "unit"),
    [
        ("length\n310\n425\n388", "mm"),
        ("length\n0.31\n0.42\n0.38", "m"),
        ("length,weight\n52,1.4\n118,17\n95,9", "mm"),
        ("length,weight (g)\n5.1,36\n7.9,150\n6.2,70", "inches"),
        ("Lengths in mm\nlength\n52\n118\n95", "mm"),
    ],
)
def test_a_likely_wrong_unit_gets_a_caution_until_it_is_given(saved, content, unit):
    assert (
        f"units={{'length': '{unit}'}}" in read_lengths(saved(content)).source.split("Caution")[1]
    )
    assert "Caution" not in read_lengths(saved(content), units={"length": unit}).source


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("length\n21\n24\n920\n23\n26", "longest fish is 920"),
        ("sex,length\nf,21\nm,24\nf,23\nm,26\nf,22\n\n,23.2", "row 8 stands apart"),
        ("stock,length\nnorth,21\nsouth,24", "one stock"),
        ("length (1/2 cm)\n42\n48", "precision"),
        ("length,frequency (%)\n10,40\n11,60", "number of fish is unknown"),
        ("haul,length,n,raising factor\n1,10,4,1\n2,11,6,20", "not raised by 'raising factor'"),
    ],
)
def test_other_cautions(saved, content, words):
    assert words in read_lengths(saved(content)).source.split("Caution")[1]


@pytest.mark.parametrize("seed", range(12))
def test_seeded_surveys_as_fish_and_as_classes_in_any_order(saved, seed):
    rng = np.random.default_rng(seed)
    n = rng.choice([150, 600, 3000])
    fish = pd.DataFrame({"trip": rng.integers(1, 4, n), "length": rng.gamma(30, 1, n).round()})
    fish["zz"] = rng.integers(1, 9, n)  # a measure that the reader does not know
    classes = fish.groupby(["trip", "length"]).size().reset_index(name="zz")
    orders = [["trip", "length"], ["length", "trip"], ["zz"]]
    for order in orders:
        as_fish = read_lengths(saved(fish.sort_values(order).to_csv(index=False)))
        assert (as_fish.count.sum(), as_fish.mean) == approx((n, fish["length"].mean()))
        path = saved(classes.sort_values(order, ascending=bool(seed % 2)).to_csv(sep=";"))
        as_classes = refusal(read_lengths, path, saying="'zz'")[0]
        assert as_classes.count == approx(as_fish.count)


@pytest.mark.parametrize("seed", range(5))
def test_a_few_fish_from_each_of_many_hauls(saved, seed):
    rng = np.random.default_rng(seed)
    fish = pd.DataFrame(
        {"haul": rng.integers(40, size=250), "length": rng.gamma(30, 1, 250).round()}
    )
    assert read_lengths(fish.assign(zz=rng.integers(1, 4, 250))).count.sum() == 250
    classes = fish.value_counts().reset_index(name="zz").sample(frac=1, random_state=seed)
    assert refusal(read_lengths, classes, saying="'zz'")[0].count.sum() == 250


def test_a_dataframe_in_the_shapes_that_pandas_gives():
    fish = pd.DataFrame({"year": [2019, 2020, 2020, 2020, 2020], "length": [9, 11, 13, None, 13]})
    before, recent = fish.copy(), fish[fish["year"] == 2020]
    binned = pd.cut(recent["length"], [10, 12, 14]).value_counts()
    for sample in (
        read_lengths(recent),
        read_lengths(fish.convert_dtypes(), where={"year": np.int64(2020)}),
        read_lengths(recent["length"].value_counts()),
        read_lengths(binned),
        read_lengths(pd.crosstab(recent["length"], recent["year"]), columns={"count": 2020}),
        read_lengths(pd.DataFrame([11, 13, 13]), columns={"length": 1}),
    ):
        assert (*sample.length, *sample.count) == (11, 13, 1, 2)
    assert fish.equals(before)
    assert refusal(read_lengths, fish, where={"year": 1999}, saying="never 1999")[0].mean == approx(
        37 / 3
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"units": {"length": "furlongs"}}, r"one of \['cm', 'mm', 'm', 'in'\]"),
        ({"units": "mm"}, "units must be like"),
        ({"columns": {"size": 1}}, "columns must be like"),
        ({"where": "year == 2020"}, "where must be like"),
        ({"labels": "left"}, "labels must be"),
        ({"columns": {"length": 1, "count": 1}}, "one column of its own"),
    ],
)
def test_a_wrong_argument_is_explained(saved, options, message):
    refusal(read_lengths, saved("length,n\n11,3\n13,7"), saying=message, **options)


def test_rows_that_where_cannot_place_get_a_caution(saved):
    sample = read_lengths(saved("year,length\n2020,12\n#REF!,14"), where={"year": 2020})
    assert "Caution: rows with #REF!" in sample.source


def test_a_first_fish_that_pandas_took_for_a_header_is_given_back(saved):
    fish = pd.read_csv(saved("23.5\n31.2\n27.8"))
    assert refusal(read_lengths, fish, saying="no header")[0].count.sum() == 3


def test_a_covered_codend_is_summed_over_hauls(saved):
    text = "haul,length,cover,codend\n1,11,6,1\n1,13,3,2\n1,15,0,0\n1,17,,8\n2,11,3,0\n2,13,2,3"
    gear = read_selection(saved(text), Linf=20)
    assert gear.P == approx([0.1, 0.5, 0.75, 1])
    assert gear.edges == approx([0.5, 0.6, 0.7, 0.8, 0.9])
    assert "'haul' (2 values" in gear.source
    assert "no fish was seen: 15" in gear.source
    assert read_selection(saved(text), Linf=20, where={"haul": 2}).P == approx([0, 0.6])


def test_a_codend_with_other_headers_is_named_in_columns(saved):
    path = saved("length,copo,sobrecopo\n11,1,9\n13,8,2\n25,1,0")
    refusal(read_selection, path, Linf=20, saying='no column for P.*"retained"')
    first = read_selection(path, Linf=20, columns={"retained": 2, "escaped": 3})
    second = read_selection(path, Linf=20, columns={"retained": 3, "escaped": 2})
    assert (*first.P, *second.P) == approx((0.1, 0.8, 0.9, 0.2))
    assert "above L∞" in first.source
    assert "Caution: P is 0.20 in the last class" in second.source
