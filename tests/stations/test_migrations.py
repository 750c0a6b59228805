from importlib import import_module

from django.apps import apps

from stations.models import Import
from tests.inputs import SPEEDS, table


def test_an_earlier_import_gets_its_provenance_from_its_warnings(owner):
    station = owner.station(content=table({"speed 10 m": SPEEDS[:500]}))
    Import.objects.update(provenance={})
    assert not owner.assess(station)["result"]["provenance"]["unit_assumed"]
    import_module("stations.migrations.0003_import_provenance").fill_from_warnings(apps, None)
    provenance = owner.assess(station)["result"]["provenance"]
    assert [name for name in provenance if provenance[name]] == ["unit_assumed"]
