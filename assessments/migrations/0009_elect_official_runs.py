"""The official run was the latest. It becomes the latest with default methods."""

from typing import Any

from django.db import migrations

# As they were when this was written.
DEFAULTS = {
    "preset": "default",
    "period": None,
    "quality": "auto",
    "calms": "separate",
    "calm_threshold_ms": 0,
    "fit_method": "auto",
    "month_weights": "balanced",
    "height_law": "auto",
    "shear_exponent": None,
    "shear_min_speed_ms": 0,
    "tower_shadow": "avoid",
    "air_density_kg_m3": None,
    "energy_method": "series",
    "losses": {"availability": 0.04, "electrical": 0.02, "performance": 0.03, "environment": 0.02},
    "long_term": {"method": "linear_regression", "sectors": 12},
    "uncertainty": None,
}


def differs(given: Any, default: Any) -> bool:
    if isinstance(given, dict):
        return any(differs(value, (default or {}).get(key)) for key, value in given.items())
    return given is not None and given != default


def elect(apps: Any, schema_editor: Any) -> None:
    runs = apps.get_model("assessments", "Run").objects
    best: dict[tuple[Any, ...], tuple[bool, bool, int]] = {}
    rows = runs.filter(status="succeeded").values_list(
        "pk", "organisation", "station", "site", "options"
    )
    for pk, organisation, station, site, options in rows.iterator():
        if site or not options.get("site"):
            is_default = not any(
                differs(options.get(name), usual) for name, usual in DEFAULTS.items()
            )
            claim = is_default, not (options.get("hybrid") or options.get("farm")), pk
            place = organisation, site, None if site else station
            best[place] = max(claim, best.get(place, claim))
    runs.filter(current=True).update(current=False)
    winners = [claim[-1] for claim in best.values()]
    for start in range(0, len(winners), 500):
        runs.filter(pk__in=winners[start : start + 500]).update(current=True)


class Migration(migrations.Migration):
    dependencies = [("assessments", "0008_scenarios")]
    operations = [migrations.RunPython(elect, migrations.RunPython.noop)]
