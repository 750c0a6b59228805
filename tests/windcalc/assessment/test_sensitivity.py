"""How the cost of energy moves with each assumption."""

import pytest

from tests.inputs import SPEED, SPEEDS, YEAR, result_of, table

TURBINE = {"turbines": ["enercon-e-53-800"]}


@pytest.fixture(scope="module")
def cases():
    bands = result_of(YEAR, **TURBINE)["best_turbines"]
    return {case["assumption"]: case for band in bands for case in band["cost_cases"]}


def lcoe(content=YEAR, **economics):
    return result_of(content, **TURBINE, economics=economics)["turbines"][0]["lcoe"]


def test_the_wind_case_is_the_cost_in_a_lighter_and_a_stronger_wind(cases):
    lighter, stronger = (lcoe(table({SPEED: SPEEDS * factor})) for factor in (0.9, 1.1))
    assert lighter > stronger
    assert cases["wind_speed"]["lcoe_lowered"] == pytest.approx(lighter, rel=1e-3)
    assert cases["wind_speed"]["lcoe_raised"] == pytest.approx(stronger, rel=1e-3)


@pytest.mark.parametrize(
    ("assumption", "option", "lowered", "raised"),
    [
        ("interest", "interest", 0.082, 0.142),
        ("years", "years", 15, 25),
        ("upkeep", "upkeep_share_max", 0.125, 0.375),
    ],
)
def test_a_case_is_the_cost_with_that_option_changed(cases, assumption, option, lowered, raised):
    expected = [lcoe(upkeep_share_min=0, **{option: value}) for value in (lowered, raised)]
    case = cases[assumption]
    assert [case["lcoe_lowered"], case["lcoe_raised"]] == pytest.approx(expected)
