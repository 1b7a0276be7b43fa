"""Explorers: sliders wired to plots. Put one on a cell's last line to show it.

Each takes a stock, or starting values by keyword, and returns an `Explorer`.
"""

from ypr_teach.explore.ages import age_table, spawning
from ypr_teach.explore.cohorts import cohort, fishing_pressure, slices, survival
from ypr_teach.explore.engine import Explorer
from ypr_teach.explore.extensions import (
    marginal_yield,
    mean_length,
    natural_mortality,
    quadrants,
    relative_biomass,
    selection,
)
from ypr_teach.explore.fits import catch_curve_line, fit_by_eye, growth_spread, spawning_map
from ypr_teach.explore.game import manager
from ypr_teach.explore.lengths import relative_isopleth, relative_yield
from ypr_teach.explore.recruits import lean_years, replacement, steady_yield
from ypr_teach.explore.yields import allometry, beta_area, isopleth, lifespan, yield_curve

__all__ = [
    "Explorer",
    "age_table",
    "allometry",
    "beta_area",
    "catch_curve_line",
    "cohort",
    "fishing_pressure",
    "fit_by_eye",
    "growth_spread",
    "isopleth",
    "lean_years",
    "lifespan",
    "manager",
    "marginal_yield",
    "mean_length",
    "natural_mortality",
    "quadrants",
    "relative_biomass",
    "relative_isopleth",
    "relative_yield",
    "replacement",
    "selection",
    "slices",
    "spawning",
    "spawning_map",
    "steady_yield",
    "survival",
    "yield_curve",
]
