"""What the first screen concludes. Each rule is tested on both of its sides."""

import re

import pytest

from tests.inputs import SPEED, SPEEDS, YEAR, result_of, table
from tests.reports import first_screen
from windcalc.assessment.options import Options

TURBINE = {"turbines": ["nordex-n27"]}
NO_UNCERTAINTY = dict.fromkeys(Options().uncertainty.model_dump(), 0)


def with_uncertainty(content=YEAR, **items):
    return first_screen(content, **TURBINE, uncertainty=NO_UNCERTAINTY | items)


@pytest.mark.parametrize(
    ("measurement", "grade"), [(0.07, "Good"), (0.08, "Fair"), (0.13, "Fair"), (0.15, "Low")]
)
def test_confidence_falls_as_the_speeds_uncertainty_rises(measurement, grade):
    assert re.search(rf"Confidence +{grade}", with_uncertainty(measurement=measurement))


def test_a_serious_warning_makes_confidence_low():
    half_a_year = table({SPEED: SPEEDS[:5000]})
    assert re.search("Confidence +Low", with_uncertainty(half_a_year))


@pytest.mark.parametrize(
    ("cost", "factor", "words"),
    [
        ("lcoe_p90", 1.01, "Pays"),
        ("lcoe_p90", 0.99, "Probably pays"),
        ("lcoe", 1.01, "Probably pays"),
        ("lcoe", 0.99, "Probably not"),
        ("lcoe_p10", 1.01, "Probably not"),
        ("lcoe_p10", 0.99, "Does not pay"),
    ],
)
def test_a_turbine_pays_as_far_as_its_range_lies_below_the_tariff(cost, factor, words):
    tariff = factor * result_of(YEAR, **TURBINE)["turbines"][0][cost]
    screen = first_screen(YEAR, **TURBINE, economics={"tariff_per_kwh": tariff})
    assert re.search(rf"Nordex N27 .*\d +{words} ", screen)


@pytest.mark.parametrize(
    ("largest", "advice"),
    [
        ("height", "measure the wind near hub height"),
        ("record_length", "relate the record to a long reference"),
        ("measurement", "measure on the site itself"),
        ("long_term", "lengthen the overlap"),
        ("distribution", "obtain hourly or 10-minute records"),
        ("power_curve", "obtain a warranted power curve"),
    ],
)
def test_the_next_step_is_against_the_largest_uncertainty(largest, advice):
    small = dict.fromkeys(NO_UNCERTAINTY, 0.01)
    assert f"would help most: {advice}" in with_uncertainty(**small | {largest: 0.2})


@pytest.mark.parametrize(
    ("content", "largest", "advice"),
    [
        (table({"speed 10 m": SPEEDS}), "height", "confirm the unit"),
        (table({"speed (m/s)": SPEEDS}), "measurement", "confirm the anemometer's height"),
        (table({SPEED: SPEEDS[:5000]}), "record_length", "measure through a whole year"),
    ],
    ids=["unit", "height", "months"],
)
def test_what_was_assumed_or_absent_changes_the_next_step(content, largest, advice):
    assert f"would help most: {advice}" in with_uncertainty(content, **{largest: 0.2})
