"""A few invented rows in each format, with the first speed worked out by hand."""

import pytest

from tests.inputs import read
from tests.windcalc.io.examples import CASES, DAVIS, EPW_HEAD, METEOSTAT, epw_row
from windcalc.data.sensor_selection import main_speed
from windcalc.io.errors import ReadError


@pytest.mark.parametrize(("key", "content", "first"), CASES, ids=[case[0] for case in CASES])
def test_a_format_is_known_by_its_content(key, content, first):
    reading = read(content)
    speed = main_speed(reading.only_dataset().channels)
    assert reading.format == key
    assert (speed.values[0], speed.height_m, str(speed.times[0])[:16]) == pytest.approx(first)
    assert speed.values.max() < 20


@pytest.mark.parametrize("content", [DAVIS, METEOSTAT], ids=["davis", "meteostat"])
def test_a_format_that_is_seldom_in_metres_a_second_asks(content):
    with pytest.raises(ReadError, match="seldom m/s") as refusal:
        read(content)
    assert refusal.value.asks == "unit"
    assert main_speed(read(content, unit="km/h").only_dataset().channels).values.tolist() == [5, 10]


def test_a_typical_year_is_one_undated_year_and_names_its_station():
    rows = [epw_row(year, month, 1, 4) for year, month in ((2003, 1), (1987, 2))]
    record = read(EPW_HEAD + "\n".join(rows)).only_dataset()
    speed = main_speed(record.channels)
    assert speed.typical
    assert [str(time)[:7] for time in speed.times] == ["2001-01", "2001-02"]
    site = record.site
    assert (site.id, site.latitude, site.elevation_m, site.utc_offset_s) == (
        "123450",
        11.5,
        120,
        10800,
    )
