"""The turbines that come with Windsite. scripts/build_catalog.py compiles the data file."""

from functools import cache
from importlib.resources import files

from windcalc.turbines.spec import TurbineSpec


@cache
def catalog() -> dict[str, TurbineSpec]:
    """Return the built-in turbines by their slugs."""
    lines = (
        files("windcalc.turbines").joinpath("data/catalog.jsonl").read_text("utf-8").splitlines()
    )
    return {spec.slug: spec for spec in map(TurbineSpec.model_validate_json, lines)}
