"""The best turbine of each size, and a closer look at it."""

from collections.abc import Mapping, Sequence

import numpy as np

from windcalc.assessment.height import VerticalExtrapolation
from windcalc.assessment.result.turbines import SIZE_BANDS_KW, BestTurbine, TurbineFigures
from windcalc.assessment.sensitivity import cost_cases
from windcalc.messages import message
from windcalc.turbines.spec import TurbineSpec

SPEED_EDGES_MS = np.arange(31.0)


def best_turbines(
    turbines: Sequence[TurbineFigures],
    specs: Mapping[str, TurbineSpec],
    profile: VerticalExtrapolation,
) -> list[BestTurbine]:
    """The cheapest energy in each band. Reference designs and impossible curves never win.

    One built for less than the site's 50-year wind wins only if no other can.
    """
    best = []
    for band in SIZE_BANDS_KW:
        real = [
            t
            for t in turbines
            if t.size_band == band and not t.reference and not t.has_warning("beyond_betz")
        ]
        costed = sorted(
            (t for t in real if t.lcoe is not None), key=lambda t: t.has_warning("class_too_low")
        )
        if costed:
            best.append(_featured(costed[0], specs[costed[0].slug], profile))
        elif real:
            best.append(BestTurbine(band, None, reason=message("no_turbine_with_cost")))
        else:
            best.append(BestTurbine(band, None, reason=message("no_turbine_of_size")))
    return best


def _featured(
    turbine: TurbineFigures, spec: TurbineSpec, profile: VerticalExtrapolation
) -> BestTurbine:
    parts = profile.at_hub(turbine.hub_height_m)["all"].parts
    speeds = np.linspace(0, spec.stop_ms, 101)
    shapes = [part.share * part.k for part in parts if part.k is not None]
    powers = spec.power_curve(sum(shapes) if shapes else None).power_kw(speeds)
    shares = sum(part.share * np.diff(part.sample.wind.cdf(SPEED_EDGES_MS)) for part in parts)
    return BestTurbine(
        turbine.size_band,
        turbine.slug,
        power_curve=np.column_stack([speeds, powers]).round(3).tolist(),
        hub_histogram=np.asarray(shares).tolist(),
        cost_cases=cost_cases(turbine, spec, profile),
    )
