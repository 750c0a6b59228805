"""Generic prices, exchange rates, and the price's part in the range of the cost."""

import numpy as np
import pytest

from tests.inputs import YEAR, assessed, codes, result_of
from windcalc.assessment.options import Options
from windcalc.cost import generic_investment
from windcalc.errors import InvalidValue

E53 = "enercon-e-53-800"
Z = 1.2816


def e53(**options):
    return assessed(YEAR, turbines=[E53], **options).turbines[0]


def test_the_price_pays_for_rotor_and_tower():
    # At 100 kW the usual rotor is √(400,000 / 190π) = 25.887 m, and the hub 10.3 · 100^0.28 m.
    assert generic_investment(100, 25.887, 37.397) == pytest.approx(600_000, rel=1e-4)
    assert generic_investment(100, 2 * 25.887, 37.397) == pytest.approx(
        600_000 * (0.3 + 0.7 * 2.0849), rel=1e-4
    )
    assert generic_investment(100, 25.887, 2 * 37.397) == pytest.approx(
        600_000 * (0.3 + 0.7 * 1.4540), rel=1e-4
    )


def test_the_price_has_no_cliff():
    sizes = np.geomspace(1, 20_000, 400)
    growth = np.diff(np.log([generic_investment(kw) for kw in sizes])) / np.diff(np.log(sizes))
    assert 0.65 < growth.min() <= growth.max() < 1.001


def test_a_taller_tower_that_the_user_chooses_is_paid_for():
    assert e53(hub_height_m=75).investment == pytest.approx(generic_investment(800, 53, 75))
    assert e53().investment == pytest.approx(generic_investment(800, 53, 60))


def test_an_exchange_rate_gives_generic_costs_in_local_money():
    local, usd = e53(economics={"currency": "DJF", "exchange_rate": 178}), e53()
    assert (local.investment, local.lcoe_p90) == pytest.approx(
        (178 * usd.investment, 178 * usd.lcoe_p90)
    )


def test_an_exchange_rate_leaves_a_quote_as_it_is():
    economics = {"currency": "DJF", "exchange_rate": 178, "prices": {E53: 1e8}}
    assert e53(economics=economics).investment == 1.2e8


def test_an_exchange_rate_with_no_currency_is_refused():
    with pytest.raises(InvalidValue, match="other than USD"):
        Options.parse({"economics": {"exchange_rate": 178}})


def test_a_generic_price_widens_the_costs_range_and_a_quote_does_not():
    generic, quoted = e53(), e53(economics={"prices": {E53: 2e6}})
    by_energy = np.log(quoted.p50_kwh / quoted.p90_kwh)
    assert np.log(quoted.lcoe_p90 / quoted.lcoe) == pytest.approx(by_energy)
    assert np.log(generic.lcoe_p90 / generic.lcoe) == pytest.approx(np.hypot(by_energy, Z * 0.25))
    by_energy = np.log(generic.p10_kwh / generic.p50_kwh)
    assert np.log(generic.lcoe / generic.lcoe_p10) == pytest.approx(np.hypot(by_energy, Z * 0.25))
    assert generic.investment_p90 / generic.investment == pytest.approx(np.exp(Z * 0.25))


@pytest.mark.parametrize(
    ("economics", "is_queried"),
    [
        ({"tariff_per_kwh": 2}, False),
        ({"tariff_per_kwh": 2.1}, True),
        ({"tariff_per_kwh": 57, "currency": "DJF", "exchange_rate": 178}, False),
        ({"tariff_per_kwh": 570, "currency": "DJF", "exchange_rate": 178}, True),
        ({"tariff_per_kwh": 570, "currency": "DJF"}, False),
    ],
)
def test_a_tariff_above_two_dollars_is_queried(economics, is_queried):
    assert ("tariff_implausible" in codes(result_of(YEAR, economics=economics))) == is_queried
