"""Daily and monthly means are spread for heights and energy, and never for `periods`."""

import numpy as np
import pytest
from scipy.special import gamma

from tests.inputs import (
    LONG,
    SITE,
    SPEED,
    SPEEDS,
    assessed,
    codes,
    of_table,
    result_of,
    stamps,
    table,
)

DAILY = SPEEDS.reshape(-1, 24).mean(axis=1).round(1)
MONTH_STARTS = np.arange("2021-01", "2022-01", dtype="datetime64[M]").astype("datetime64[s]")


def power_density(means, std):
    """Of Weibull winds with these means and this σ, in standard air."""
    k = np.clip((std / means) ** -1.086, 0.8, 12)
    return 0.6125 * np.mean((means / gamma(1 + 1 / k)) ** 3 * gamma(1 + 3 / k))


def at_10_m(result):
    return result["heights"][0]["power_density_w_m2"]


def test_each_daily_mean_becomes_a_weibull_wind_of_that_mean():
    result = result_of(table({SPEED: DAILY}, step_s=86400))
    assert at_10_m(result) == pytest.approx(power_density(DAILY, 1.25 * DAILY**0.254), rel=0.005)
    assert result["heights"][0]["mean_ms"] == pytest.approx(DAILY.mean())
    plain = result["periods"]["all"]["power_density_w_m2"]
    assert plain == pytest.approx(0.6125 * np.mean(DAILY**3))


@pytest.mark.parametrize("cover", ["whole_day", "daytime"])
def test_monthly_means_and_a_table_of_them_get_the_same_spread(cover):
    variance = (1.34 * 5**0.373) ** 2 - (0 if cover == "whole_day" else (1.25 * 5**0.254) ** 2)
    expected = pytest.approx(power_density(5, np.sqrt(variance)), rel=0.005)
    rows = [{"month": month, "mean_ms": 5} for month in range(1, 13)]
    assert at_10_m(of_table(*rows, means_cover=cover)) == expected
    assert (
        at_10_m(result_of(table({SPEED: [5] * 12}, times=MONTH_STARTS), means_cover=cover))
        == expected
    )


@pytest.mark.parametrize(
    "options", [{"means_cover": "daytime"}, {"preset": "published", "energy_method": "series"}]
)
def test_daytime_means_and_the_studies_preset_are_not_spread(options):
    result = result_of(table({SPEED: DAILY}, step_s=86400), **options)
    assert at_10_m(result) == pytest.approx(0.6125 * np.mean(DAILY**3))


def test_a_table_that_gives_its_spread_keeps_it():
    assert at_10_m(of_table({"mean_ms": 6, "k": 2})) == pytest.approx(3 / np.pi * 1.225 * 216)


@pytest.mark.parametrize(
    ("header", "cover", "code"),
    [
        (SPEED, None, "means_cover_assumed"),
        (SPEED, "whole_day", "means_spread"),
        (SPEED, "daytime", "means_of_daytime"),
        ("wind run 2 m (km/day)", None, "means_spread"),
    ],
)
def test_the_report_says_what_the_means_were_taken_to_cover(header, cover, code):
    warned = codes(result_of(table({header: DAILY * 3}, step_s=86400), means_cover=cover))
    assert {each for each in warned if each.startswith("means_")} == {code}


def test_only_the_daily_era_of_a_mixed_record_is_spread():
    times = np.concatenate([stamps(365, "2019-01-01", 86400), stamps(8760)])
    result = result_of(table({SPEED: np.concatenate([DAILY, SPEEDS])}, times=times))
    eras = power_density(DAILY, 1.25 * DAILY**0.254), 0.6125 * np.mean(SPEEDS**3)
    assert at_10_m(result) == pytest.approx(np.mean(eras), rel=0.005)


def test_means_are_spread_under_a_long_term_correction_too():
    site = table({SPEED: SITE.reshape(-1, 24).mean(axis=1)}, times=stamps(len(LONG))[-8760::24])
    result = assessed(site, table({SPEED: LONG}))
    days = (1.2 * LONG + 0.1).reshape(-1, 24).mean(axis=1)
    expected = power_density(days, 1.25 * days**0.254)
    assert result.heights[0].power_density_w_m2 == pytest.approx(expected, rel=0.06)
