"""Steps, drift and a failing cup in the station's own record; and the `period` option."""

import numpy as np
import pytest

import windcalc
from tests.inputs import (
    SPEED,
    SPEEDS,
    YEAR,
    assessed,
    codes,
    dataset_of,
    of_table,
    real_record,
    result_of,
    stamps,
    table,
    weather,
)
from windcalc.errors import AssessmentError, InvalidValue
from windcalc.homogeneity import likely_cause

RECORD_CODES = {"record_step", "record_drift", "sensor_failing"}
TIMES = stamps(10 * 1461, "2011-01-01", 21_600)[:-2]  # ten years, every six hours
YEARS = TIMES.astype("datetime64[Y]").astype(int) + 1970
MONTHS = TIMES.astype("datetime64[M]").astype(int) % 12 + 1
STEADY = weather(len(TIMES), c=5, memory=0.6)


def decade(factors):
    return table({SPEED: STEADY * factors}, times=TIMES)


def test_a_steady_record_passes_even_with_a_calm_season():
    monsoon = decade(np.where(np.isin(MONTHS, (6, 7, 8, 9)), 2.5, np.where(MONTHS == 4, 0.2, 1)))
    for content in (decade(1), monsoon):
        result = assessed(content)
        assert not RECORD_CODES & {warning.code for warning in result.warnings}
        assert (result.record_checks.parts, result.record_checks.instability) == ([], 0)


@pytest.mark.parametrize(("factor", "is_step"), [(0.93, False), (0.85, True), (1.2, True)])
def test_a_lasting_change_of_over_a_tenth_is_a_step(factor, is_step):
    steps = assessed(decade(np.where(YEARS >= 2016, factor, 1))).record_checks.steps
    assert [step.ratio for step in steps] == [pytest.approx(factor, rel=0.04)] * is_step


def test_years_in_knots_are_dated_and_named_and_nothing_is_discarded():
    result = assessed(decade(np.where((YEARS >= 2014) & (YEARS <= 2016), 1.944, 1)))
    steps = [(step.month, step.likely_cause) for step in result.record_checks.steps]
    assert steps == [("2014-01", "knots"), ("2017-01", "knots")]
    assert "may be in knots" in result.warnings[0].message
    assert result.data.used == len(TIMES)


@pytest.mark.parametrize(
    ("ratio", "cause"),
    [
        (1.9, "knots"),
        (1 / 2.25, "mph"),
        (3.5, "km_per_h"),
        (0.1, "tenths"),
        (0.75, "height"),
        (1.2, None),
        (1.6, None),
    ],
)
def test_a_ratio_suggests_its_cause(ratio, cause):
    assert likely_cause(ratio) == cause


def test_each_side_of_a_step_has_the_energy_that_choosing_its_period_gives():
    content = decade(np.where(YEARS >= 2016, 1.337, 1))
    before, after = assessed(content).record_checks.parts
    assert [before.start, before.end, after.start, after.end] == [
        "2011-01-01",
        "2015-12-31",
        "2016-01-01",
        "2020-12-31",
    ]
    alone = assessed(table({SPEED: 1.337 * STEADY[YEARS >= 2016]}, times=TIMES[YEARS >= 2016]))
    chosen = assessed(content, period={"start": after.start, "end": after.end})
    energy = pytest.approx(alone.turbine("aeolos").net_aep_kwh, rel=1e-4)
    assert (after.net_aep_kwh["aeolos"], chosen.turbine("aeolos").net_aep_kwh) == (energy, energy)
    assert not chosen.record_checks.steps


def test_a_steady_decline_is_a_drift_and_not_a_step():
    result = assessed(decade(np.linspace(1.2, 0.8, len(TIMES))))
    assert result.record_checks.drift.change == pytest.approx(0.8 / 1.2 - 1, abs=0.04)
    assert RECORD_CODES & {warning.code for warning in result.warnings} == {"record_drift"}
    first, last = result.record_checks.parts
    assert (first.start, last.end, first.mean_ms > last.mean_ms) == (
        "2011-01-01",
        "2020-12-31",
        True,
    )


@pytest.mark.parametrize(
    ("factor", "days", "fails"), [(0.15, 30, True), (0.5, 30, False), (0.15, 10, False)]
)
def test_a_cup_that_nearly_stands_for_weeks_is_failing(factor, days, fails):
    speeds = SPEEDS.copy()
    speeds[90 * 24 : (90 + days) * 24] *= factor
    result = result_of(table({SPEED: speeds}))
    failures = [(each["start"], each["end"]) for each in result["record_checks"]["failures"]]
    assert failures == [("2021-04-01", "2021-04-30")] * fails
    assert ("sensor_failing" in codes(result)) == fails
    assert [part["start"] for part in result["record_checks"]["parts"]] == ["2021-05-01"] * fails


def test_a_real_step_and_a_real_dying_cup_are_found():
    knmi = assessed(real_record("knmi_daily_278.txt.gz")).record_checks
    assert knmi.steps[0].ratio < 0.9
    (failure,) = assessed(real_record("dying_cup.csv.gz")).record_checks.failures
    assert failure.start <= "2012-04-01" < "2012-04-30" <= failure.end


def test_a_period_takes_both_its_days_whole_in_standard_time():
    content = YEAR.replace(b":00:00,", b":00:00Z,")
    period = {"start": "2021-02-01", "end": "2021-02-02"}
    result = result_of(dataset_of(content, timezone="UTC+3"), period=period)
    assert result["periods"]["all"]["mean_ms"] == pytest.approx(SPEEDS[741:789].mean())
    assert "period_chosen" in codes(result)
    assert assessed(YEAR, period={"start": "2021-12-31"}).data.used == 24


def test_a_period_that_cannot_be_used_is_refused():
    with pytest.raises(AssessmentError, match="runs from 2021-01-01 to 2021-12-31"):
        assessed(YEAR, period={"end": "2020-12-31"})
    with pytest.raises(AssessmentError, match="no dates"):
        of_table({"mean_ms": 6}, period={"end": "2020-12-31"})
    for period in ({"start": "31/01/2021"}, {"start": "2021-02-01", "end": "2021-01-01"}):
        with pytest.raises(InvalidValue, match="period"):
            windcalc.Options.parse({"period": period})


def test_every_sensor_is_listed_and_the_measured_heights_are_given():
    low = SPEEDS * 0.9
    low[:876], low[5000] = np.nan, 90
    result = assessed(table({"speed 20 m (m/s)": low, "speed 45 m (m/s)": SPEEDS}))
    lower, upper = result.sensors
    assert (lower.height_m, lower.flags["range"], lower.main, upper.main) == (20, 1, False, True)
    assert (lower.recovery, upper.recovery) == (pytest.approx(7883 / 8760), 1)
    assert lower.mean == pytest.approx(np.nanmean(np.delete(low, 5000)))
    assert [level.height_m for level in result.measured_heights] == [20, 45]
    assert result.measured_heights[1].mean_ms == pytest.approx(SPEEDS.mean())
