"""From a record to a result, against plain numpy on the same numbers."""

from dataclasses import replace

import numpy as np
import pytest
from pydantic import ValidationError

from assessments.demo import SOCOTRA_MEANS, SOCOTRA_STDS
from tests.inputs import (
    LONG,
    SITE,
    SITE_FILE,
    SPEED,
    SPEEDS,
    YEAR,
    codes,
    dataset_of,
    of_table,
    read,
    result_of,
    stamps,
    table,
    weather,
    wind_file,
)
from windcalc.assessment.options import Options
from windcalc.data.dataset import Provenance
from windcalc.errors import AssessmentError
from windcalc.fitting import ESTIMATORS
from windcalc.height import LAW_CHOICES
from windcalc.notices import notice
from windcalc.turbines.catalog import catalog

DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])


def test_periods_are_plain_statistics():
    result = result_of(YEAR, seasons={"cold": [12, 1]})
    january, cold = SPEEDS[:744], np.concatenate([SPEEDS[:744], SPEEDS[-744:]])
    for key, own in (
        ("all", SPEEDS),
        ("month:01", january),
        ("season:cold", cold),
        ("year:2021", SPEEDS),
    ):
        period, power = result["periods"][key], 0.6125 * np.mean(own**3)
        found = [period[name] for name in ("n", "mean_ms", "std_ms", "power_density_w_m2")]
        assert found == pytest.approx([len(own), own.mean(), own.std(ddof=1), power])
        assert period["energy_density_kwh_m2"] == pytest.approx(power * len(own) / 1000)
        assert period["time_above"][0]["observed_share"] == pytest.approx(np.mean(own > 3))
    assert result["month_hour_means_ms"][0][5] == pytest.approx(january[5::24].mean())
    assert "density_assumed" in codes(result)


def test_hours_and_months_are_in_the_stations_standard_time():
    content = "time,speed\n2021-01-31T20:00Z,2\n2021-01-31T21:00Z,4\n2021-01-31T22:00Z,6"
    periods = result_of(dataset_of(content, timezone="Africa/Djibouti"))["periods"]
    assert (periods["month:01"]["mean_ms"], periods["month:02"]["mean_ms"]) == (2, 5)


def test_the_mean_year_weights_months_by_their_days():
    speeds = np.concatenate([SPEEDS, SPEEDS[:744] * 2])
    result = result_of(table({SPEED: speeds}))
    assert result["periods"]["all"]["mean_ms"] == pytest.approx(speeds.mean())
    expected = SPEEDS.mean() + 0.5 * SPEEDS[:744].mean() * 31 / 365
    assert result["heights"][0]["mean_ms"] == pytest.approx(expected)


def test_a_season_is_not_passed_off_as_a_year():
    result = result_of(table({SPEED: SPEEDS[:2160]}))
    assert result["data"]["months_absent"] == list(range(4, 13))
    assert result["warnings"][0]["code"] == "months_absent"


def test_energy_and_cost_by_hand():
    money = {"prices": {"aeolos": 30_000}, "tariff_per_kwh": 0.32}
    result = result_of(YEAR, turbines=["aeolos"], economics=money)
    (turbine,) = result["turbines"]
    hub = SPEEDS * 1.8 ** (1 / 7)
    ramp = np.clip((hub**2 - 3.5**2) / (12**2 - 3.5**2), 0, 1) * (hub <= 25)
    net, q = ramp.mean() * 87_600 * 0.96 * 0.98 * 0.97 * 0.98, 1.02 / 1.112
    annuity = sum(q**t for t in range(1, 21))
    cost = 36_000 + 450 * annuity - 3600 * q**20
    expected = {
        "gross_capacity_factor": ramp.mean(),
        "net_aep_kwh": net,
        "pvc_min": cost - 180 * annuity,
        "pvc_max": cost,
        "uce_max": cost / 20 / net,
        "lcoe": cost / annuity / net,
        "npv": 0.32 * net * annuity - cost,
        "payback_years": 36_000 / (0.32 * net - 450),
    }
    assert {key: turbine[key] for key in expected} == pytest.approx(expected, rel=1e-4)
    assert turbine["beats_tariff"]
    months = [p["net_energy_kwh"] for p in turbine["periods"].values()]
    assert sum(months) == pytest.approx(net, rel=1e-4)


def test_the_whole_catalog_is_ranked_and_no_reference_design_wins():
    result = result_of(YEAR, turbines=None)
    costs = [turbine["lcoe"] for turbine in result["turbines"]]
    assert (len(costs), costs) == (len(catalog()), sorted(costs))
    winners = [catalog()[best["slug"]] for best in result["best_turbines"]]
    assert not any(winner.reference for winner in winners)
    assert np.searchsorted([20, 100, 1000], [w.rated_kw for w in winners]).tolist() == [0, 1, 2, 3]


