import pytest

import windcalc
from tests.inputs import YEAR, assessed
from tests.windcalc.economics.cases import each_case
from windcalc.economics import cash_flow

SMALL = {"investment": 100, "energy_kwh": 60, "tariff_per_kwh": 1, "years": 2}
SMALL["real_discount_rate"] = 0.1


@each_case("cash_flow.json")
def test_against_the_system_advisor_model(case):
    inputs = case["inputs"]
    for key, losses, energy in (
        ("losses_refunded", "refunded", 1),
        ("losses_refunded_at_85_percent_energy", "refunded", 0.85),
        ("losses_carried_not_from_the_oracle", "carried", 1),
    ):
        flow = cash_flow(
            **inputs | {"energy_kwh": energy * inputs["energy_kwh"]}, tax_losses=losses
        )
        for name in set(case[key]) - {"yearly"}:
            tolerance = {"abs": 1e-5} if name == "irr" else {"rel": 1e-9}
            expected = case[key][name]
            assert getattr(flow, name) == (expected and pytest.approx(expected, **tolerance)), name


def test_two_years_by_hand():
    flow = windcalc.economics.cash_flow(**SMALL)
    assert flow.npv == pytest.approx(60 / 1.1 + 60 / 1.21 - 100)
    assert flow.irr == pytest.approx((60 + (3600 + 24000) ** 0.5) / 200 - 1)
    assert flow.break_even_tariff_per_kwh == pytest.approx(100 / (60 / 1.1 + 60 / 1.21))
    assert flow.min_dscr is None


@pytest.mark.parametrize(("losses", "taxes"), [("carried", [0, 10]), ("refunded", [-20, 30])])
def test_a_loan_and_a_tax_loss_by_hand(losses, taxes):
    flow = cash_flow(**SMALL, debt_share=0.5, debt_years=2, tax_rate=0.5, tax_losses=losses)
    assert [year.tax for year in flow.years[1:]] == taxes
    assert [year.cash for year in flow.years] == [-50, 35 - taxes[0], 35 - taxes[1]]
    assert flow.min_dscr == 60 / 25


def test_a_flow_that_never_turns_positive_has_no_irr():
    flow = cash_flow(**SMALL, upkeep_per_year=70)
    assert (flow.irr, flow.reason.code) == (None, "no_irr")


def test_a_loan_cannot_outlast_the_project():
    for attempt in (
        lambda: cash_flow(**SMALL, debt_share=0.5, debt_years=3),
        lambda: windcalc.Options.parse({"economics": {"finance": {"debt_years": 21}}}),
    ):
        with pytest.raises(windcalc.WindcalcError) as refusal:
            attempt()
        assert refusal.value.code == "loan_outlasts_project"


def financed(tariff=0.3, **terms):
    return assessed(
        YEAR, size_band="to_1_mw", economics={"tariff_per_kwh": tariff, "finance": terms}
    )


def test_with_no_loan_or_tax_a_report_has_one_npv():
    result = financed(debt_share=0, tax_rate=0)
    turbine, flow = result.turbine(result.verdict.turbine), result.cash_flow
    assert (flow.npv, flow.break_even_tariff_per_kwh) == pytest.approx((turbine.npv, turbine.lcoe))
    assert (flow.reason_code, len(flow.years)) == ("no_debt", 20)


def test_the_break_even_tariff_breaks_even():
    first = financed(None, tariff_escalation=0.01).cash_flow
    assert (first.npv, first.reason_code) == (None, "cash_flow_needs_tariff")
    again = financed(first.break_even_tariff_per_kwh, tariff_escalation=0.01).cash_flow
    assert (again.npv, again.irr) == pytest.approx((0, 0.112), abs=1e-5)


def test_a_loan_is_judged_on_a_single_years_p90():
    result = financed()
    assert result.cash_flow.one_year_p90_kwh < 0.99 * result.lead_turbine.p90_kwh
    assert result.cash_flow.min_dscr_p90 < result.cash_flow.min_dscr
