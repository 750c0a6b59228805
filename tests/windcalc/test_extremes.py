import numpy as np
import pytest

from tests.inputs import stamps, weather
from windcalc import extreme, mast
from windcalc.errors import CannotCompute

# Mode 25 and scale 3 give 25 + 3 × 3.902.
TRUE_50_YEAR = 36.706


def test_annual_maxima_recover_the_gumbel_quantile_and_the_interval_holds_it():
    random = np.random.default_rng(3)
    found = [extreme.from_annual_maxima(random.gumbel(25, 3, 15), 0) for _ in range(200)]
    assert np.mean([each.speed for each in found]) == pytest.approx(TRUE_50_YEAR, abs=0.5)
    assert 0.84 < np.mean([each.low < TRUE_50_YEAR < each.high for each in found]) < 0.96


def test_storms_in_a_few_years_come_near_the_maxima_of_many():
    speeds, times = weather(200 * 8760, c=8), stamps(3 * 8760)
    long_run = np.quantile(speeds.reshape(200, -1).max(axis=1), 0.98)
    found = extreme.fifty_year_wind(times, speeds[: len(times)], 3600, 0)
    assert found.method == "independent_storms"
    assert found.low < long_run < found.high


@pytest.mark.parametrize(("step_s", "count", "why"), [(86400, 9000, "hide"), (3600, 4000, "year")])
def test_means_and_part_years_give_no_extreme(step_s, count, why):
    with pytest.raises(CannotCompute, match=why):
        extreme.fifty_year_wind(stamps(count, step_s=step_s), weather(count), step_s, 0)


def test_iec_classes():
    assert [extreme.site_class(v) for v in (37.5, 40, 50, 51)] == ["III", "II", "I", "S"]
    labels = ("IIIA", "III-B; IA", "SWT II", "S", "")
    assert [extreme.class_speed(label) for label in labels] == [37.5, 50, 42.5, None, None]


def test_turbulence_by_hand():
    (found,) = mast.turbulence_bins(np.full(100, 15.2), np.tile([0.10, 0.14], 50))
    assert (found.speed_ms, found.mean) == (15, pytest.approx(0.12))
    assert found.representative == pytest.approx(0.12 + 1.28 * 0.0201, abs=1e-4)
    # At 15 m/s the categories allow 1.123 × I_ref: 0.135 for C and 0.157 for B.
    assert mast.turbulence_category([found]) == "B"


@pytest.mark.parametrize(("years", "widening"), [(1, 2.04), (3, 1.46), (10, 1)])
def test_the_band_is_widened_on_a_short_record(monkeypatch, years, widening):
    def widths():
        found = extreme.from_storms(stamps(8760 * years), weather(8760 * years), years, seed=0)
        return np.log(np.array([found.low, found.high]) / found.speed)

    widened = widths()
    monkeypatch.setattr(extreme, "SHORT_RECORD_WIDENING", ((1, 1.0),))
    assert widened == pytest.approx(widening * widths())
