"""Functions that draw on a Matplotlib Axes, for still figures and explorers alike.

Each takes the Axes first. Call `use_style` once, for the course's type sizes and colours.
"""

from ypr_teach.plots.ages import table_columns, yield_and_ages, yield_by_age
from ypr_teach.plots.beta import beta_area, substitution
from ypr_teach.plots.cohort import cohort_biomass, growth, slices, steady_state, survival
from ypr_teach.plots.curves import (
    biomass_curve,
    relative_biomass_curve,
    relative_yield_curve,
    relative_yield_curves,
    spawning_curve,
    yield_curve,
)
from ypr_teach.plots.drawings import body_shapes, fates, life, mesh
from ypr_teach.plots.fits import (
    E_against_L_prime,
    SPR_contours,
    catch_curve_points,
    fitted_lengths,
    residuals,
)
from ypr_teach.plots.isopleths import isopleth, relative_isopleth
from ypr_teach.plots.lengths import (
    catch_lengths,
    gear_curves,
    knife_edge,
    length_sample,
    mean_length_curve,
    ogive_yield_curve,
    quadrants,
    selection,
    slope_curve,
    two_tenths,
)
from ypr_teach.plots.marks import label
from ypr_teach.plots.recruits import steady_yield_curve, stock_recruit
from ypr_teach.plots.results import figure, table
from ypr_teach.plots.style import (
    BIOMASS,
    FISHING,
    GROWTH,
    MUTED,
    NUMBERS,
    SPAWNING,
    YIELD,
    use_style,
)

__all__ = [
    "BIOMASS",
    "FISHING",
    "GROWTH",
    "MUTED",
    "NUMBERS",
    "SPAWNING",
    "YIELD",
    "E_against_L_prime",
    "SPR_contours",
    "beta_area",
    "biomass_curve",
    "body_shapes",
    "catch_curve_points",
    "catch_lengths",
    "cohort_biomass",
    "fates",
    "figure",
    "fitted_lengths",
    "gear_curves",
    "growth",
    "isopleth",
    "knife_edge",
    "label",
    "length_sample",
    "life",
    "mean_length_curve",
    "mesh",
    "ogive_yield_curve",
    "quadrants",
    "relative_biomass_curve",
    "relative_isopleth",
    "relative_yield_curve",
    "relative_yield_curves",
    "residuals",
    "selection",
    "slices",
    "slope_curve",
    "spawning_curve",
    "steady_state",
    "steady_yield_curve",
    "stock_recruit",
    "substitution",
    "survival",
    "table",
    "table_columns",
    "two_tenths",
    "use_style",
    "yield_and_ages",
    "yield_by_age",
    "yield_curve",
]
