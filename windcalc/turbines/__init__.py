"""Turbines: their specification, the built-in catalog, and power-curve files."""
