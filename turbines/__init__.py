"""The turbine catalog, power-curve files and prices."""
