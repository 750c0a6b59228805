"""A closer look at the turbine that leads each size band."""

from collections.abc import Mapping, Sequence

import numpy as np

from windcalc.assessment.energy import SIZE_BANDS_KW
from windcalc.assessment.height import VerticalExtrapolation
from windcalc.assessment.result.turbines import BestTurbine, TurbineFigures
from windcalc.assessment.sensitivity import _cost_cases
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
            if t.size_band == band and not t.reference and not _warns(t, "beyond_betz")
        ]
        costed = sorted(
            (t for t in real if t.lcoe is not None), key=lambda t: _warns(t, "class_too_low")
        )
        if costed:
            best.append(_featured(costed[0], specs[costed[0].slug], profile))
        elif real:
            best.append(BestTurbine(band, None, reason=message("no_turbine_with_cost")))
        else:
            best.append(BestTurbine(band, None, reason=message("no_turbine_of_size")))
    return best


def _warns(turbine: TurbineFigures, code: str) -> bool:
    return any(warning.code == code for warning in turbine.warnings)


def _featured(
    turbine: TurbineFigures, spec: TurbineSpec, profile: VerticalExtrapolation
) -> BestTurbine:
    parts = profile.at_hub(turbine.hub_height_m)["all"].parts
    speeds = np.linspace(0, spec.stop_ms, 101)
    powers = spec.power_curve(sum(share * k for share, _, k in parts)).power_kw(speeds)
    shares = sum(share * np.diff(exposure.wind.cdf(SPEED_EDGES_MS)) for share, exposure, _ in parts)
    return BestTurbine(
        turbine.size_band,
        turbine.slug,
        power_curve=np.column_stack([speeds, powers]).round(3).tolist(),
        hub_histogram=np.asarray(shares).tolist(),
        cost_cases=_cost_cases(turbine, spec, profile, profile.options),
    )