def test_generic_prices_never_stand_under_another_currency():
    result = result_of(YEAR, economics={"currency": "DJF", "prices": {"aeolos": 5e6}})
    priced, unpriced = result["turbines"]
    assert (priced["investment"], unpriced["lcoe"], unpriced["pvc_max"]) == (6e6, None, None)
    assert "no price" in unpriced["reason"]


def test_hub_height_and_yearly_upkeep_can_be_chosen():
    money = {"upkeep_per_year": {"aeolos": 0}, "scrap_share": 0}
    (turbine,) = result_of(YEAR, turbines=["aeolos"], hub_height_m=40, economics=money)["turbines"]
    assert turbine["hub_mean_ms"] == pytest.approx(SPEEDS.mean() * 4 ** (1 / 7))
    assert turbine["pvc_min"] == turbine["pvc_max"] == turbine["investment"]


def test_a_two_metre_sensor_goes_by_fao56_first():
    result = result_of(table({"speed 2 m (m/s)": SPEEDS}))
    expected = SPEEDS.mean() * np.log(672.58) / np.log(130.18) * np.array([1, 5 ** (1 / 7)])
    assert [each["mean_ms"] for each in result["heights"][:2]] == pytest.approx(expected)


def test_measured_shear_is_applied_from_the_nearest_height():
    result = result_of(table({"speed 20 m (m/s)": SPEEDS, "speed 80 m (m/s)": SPEEDS * 4**0.25}))
    assert (result["height_law"], result["shear_exponent"]) == (
        "measured",
        pytest.approx(0.25, abs=1e-5),
    )
    assert [each["from_height_m"] for each in result["heights"]] == [20, 80, 80]
    assert result["heights"][0]["mean_ms"] == pytest.approx(SPEEDS.mean() * 0.5**0.25)
    assert result["shear"]["by_hour"] == pytest.approx([0.25] * 24, abs=1e-4)


def test_the_boom_in_the_towers_shadow_is_avoided():
    directions = np.random.default_rng(0).uniform(0, 360, 8760)
    top, behind = SPEEDS * 2**0.2, np.abs(directions - 180) < 15
    columns = {"Spd40m": SPEEDS, "Spd80mN": top * np.where(behind, 0.75, 1), "Spd80mS": top}
    mast = dataset_of(table(columns | {"Dir78m": directions}))
    assert result_of(mast)["shear"]["exponent"] == pytest.approx(0.2, abs=0.002)
    assert result_of(mast, tower_shadow="ignore")["shear"]["by_sector"][6] < 0


def test_turbulence_and_a_turbine_too_weak_for_the_site():
    speeds = weather(52_560, c=13, memory=0.98).round(2)
    content = table({"Spd80m": speeds, "Spd80mStd": speeds * 0.1}, step_s=600)
    weak = next(spec.slug for spec in catalog().values() if spec.iec_class.startswith("III"))
    result = result_of(content, turbines=[weak])
    assert result["turbulence"]["mean_at_15ms"] == pytest.approx(0.1, abs=1e-4)
    assert result["turbulence"]["iec_category"] == "C"
    assert result["extreme_wind"]["v50_ms"] > speeds.max()
    assert "class_too_low" in codes(result["turbines"][0])


def test_daily_means_are_assessed_under_a_serious_warning():
    result = result_of(table({SPEED: SPEEDS.reshape(-1, 24).mean(axis=1)}, step_s=86400))
    assert (result["warnings"][0]["code"], result["warnings"][0]["level"]) == (
        "averaged_data",
        "serious",
    )
    assert result["extreme_wind"]["v50_ms"] is None


def test_socotras_table_is_a_year_of_two_winds():
    figures = enumerate(zip(SOCOTRA_MEANS, SOCOTRA_STDS, strict=True), 1)
    result = of_table(*({"month": m, "mean_ms": v, "std_ms": s} for m, (v, s) in figures))
    assert result["periods"]["all"]["mean_ms"] == pytest.approx(
        np.average(SOCOTRA_MEANS, weights=DAYS)
    )
    assert result["wind_class"]["at_10m"] == 7
    assert result["mixture"]["clearly_better"]
    assert "table" in result["turbulence"]["reason"]
    # A mean above 10 m/s at its hub is beyond class I.
    said = {
        w["code"]: w for t in result["turbines"] if t["slug"] == "nordex-n27" for w in t["warnings"]
    }
    assert said["class_unknown"]["values"]["needed"] == "S"


def test_one_wind_is_not_called_two():
    assert not result_of(YEAR)["mixture"]["clearly_better"]


