"""Runs: their options, results and reports."""
