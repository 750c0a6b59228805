"""A project's cash flow, and small grids of diesel, wind, sun and battery."""

from windcalc.economics.financing import CashFlow, cash_flow

__all__ = ["CashFlow", "cash_flow"]
