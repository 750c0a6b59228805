"""What the portal adds to the reader: a later reader's turn, and a station's place on a grid."""

import numpy as np

from stations.models import Import
from tests.windcalc.io.open_sources import atlas, era5

CONTENT = "Date,Wind speed (m/s)\n2023-01-05,4\n2023-01-06,6\n"


def test_a_file_that_an_earlier_reader_read_is_replaced_when_it_is_uploaded_again(owner):
    station = owner.station(content=CONTENT)
    assert owner.upload(station, CONTENT)["duplicate_of"]
    Import.objects.update(reader_version=1)
    again = owner.upload(station, CONTENT)
    assert (again["duplicate_of"], again["values_added"]) == (None, 2)
    assert Import.objects.earliest("pk").undone
    assert owner.values(station) == [4, 6]


def test_a_station_takes_the_grid_point_that_is_nearest_to_it(owner):
    station = owner.station(content=era5(), latitude=11.7, longitude=42.7)
    assert np.unique(owner.values(station)).tolist() == [10]


def test_an_atlas_file_keeps_its_heights_in_the_database(owner):
    result = owner.assess(owner.station(content=atlas()))["result"]
    assert [level["height_m"] for level in result["measured_heights"]] == [10, 50, 100]
    assert result["provenance"]["modelled"]


def test_the_month_of_undated_reports_is_asked_for_each_time(owner):
    station, report = owner.station(), "METAR HDAM {}0600Z 09010KT CAVOK"
    assert owner.upload(station, report.format(13), month="2023-07")["status"] == "succeeded"
    assert owner.upload(station, report.format(14))["asks"] == "month"
