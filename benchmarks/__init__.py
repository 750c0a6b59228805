"""Measurements, each run as `python -m benchmarks.NAME`. The figures stand in docs/."""
