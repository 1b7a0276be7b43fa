"""A gear's selection, as shares or from a covered codend. All the numbers here are made up."""

import pandas as pd
import pytest
from pytest import approx
from sheets import refusal
from test_reading_faults import cautions

from ypr_teach import read_selection

LENGTHS = {"length": [11, 13, 15]}
SHARES, CODEND, COVER = [0.1, 0.5, 1], [2, 10, 8], [6, 2, 0]
FROM_COUNTS = [2 / 8, 10 / 12, 1]


def two_hauls(**more):
    """Two hauls of four classes. A tuple has a value for each haul, and a list for each row."""
    hauls = pd.DataFrame({"haul": [1] * 4 + [2] * 4, "length": [11, 13, 15, 17] * 2})
    counts = {"codend": [1, 4, 9, 5, 0, 6, 9, 3], "cover": [5, 7, 2, 0, 4, 3, 0, 0]}
    by_row = {k: [x[0]] * 4 + [x[1]] * 4 for k, x in more.items() if isinstance(x, tuple)}
    return hauls.assign(**counts | more | by_row)


@pytest.mark.parametrize(
    ("table", "columns", "P"),
    [
        ({"retained": SHARES}, {}, SHARES),
        ({"retained": CODEND, "escaped": COVER}, {}, FROM_COUNTS),
        ({"codend": CODEND, "cover": COVER, "selection": SHARES}, {}, SHARES),
        ({"codend": CODEND, "cover": COVER, "fitted": SHARES}, {"P": "fitted"}, SHARES),
        ({"codend": CODEND, "cover": COVER, "P": SHARES}, {"escaped": "cover"}, FROM_COUNTS),
    ],
)
def test_shares_are_preferred_to_counts_unless_the_counts_are_named(table, columns, P):
    assert read_selection(pd.DataFrame(LENGTHS | table), Linf=20, columns=columns).P == approx(P)


@pytest.mark.parametrize(
    ("table", "columns", "missing"),
    [
        ({"copo": CODEND, "cover": COVER}, {}, "retained"),
        ({"copo": CODEND, "sobrecopo": COVER}, {"retained": "copo"}, "escaped"),
    ],
)
def test_counts_need_both_a_codend_and_a_cover(table, columns, missing):
    haul, saying = pd.DataFrame(LENGTHS | table), f"no column for {missing}"
    (gear,) = refusal(read_selection, haul, Linf=20, columns=columns, saying=saying)
    assert gear.P == approx(FROM_COUNTS)


@pytest.mark.parametrize(
    ("table", "offers"),
    [
        (LENGTHS | {"trawl": SHARES, "seine": [0.4, 1, 1]}, ["'trawl' is the P", "'seine' is the P"]),
        (LENGTHS | {"trawl": SHARES, "seine": [40, 90, 100]}, ["'trawl' is the P", "'seine' is the P"]),
        (LENGTHS | {"a": CODEND, "b": COVER, "fitted": SHARES}, ["'fitted' is the P", "'a' is the codend", "'b' is the codend"]),
        ({"gillnet": [0.2, 1, 0.3]} | LENGTHS | {"trawl": SHARES}, ["'gillnet' is the P", "'trawl' is the P"]),
        ({"lengd": [11, 13, 15], "trawl": SHARES}, ["'trawl' is the P"]),
    ],
)  # fmt: skip
def test_only_columns_that_could_be_the_selection_are_offered(table, offers):
    with pytest.raises(ValueError, match="no column for P") as stop:
        read_selection(pd.DataFrame(table), Linf=20)
    cases = [x for x in str(stop.value).split("\n") if x.startswith("If ")]
    assert len(cases) == len(offers)
    assert all(offer in case for offer, case in zip(offers, cases, strict=True))


def test_shares_that_fall_again_as_a_gillnets_do_get_no_caution():
    assert not cautions(read_selection(pd.DataFrame(LENGTHS | {"P": [0.2, 1, 0.3]}), Linf=20))


def test_the_note_counts_the_fish_of_both_the_codend_and_the_cover():
    assert "of 58 fish" in read_selection(two_hauls(), Linf=20).source


def test_a_class_with_no_fish_needs_no_raising_factor():
    haul = pd.DataFrame(LENGTHS | {"codend": CODEND, "cover": COVER, "rf": [3, 5, None]})
    gear = read_selection(haul, Linf=20, columns={"escaped_factor": "rf"})
    assert gear.P == approx([2 / 20, 10 / 20, 1])


def test_sampling_fractions_that_differ_by_length_stop():
    hauls = two_hauls(sampled=[0.2, 0.25, 0.5, 1, 0.1, 0.5, 1, 1])
    refusal(read_selection, hauls, Linf=20, saying="'sampled' may be raising")


@pytest.mark.parametrize(
    ("header", "cells", "is_doubtful"),
    [
        ("night", (0, 1), False),
        ("rep", (1, 2), False),
        ("mesh", (80, 100), False),
        ("date", ("1/6", "1/7"), False),
        ("fitted", [0.1, 0.5, 0.9, 0.99] * 2, False),
        ("zz", [14, 23, 35, 52, 13, 25, 37, 49], False),
        ("zz", (1.5, 4.5), True),
        ("cover x", [4, 4, 2, 1, 5, 2, 1, 1], True),
        ("cover x", (1, 1), False),
        ("factor", ("day", "night"), False),
    ],
)
def test_other_columns_raise_no_counts_and_get_a_caution_if_they_might(header, cells, is_doubtful):
    gear = read_selection(two_hauls(**{header: cells}), Linf=20)
    assert gear.P == approx([0.1, 0.5, 0.9, 1])
    assert (f"not raised by {header!r}" in cautions(gear)) == is_doubtful


@pytest.mark.parametrize(("lengths", "Linf"), [([110, 130, 150], 20), ([11, 13, 15], 200)])
def test_the_call_that_is_offered_puts_the_lengths_and_Linf_in_one_unit(lengths, Linf):
    table = pd.DataFrame({"length": lengths, "P": SHARES})
    (gear,) = refusal(read_selection, table, Linf=Linf, saying="Is one in mm")
    assert gear.edges == approx([0.5, 0.6, 0.7, 0.8])


@pytest.mark.parametrize(
    ("classes", "edges"),
    [
        (["10-14", "15-19", "20-24"], [10, 14.5, 19.5, 24]),
        (["10-11", "12-13", "14-15"], [10, 11.5, 13.5, 15]),
    ],
)
def test_classes_in_whole_centimetres_meet_halfway(classes, edges):
    gear = read_selection(pd.DataFrame({"length": classes, "P": SHARES}), Linf=40)
    assert 40 * gear.edges == approx(edges)


@pytest.mark.parametrize(("last", "edges"), [("16-18", [15, 18]), ("20-22", [17, 22])])
def test_counts_may_skip_a_class_but_shares_may_not(last, edges):
    classes = pd.DataFrame({"length": ["10-12", "12-14", last]})
    gear = read_selection(classes.assign(codend=CODEND, cover=COVER), Linf=40)
    assert 40 * gear.edges == approx([10, 12, *edges])
    refusal(read_selection, classes.assign(P=SHARES), Linf=40, saying="row 4.*class is missing")
