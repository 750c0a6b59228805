"""Work out a project's cash flow, year by year, with a loan and tax.

Money is that of the day: it is not corrected for inflation. Year 0 builds, and years 1 to n run.
The equations are those of the Single Owner model of NREL's System Advisor Model, without its
incentives and reserves. The tests compare them with that program's answers.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from windcalc.arrays import Floats
from windcalc.errors import InvalidValue
from windcalc.messages import Message, message
from windcalc.validation import StrictModel

TaxLosses = Literal["carried", "refunded"]
IRR_RATES = np.geomspace(0.01, 101, 2000) - 1  # searched for a change in the NPV's sign


class Project(StrictModel):
    """Energy, tariff and upkeep are those of year 1. `scrap` is the last year's income from it."""

    investment: float = Field(gt=0)
    energy_kwh: float = Field(gt=0)
    tariff_per_kwh: float = Field(ge=0)
    years: int = Field(ge=1, le=60)
    real_discount_rate: float = Field(gt=-0.9, le=2)
    inflation: float = Field(0, ge=-0.2, le=1)
    upkeep_per_year: float = Field(0, ge=0)
    upkeep_per_kwh: float = Field(0, ge=0)
    tariff_escalation: float = Field(0, ge=-0.2, le=1)
    degradation: float = Field(0, ge=0, le=0.2)
    debt_share: float = Field(0, ge=0, le=1)
    debt_rate: float = Field(0, ge=0, le=1)
    debt_years: int = Field(1, ge=1)
    tax_rate: float = Field(0, ge=0, le=0.9)
    depreciation_years: int = Field(1, ge=1)
    tax_losses: TaxLosses = "carried"
    scrap: float = Field(0, ge=0)

    @model_validator(mode="after")
    def _loan_ends_in_time(self) -> Self:
        if self.debt_share and self.debt_years > self.years:
            raise InvalidValue(message("loan_outlasts_project").about("debt_years"))
        return self


@dataclass
class CashYear:
    """`cash` is the owner's. `dscr` is the operating profit over the debt service."""

    year: int
    energy_kwh: float = 0
    revenue: float = 0
    upkeep: float = 0
    interest: float = 0
    debt_service: float = 0
    tax: float = 0
    cash: float = 0
    cumulative_cash: float = 0
    dscr: float | None = None


@dataclass
class CashFlow:
    """NPV and IRR are the owner's. `reason` says why there is no IRR. `years` begins with 0."""

    npv: float
    irr: float | None
    min_dscr: float | None
    lcoe_real: float
    lcoe_nominal: float
    break_even_tariff_per_kwh: float
    years: list[CashYear]
    reason: Message | None = None


def cash_flow(**inputs: Any) -> CashFlow:
    """Return the cash flow of the `Project` that these keywords describe."""
    plain = {
        key: value.item() if hasattr(value, "item") else value for key, value in inputs.items()
    }
    project = Project.parse(plain)
    lines = _lines(project, project.tariff_per_kwh)
    elapsed = np.arange(project.years + 1.0)
    real = (1 + project.real_discount_rate) ** -elapsed
    nominal = real * (1 + project.inflation) ** -elapsed
    npv = float(lines["cash"] @ nominal)
    present_cost = float(lines["revenue"] @ nominal) - npv
    years = [
        CashYear(year, **{name: float(line[year]) for name, line in lines.items()})
        for year in range(project.years + 1)
    ]
    for year in years:
        year.dscr = (year.revenue - year.upkeep) / year.debt_service if year.debt_service else None
    irr, reason = _irr(lines["cash"])
    return CashFlow(
        npv=npv,
        irr=irr,
        min_dscr=min((year.dscr for year in years if year.dscr is not None), default=None),
        lcoe_real=present_cost / float(lines["energy_kwh"] @ real),
        lcoe_nominal=present_cost / float(lines["energy_kwh"] @ nominal),
        break_even_tariff_per_kwh=_break_even(lambda t: _lines(project, t)["cash"] @ nominal),
        years=years,
        reason=reason,
    )


def _lines(project: Project, tariff: float) -> dict[str, Floats]:
    """The lines of the account, for years 0 to n."""
    year = np.arange(project.years + 1.0)
    energy = (year > 0) * project.energy_kwh * (1 - project.degradation) ** (year - 1)
    revenue = energy * tariff * (1 + project.tariff_escalation) ** (year - 1)
    upkeep = (year > 0) * project.upkeep_per_year + project.upkeep_per_kwh * energy
    upkeep = upkeep * (1 + project.inflation) ** (year - 1)
    profit = revenue - upkeep + (year == project.years) * project.scrap
    service, interest = _loan(project)
    is_depreciated = (year > 0) & (year <= project.depreciation_years)
    taxed = profit - interest - is_depreciated * project.investment / project.depreciation_years
    if project.tax_losses == "carried":  # only a new high of the summed profit is taxed
        taxed = np.diff(np.maximum.accumulate(np.cumsum(taxed)), prepend=0)
    tax = project.tax_rate * taxed
    cash = profit - service - tax - (year == 0) * project.investment * (1 - project.debt_share)
    return {
        "energy_kwh": energy,
        "revenue": revenue,
        "upkeep": upkeep,
        "interest": interest,
        "debt_service": service,
        "tax": tax,
        "cash": cash,
        "cumulative_cash": np.cumsum(cash),
    }


def _loan(project: Project) -> tuple[Floats, Floats]:
    """The equal yearly payments, and the interest within them."""
    service, interest = np.zeros((2, project.years + 1))
    if balance := project.debt_share * project.investment:
        years = range(1, project.debt_years + 1)
        service[years] = balance / sum((1 + project.debt_rate) ** -year for year in years)
        for year in years:
            interest[year] = project.debt_rate * balance
            balance -= service[year] - interest[year]
    return service, interest


def _irr(cash: Floats) -> tuple[float | None, Message | None]:
    def npv(rate: Any) -> Any:
        return np.power.outer(1 + rate, -np.arange(len(cash), dtype=float)) @ cash

    (changes,) = np.nonzero(np.diff(npv(IRR_RATES) > 0))
    if len(changes) != 1 or cash[0] >= 0:
        return None, message("several_irr" if len(changes) > 1 else "no_irr")
    return _root(npv, *IRR_RATES[changes[0] : changes[0] + 2]), None


def _break_even(npv_at: Callable[[float], Any]) -> float:
    """The tariff at which the NPV is 0. The NPV rises with the tariff."""
    if npv_at(0) >= 0:
        return 0.0
    high = 1.0
    while npv_at(high) < 0:
        high *= 2
    return _root(npv_at, 0, high)


def _root(function: Callable[[float], Any], low: float, high: float) -> float:
    """Find the zero by bisection, as loading scipy's solvers would outlast the assessment."""
    is_positive_at_low = function(low) > 0
    for _ in range(64):
        middle = (low + high) / 2
        low, high = (
            (middle, high) if (function(middle) > 0) == is_positive_at_low else (low, middle)
        )
    return float(low)
