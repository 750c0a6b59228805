from typing import Any

from django.db import migrations, models

# Until now only an import's warnings said where its data came from.
FIELDS_BY_CODE = {
    "modelled_data": "modelled",
    "unit_assumed": "unit_assumed",
    "height_assumed": "height_assumed",
}


def fill_from_warnings(apps: Any, schema_editor: Any) -> None:
    imports = apps.get_model("stations", "Import").objects
    for pk, warnings in list(imports.exclude(warnings=[]).values_list("pk", "warnings")):
        codes = {warning["code"] for warning in warnings}
        provenance = {field: code in codes for code, field in FIELDS_BY_CODE.items()}
        imports.filter(pk=pk).update(provenance=provenance)


class Migration(migrations.Migration):
    dependencies = [("stations", "0002_error_as_data")]

    operations = [
        migrations.AddField("import", "provenance", models.JSONField(default=dict)),
        migrations.RunPython(fill_from_warnings, migrations.RunPython.noop),
    ]