def test_a_mean_alone_is_rayleigh():
    result = of_table({"mean_ms": 6})
    assert result["periods"]["all"]["power_density_w_m2"] == pytest.approx(3 / np.pi * 1.225 * 216)
    assert "rayleigh_assumed" in codes(result)


@pytest.mark.parametrize("preset", ["default", "published"])
@pytest.mark.parametrize("speeds", [[0] * 500, [5], [5] * 500, [0, 0, 1]], ids=lambda v: str(v[:3]))
def test_degenerate_records_give_nulls_with_reasons_and_never_nan(speeds, preset):
    result = result_of(table({SPEED: speeds}), preset=preset, quality="off")
    assert result["heights"][0]["mean_ms"] == pytest.approx(np.mean(speeds), rel=0.2)
    assert all(each["lcoe"] or each["reason"] for each in result["turbines"])
    assert all(fit["k"] or fit["reason"] for fit in result["periods"]["all"]["fits"].values())


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"colour": "red"}, "colour"),
        ({"seasons": {"a": [1, 2], "b": [2]}}, "Month 2 is in two seasons"),
        ({"heights_m": [10] * 1_000_000}, "at most 30"),
        ({"heights_m": [-1]}, "heights_m"),
        ({"economics": {"years": 0}}, "years"),
        ({"air_density_kg_m3": float("nan")}, "finite"),
        ({"height_law": "log"}, "roughness_m"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_options_are_named(options, cause):
    with pytest.raises(ValidationError, match=cause):
        Options.model_validate(options)


def test_options_that_the_data_cannot_meet_are_named():
    with pytest.raises(AssessmentError, match=r"unknown turbine “aeolus”\. Did you mean aeolos"):
        result_of(YEAR, turbines=["aeolus"])
    with pytest.raises(AssessmentError, match="two heights"):
        result_of(YEAR, height_law="measured")


def test_resolved_options_give_the_same_result_again():
    first = result_of(wind_file(), preset="published")
    assert result_of(wind_file(), **first["options"]) == first


def test_uncertainty_follows_the_quality_of_the_measurement():
    def p90_share(columns, **options):
        (turbine,) = result_of(
            table(columns),
            turbines=["vestas-v44"],
            economics={"prices": {"vestas-v44": 1e6}},
            **options,
        )["turbines"]
        assert 0 < turbine["p90_kwh"] <= turbine["p75_kwh"] <= turbine["p50_kwh"]
        assert turbine["lcoe_p90"] * turbine["p90_kwh"] == pytest.approx(
            turbine["lcoe"] * turbine["p50_kwh"]
        )
        return turbine["p90_kwh"] / turbine["p50_kwh"]

    mast = {"speed 25 m (m/s)": SPEEDS * 0.9, "speed 50 m (m/s)": SPEEDS}
    assert 1 - p90_share({"speed 2 m (m/s)": SPEEDS * 0.6}) > 1.8 * (1 - p90_share(mast))
    nothing = dict.fromkeys(Options().uncertainty.model_dump(), 0)
    only_losses = p90_share(mast, uncertainty=nothing | {"losses": 0.05})
    assert only_losses == pytest.approx(np.exp(-1.2816 * 0.05))
    assert p90_share(mast, uncertainty=dict.fromkeys(nothing, 1) | {"price": 0}) < 0.01


def test_intervals_are_seeded_and_allow_for_the_weathers_memory():
    found = result_of(YEAR)["intervals"]
    assert found == result_of(YEAR)["intervals"] != result_of(YEAR, seed=5)["intervals"]
    # A memory of 0.9 an hour leaves one independent value in 19.
    half = 1.645 * SPEEDS.std() / np.sqrt(8760 / 19)
    assert found["mean_ms"]["high"] - found["mean_ms"]["low"] == pytest.approx(2 * half, rel=0.25)


@pytest.mark.parametrize("method", ["variance_ratio", "linear_regression"])
def test_a_daily_reference_corrects_a_calm_year_without_flattening_it(method):
    daily = table({SPEED: LONG.reshape(-1, 24).mean(axis=1)}, step_s=86400)
    result, truth = result_of(SITE_FILE, daily, long_term={"method": method}), 1.2 * LONG + 0.1
    assert result["long_term"]["r2"] > 0.99
    assert result["long_term"]["mean_ms"] == pytest.approx(truth.mean(), rel=0.01)
    assert result["heights"][0]["power_density_w_m2"] == pytest.approx(
        0.6125 * np.mean(truth**3), rel=0.06
    )
    assert result["periods"]["all"]["mean_ms"] == pytest.approx(SITE.mean(), abs=1e-4)


def test_a_clock_offset_is_found():
    result = result_of(SITE_FILE, table({SPEED: LONG}, start="2020-12-31T21:00"))
    assert result["long_term"]["clock_offset_h"] == 3


@pytest.mark.parametrize(
    ("reference", "why"),
    [(weather(len(LONG), seed=9), "less than half"), (LONG[:-7500], "90 days")],
    ids=["weak", "short"],
)
def test_a_poor_relation_is_declined(reference, why):
    result = result_of(SITE_FILE, table({SPEED: reference}))
    assert result["long_term"]["mean_ms"] is None
    assert why in result["long_term"]["reason"]
    assert result["heights"] == result_of(SITE_FILE)["heights"]


def test_a_reference_whose_sensor_changed_is_doubted():
    moved = LONG * np.where(np.arange(len(LONG)) < 3 * 8760, 1.5, 1)
    sound, broken = (result_of(SITE_FILE, table({SPEED: each})) for each in (LONG, moved))
    assert (sound["long_term"]["break_year"], broken["long_term"]["break_year"]) == (None, 2024)
    assert "reference_break" in codes(broken)
    assert broken["uncertainty"]["long_term"] > 0.15


def test_monthly_means_do_not_reshape_an_assumed_power_curve():
    means = 5.5 + np.arange(12) / 20
    months = np.arange("2021-01", "2022-01", dtype="datetime64[M]").astype("datetime64[s]")
    (turbine,) = result_of(
        table({SPEED: means}, times=months),
        turbines=["aeolos"],
        preset="published",
        height_law="power",
        energy_method="series",
        month_weights="balanced",
    )["turbines"]
    ramp = ((means * 1.8 ** (1 / 7)) ** 2 - 3.5**2) / (12**2 - 3.5**2)
    assert turbine["gross_capacity_factor"] == pytest.approx(np.average(ramp, weights=DAYS))


def test_daily_means_among_hourly_records_are_never_silent():
    daily, hourly = stamps(5000, "2000-01-01", 86400), stamps(8760)
    mixed = table({SPEED: weather(13_760)}, times=np.concatenate([daily, hourly]))
    assert {"steps_mixed", "averaged_data"} <= codes(result_of(mixed))
    apart = dataset_of(table({SPEED: weather(5000)}, times=daily), YEAR)
    assert "series_unused" in codes(result_of(apart))


def test_one_speed_throughout_is_doubted():
    assert "speeds_constant" in codes(result_of(table({SPEED: [5] * 9000})))


def test_the_frequency_table_of_whole_speeds_keeps_their_mean():
    found = result_of(table({SPEED: SPEEDS.round()}))["frequency_table"]
    middles = np.array(found["edges_ms"][1:]) - 0.5
    assert middles @ np.ravel(found["shares"]) == pytest.approx(SPEEDS.round().mean(), abs=0.01)


def test_every_declared_law_and_estimator_can_be_chosen_and_is_used():
    mast = dataset_of(table({SPEED: SPEEDS, "speed 20 m (m/s)": SPEEDS * 1.1}))
    for law in LAW_CHOICES[1:]:
        assert result_of(mast, height_law=law, roughness_m=0.03)["height_law"] == law
    for method in ESTIMATORS:
        assert result_of(mast, fit_method=method)["periods"]["all"]["fit_method"] == method


def test_quality_control_runs_even_if_the_caller_forgets_it():
    spiked = SPEEDS.copy()
    spiked[[100, 4000, 7000]] = 70
    unchecked = read(table({SPEED: spiked})).only_dataset()
    result = result_of(unchecked)
    assert result["data"]["flagged"] == 3
    power = result["periods"]["all"]["power_density_w_m2"]
    assert power == pytest.approx(0.6125 * np.mean(np.delete(SPEEDS, [100, 4000, 7000]) ** 3))
    assert not unchecked.channels[0].flags.any()


def test_the_provenance_steers_the_budget_and_a_warning_does_not():
    dataset = dataset_of(YEAR)
    warned = replace(dataset, notices=[notice("modelled_data", source="A model")])
    modelled = replace(dataset, provenance=Provenance(modelled=True))
    budgets = [result_of(each)["uncertainty"]["measurement"] for each in (warned, modelled)]
    assert budgets == [0.14, 0.20]


def test_winds_with_no_direction_are_counted():
    directions = np.where(np.arange(8760) % 2, np.nan, np.arange(8760) % 360)
    result = result_of(table({SPEED: SPEEDS + 0.1, "direction": directions}), quality="off")
    (values,) = (w["values"] for w in result["warnings"] if w["code"] == "directions_missing")
    assert values == {"count": 4380, "total": 8760}


def test_shear_says_when_the_wind_is_too_light_for_its_limit():
    cups = {"speed 20 m (m/s)": SPEEDS / 10, "speed 40 m (m/s)": SPEEDS / 9}
    assert "no wind above 3 m/s" in result_of(table(cups), shear_min_speed_ms=3)["shear"]["reason"]
