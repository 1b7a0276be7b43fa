"""The time of spawning, and two stocks with official assessments."""

from dataclasses import replace

import numpy as np
import pytest

from ypr_teach import AgeTable, assess, stocks
from ypr_teach.models import per_age, recruitment, transition

HERRING, PLAICE = stocks.north_sea_herring, stocks.north_sea_plaice
JANUARY = replace(HERRING, F_before_spawning=0, M_before_spawning=0)
WITH_DISCARDS = replace(PLAICE, weight=[42, 83, 159, 240, 313, 377, 440, 493, 593, 673])
# Fbar, Y/R, unfished spawners per recruit, SPR, F_01, F_max and F_40%, from a separate program.
# For the plaice's landings, the manual of FLBRP 2.5.9 prints the same F_01 and F_max.
ROWS = [
    (HERRING, 0.2110, 9.75, 79.5, 0.539, 0.287, 0.992, 0.386),
    (JANUARY, 0.2110, 9.75, 102.4, 0.618, 0.287, 0.992, 0.589),
    (PLAICE, 0.1996, 75.14, 3416.4, 0.290, 0.155, 0.208, 0.145),
    (WITH_DISCARDS, 0.1996, 109.05, 3416.4, 0.290, 0.193, 0.280, 0.145),
]


@pytest.mark.parametrize("row", ROWS)
def test_the_models_give_the_known_values(row):
    table, Fbar, yield_, unfished, SPR, *points = row
    assert table.selection[(table.age >= 2) & (table.age <= 6)].mean() == pytest.approx(Fbar)
    assert per_age.yield_per_recruit(table, F=1) == pytest.approx(yield_, abs=0.005)
    assert per_age.spawning_biomass_per_recruit(table, F=0) == pytest.approx(unfished, abs=0.05)
    assert per_age.spawning_potential_ratio(table, F=1) == pytest.approx(SPR, abs=5e-4)
    found = per_age.reference_points(table)
    multipliers = np.array([found.F_01, found.F_max, per_age.F_at_SPR(table, SPR=0.4)])
    assert Fbar * multipliers == pytest.approx(points, abs=5e-4)


@pytest.mark.parametrize("row", ROWS)
def test_with_Fbar_every_F_of_the_result_is_one(row):
    table, Fbar, yield_, _, SPR, *points = row
    result = assess.from_ages(table, F=1, Fbar=(2, 6), M_sd=0)
    found = [result.points[name] for name in ("F", "SPR", "F_01", "F_max", "F_40%")]
    assert found == pytest.approx([Fbar, SPR, *points], abs=5e-4)
    assert result.range("F_40%") == pytest.approx([points[2]] * 2, abs=5e-4)
    for column, value in [("yield_g", yield_), ("SPR", SPR)]:
        on_curve = np.interp(Fbar, result.curve["F"], result.curve[column])
        assert on_curve == pytest.approx(value, rel=2e-3)


def test_the_pages_of_the_two_stocks_do_not_overrule_their_assessments():
    herring, plaice = (assess.from_ages(x, F=1, Fbar=(2, 6)) for x in (HERRING, PLAICE))
    assert (herring.status, plaice.status) == ("unclear", "below target")
    assert "probably above the limit reference point" in plaice.finding
    assert "Fbar would fall from 0.20 to 0.15" in plaice.advice[1]
    assert "landings would be 95% of those" in plaice.advice[1]
    # Age 0 is the largest part of the herring's catch by number, though its F is low.
    assert herring.advice[2].startswith("Age at first capture: today it is 0,")
    assert "may allow too much fishing" in herring.cautions[0]
    assert "In 7% of the draws, M alone explains all deaths" in herring.cautions[1]
    assert not plaice.cautions
    assert "F = 1" not in " ".join(herring.inputs)


@pytest.mark.parametrize("Fbar", [3, (6, 2), (2, 9), (2.5, 6), (2, 4, 6), "2-6"])
def test_Fbar_must_be_two_ages_of_the_table(Fbar):
    with pytest.raises(ValueError, match="Fbar must"):
        assess.from_ages(HERRING, F=1, Fbar=Fbar)


def test_each_share_takes_its_own_mortality_over_one_step():
    table = AgeTable(
        age=[1, 1.5],
        selection=[1, 0.5],
        weight=[10, 100],
        M=0.2,
        maturity=[1, 1],
        F_before_spawning=[0.25, 1],
        M_before_spawning=0.5,
    )
    by_hand = 10 * np.exp(-0.1 - 0.05) + 100 * np.exp(-0.5) * np.exp(-0.2 - 0.05)
    assert per_age.spawning_biomass_per_recruit(table, F=0.8) == pytest.approx(by_hand)
    assert "25% to 100% of F and 50% of M" in repr(table)
    assert "before spawning" not in repr(PLAICE)


def test_a_projection_moves_between_the_equilibria_of_a_late_spawner():
    path = transition.project(HERRING, F_before=2, F_after=1, years=200, h=0.7)
    for year, F in [(0, 2), (200, 1)]:
        recruits = recruitment.steady_recruits(HERRING, F=F, h=0.7)
        spawners = recruits * per_age.spawning_biomass_per_recruit(HERRING, F=F)
        assert path.spawners[year] == pytest.approx(spawners)
    # Only fish that spawn after some of the year's fishing gain from the cut in its first year.
    assert path.spawners[1] > 1.1 * path.spawners[0]
    early = transition.project(JANUARY, F_before=2, F_after=1, years=1, h=0.7)
    assert early.spawners[1] == pytest.approx(early.spawners[0])


@pytest.mark.parametrize(("share", "words"), [(67, "write 0.67"), ([0.5, 0.5], "has 2 values")])
@pytest.mark.parametrize("name", ["F_before_spawning", "M_before_spawning"])
def test_an_impossible_share_is_refused(name, share, words):
    with pytest.raises(ValueError, match=f"{name}.*{words}"):
        replace(HERRING, **{name: share})
