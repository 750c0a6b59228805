"""Give each earlier run the name that its station had."""

import json
import zlib
from typing import Any

from django.db import migrations
from django.db.models import F, OuterRef, Subquery


def fill(apps: Any, schema_editor: Any) -> None:
    runs = apps.get_model("assessments", "Run").objects.filter(station_name="")
    station = apps.get_model("stations", "Station").objects.filter(pk=OuterRef("station"))
    visible = runs.filter(station__public=True) | runs.filter(
        station__organisation=F("organisation")
    )
    visible.update(station_name=Subquery(station.values("name")))
    # The present name of another organisation's private station is not the run's to know.
    for outcome in apps.get_model("assessments", "Outcome").objects.filter(run__in=runs).iterator():
        name = json.loads(zlib.decompress(outcome.result))["station"]["name"]
        runs.filter(pk=outcome.run_id).update(station_name=name or "")


class Migration(migrations.Migration):
    dependencies = [("assessments", "0004_local_updates_and_workers")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
