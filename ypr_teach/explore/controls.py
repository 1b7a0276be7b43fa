"""The sliders, so that a quantity has the same label and range in every explorer."""

from __future__ import annotations

import math
from typing import Any, TypeAlias

import ipywidgets as widgets
from traitlets import CFloat

from ypr_teach.models import jones
from ypr_teach.models._inputs import number, require_kind
from ypr_teach.models.age_table import AgeTable
from ypr_teach.models.stock import Stock
from ypr_teach.plots.spans import highest_F, highest_tc

Control: TypeAlias = Any  # an ipywidgets slider or checkbox


class _Slider(widgets.FloatSlider):  # type: ignore[misc]
    """A slider whose moves are not echoed to the browser, where that would delay the picture."""

    value = CFloat().tag(sync=True, echo_update=False)


_LOOK = {"style": {"description_width": "19em"}, "layout": {"width": "auto", "margin": "0"}}


def slider(text: str, value: float, low: float, high: float, step: float | None = None) -> Control:
    """A slider of about 100 round steps. Its range widens to take in ``value``."""
    low, high = min(low, value), max(high, value)
    if step is None:
        rough = (high - low) / 100
        power = 10.0 ** math.floor(math.log10(rough))
        step = min((power, 5 * power, 10 * power), key=lambda s: abs(math.log(s / rough)))
    is_whole = all(x % 1 == 0 for x in (value, low, step))
    digits = 0 if is_whole else max(2, -math.floor(math.log10(step)))
    if abs(math.remainder(value - low, step)) > 1e-9:  # so that the readout can show the start
        step = 10.0**-digits
    return _Slider(
        value=value,
        min=low,
        max=high,
        step=step,
        readout_format=f".{digits}f",
        description=text,
        **_LOOK,
    )


def value_of(control: Control, start: Any) -> Any:
    """A control's value. The browser snaps a slider to its steps, which must not move ``start``."""
    if isinstance(control, widgets.FloatSlider):
        near_start = abs(control.value - start) < 0.501 * control.step
        return (
            start
            if near_start and control.min <= start
            else max(round(control.value, 9), control.min)
        )
    return control.value


def choice(text: str, value: object, options: dict[str, Any]) -> Control:
    """A slider with a few named stops."""
    # Without this, ipywidgets leaves the label empty when the slider starts at its first stop.
    label = next((name for name, stop in options.items() if stop == value), None)
    return widgets.SelectionSlider(
        value=value, label=label, options=list(options.items()), description=text, **_LOOK
    )


def switch(text: str, value: bool) -> Control:
    """A box to tick."""
    return widgets.Checkbox(value=value, description=text, **_LOOK)


def F_slider(stock: Stock | AgeTable, F: float) -> Control:
    """Fishing mortality, from none to heavy."""
    F = number("F", F)
    return slider("Fishing mortality F (per year)", F, 0, highest_F(stock, F))


def levers(stock: Stock, F: float | None, tc: float | None) -> dict[str, Control]:
    """The two management controls. By default F starts near 2M, and tc below the best age."""
    require_kind("stock", stock, Stock)
    if F is None:
        F = float(f"{2 * stock.M:.1g}")
    if tc is None:
        tc = stock.tr + float(f"{0.45 * (stock.t_opt - stock.tr):.1g}")
    F, tc = number("F", F), number("tc", tc)
    jones.yield_per_recruit(stock, F=F, tc=tc)  # the model's own errors, for a start it refuses
    return {
        "F": F_slider(stock, F),
        "tc": slider("Age at first capture tc (years)", tc, stock.tr, highest_tc(stock, tc)),
    }


def c_slider(c: float) -> Control:
    """Relative length at first capture."""
    return slider("Length at first capture c = Lc/L∞", number("c", c), 0.05, 0.9, 0.01)


def MK_slider(MK: float) -> Control:
    """Natural mortality divided by the growth coefficient."""
    return slider("Natural mortality ÷ growth, M/K", number("MK", MK), 0.5, 4, 0.01)
