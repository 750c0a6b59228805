"""The 50-year wind at the measuring height and at each hub."""

from windcalc import extreme, height
from windcalc.assessment.options import Options
from windcalc.assessment.resource import Resource
from windcalc.assessment.result.site_conditions import ExtremeAtHeight, ExtremeWind
from windcalc.assessment.result.turbines import TurbineFigures
from windcalc.data.dataset import Channel
from windcalc.errors import CannotCompute
from windcalc.messages import message
from windcalc.notices import notice
from windcalc.turbines.spec import TurbineSpec

# IEC classes go by 10-minute means, and a record with a longer step misses the highest of them.
TO_TEN_MINUTES = 1.05


def extreme_wind(speed: Channel, options: Options) -> ExtremeWind:
    if speed.typical:
        return ExtremeWind(reason=message("typical_year_has_no_extremes"))
    try:
        found = extreme.fifty_year_wind(
            speed.times, speed.values, speed.step_s or 10**9, options.seed
        )
    except CannotCompute as error:
        return ExtremeWind(reason=error.message)
    factor = TO_TEN_MINUTES if (speed.step_s or 0) >= 1800 else 1.0
    v50, low, high = (factor * value for value in (found.speed, found.low, found.high))
    return ExtremeWind(found.method, found.count, factor, speed.height_m, v50, low, high)


def at_height(resource: Resource, height_m: float) -> ExtremeAtHeight | None:
    """By the measured shear, else 1/7: laws that flatten in high wind understate a storm."""
    wind = resource.extreme
    if wind.v50_ms is None or wind.low_ms is None or wind.high_ms is None:
        return None
    if resource.shear.exponent is None:
        lift = height.fao56_power(resource.climate.height_m, height_m)
    else:
        lift = height.power_law(
            resource.climate.height_m, height_m, max(resource.shear.exponent, 0)
        )
    speed, low, high = (lift.factor * value for value in (wind.v50_ms, wind.low_ms, wind.high_ms))
    return ExtremeAtHeight(height_m, speed, low, high, extreme.site_class(speed))


def add_survival(turbine: TurbineFigures, spec: TurbineSpec, resource: Resource) -> None:
    turbine.iec_class = spec.iec_class or None
    built_for = extreme.class_speed(spec.iec_class)
    if at_hub := at_height(resource, turbine.hub_height_m):
        turbine.v50_ms, turbine.site_iec_class = at_hub.v50_ms, at_hub.iec_class
    if at_hub and built_for and built_for < at_hub.v50_ms:
        figures = {"built_for_ms": built_for, "v50_ms": round(at_hub.v50_ms, 1)}
        turbine.warnings.append(notice("class_too_low", turbine=spec.name, **figures))
        return
    # The mean alone can rule a turbine out, even where the data show no extremes.
    needed = max(turbine.hub_mean_ms / extreme.MEAN_SHARE, turbine.v50_ms or 0)
    if needed > (built_for or extreme.CLASS_SPEEDS_MS["III"]):
        code = "class_doubtful" if built_for else "class_unknown"
        turbine.warnings.append(notice(code, turbine=spec.name, needed=extreme.site_class(needed)))
