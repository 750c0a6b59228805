"""The papers' printed figures, through the `published` preset wherever a table can carry them."""

import json
from pathlib import Path

import pytest

from tests.inputs import result_of
from windcalc.cost import Finance
from windcalc.data.dataset import Dataset, Site
from windcalc.data.published_tables import WindSummary
from windcalc.goodness import ranks
from windcalc.power_density import energy_density

PUBLISHED = json.loads(Path(__file__).with_name("published.json").read_text("utf-8"))


def assessed(given, **options):
    row = {key: given[key] for key in ("mean_ms", "std_ms", "k", "c_ms") if key in given}
    record = Dataset(Site(), summary=WindSummary(rows=[row]))
    turbines = [given.get("turbine", "aeolos")]
    return result_of(record, preset="published", turbines=turbines, **options)


def whole(given):
    return assessed(given)["periods"]["all"]


def at_50(given):
    return assessed(given, heights_m=[50])["heights"][0]


def estimators(given):
    fits = whole(given)["fits"].items()
    return {f"{key}_{name[0]}": fit[name] for key, fit in fits for name in ("k", "c_ms")}


def power_law(given):
    law = {"height_law": "power", "shear_exponent": given["exponent"]}
    return assessed(given, heights_m=[given["to_m"]], **law)["heights"][0]


def tenfold_unit_cost(given):
    energy = assessed(given)["turbines"][0]["mean_output_kw"] * given["hours"]
    return {"per_kwh": 10 * Finance(given["years"]).unit_cost(given["pvc"], energy)}


WORKINGS = {
    "estimators": estimators,
    "emj": lambda given: whole(given)["fits"]["emj"],
    "sdm": lambda given: whole(given)["fits"]["sdm"],
    "characteristic speeds": whole,
    "weibull mean": whole,
    "power density of the mean speed": lambda given: {
        "w_m2": whole(given)["mean_speed_power_density_w_m2"]
    },
    "power law": power_law,
    "weibull power density": lambda given: {"w_m2": whole(given)["weibull_power_density_w_m2"]},
    "energy density": lambda given: {"kwh_m2": energy_density(given["w_m2"], given["hours"])},
    "justus_mikhail_hub, 10 m to 50 m": at_50,
    "power density at 50 m": lambda given: {"w_m2": at_50(given)["power_density_w_m2"]},
    "August capacity factor": lambda given: {
        "percent": 100 * assessed(given)["turbines"][0]["gross_capacity_factor"]
    },
    "ten times the unit cost of energy": tenfold_unit_cost,
}


def name(case):
    keys = ("site", "month", "year", "season", "turbine", "period")
    which = (str(case["given"][key]) for key in keys if key in case["given"])
    return " ".join([case["source"], case["what"], *which])


@pytest.mark.parametrize("case", PUBLISHED["cases"], ids=name)
def test_printed(case):
    found = WORKINGS[case["what"]](case["given"])
    printed = case["printed"]
    assert {key: found[key] for key in printed} == pytest.approx(printed, abs=case["abs_tolerance"])


@pytest.mark.parametrize("case", PUBLISHED["ranking"], ids=lambda c: f"{c['source']} {c['site']}")
def test_printed_ranking(case):
    found = ranks({key: (rmse,) for key, rmse in zip(case["methods"], case["rmse"], strict=True)})
    assert [found[key] for key in case["methods"]] == case["rank"]
