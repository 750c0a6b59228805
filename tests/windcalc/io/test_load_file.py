import numpy as np
import pytest

from tests.inputs import stamps, table
from windcalc.io.errors import ReadError
from windcalc.io.load_file import read_load

LOAD = 100.0 + np.arange(8760) % 24 + np.arange(8760) // 24
GAPPY = np.delete(np.arange(8760), slice(100, 130))


def french():
    rows = zip(stamps(8760).tolist(), LOAD, strict=True)
    lines = (f"{time:%d/%m/%Y;%H:%M};{value:.0f},0" for time, value in rows)
    return "\n".join(["Date;Heure;Charge (kW)", *lines]).encode()


@pytest.mark.parametrize(
    "content",
    [
        table({"Load (kW)": LOAD, "Temp": LOAD / 10}),
        table({"demand_MW": LOAD / 1000}),
        table({"Energy (kWh)": np.repeat(LOAD, 4) / 4}, step_s=900),
        table({"Power (W)": 1000 * np.roll(LOAD, -744)}, start="2021-02-01"),
        french(),
        "\n".join(map(str, LOAD)).encode(),
        "\n".join(["Load (kW)", *map(str, LOAD)]).encode(),
    ],
    ids=range(7),
)
def test_a_load_is_read_as_kw_from_1_january(content):
    assert read_load("load.csv", content).hourly_kw == pytest.approx(LOAD)


def test_one_day_stands_for_all_and_a_missing_unit_is_said():
    load = read_load("load.csv", table({"Load": LOAD[:24]}))
    assert load.hourly_kw[-24:] == pytest.approx(LOAD[:24])
    assert [each.code for each in load.notices] == ["load_unit_assumed", "load_of_one_day"]


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (table({"Load (kW)": LOAD[GAPPY]}, times=stamps(8760)[GAPPY]), "load_has_gaps"),
        (table({"Load (kW)": LOAD[:1000]}), "load_too_short"),
        (table({"Load (kW)": LOAD[:365]}, step_s=86400), "load_not_hourly"),
        (table({"Load (kVA)": LOAD}), "load_unit"),
        (table({"Load (A)": LOAD}), "load_unit"),
        (table({"Load (%)": LOAD}), "load_unit"),
        (table({"Load (kW)": LOAD - 200}), "load_negative"),
        (table({"Load 1 (kW)": LOAD, "Load 2 (kW)": LOAD}), "load_columns_several"),
        (table({"speed (m/s)": LOAD}), "load_column_missing"),
    ],
    ids=range(9),
)
def test_a_bad_load_is_refused_with_its_cause(content, code):
    with pytest.raises(ReadError) as refusal:
        read_load("load.csv", content)
    assert refusal.value.code == code


def test_a_space_within_the_unit_does_not_turn_kilowatts_into_watts():
    assert read_load("x", b"Load (k W)\n" + b"20\n" * 24).hourly_kw[0] == 20


def test_a_day_with_a_gap_is_refused_for_that():
    rows = "".join(f"2021-03-15 {hour:02}:00,5\n" for hour in range(24) if hour != 7)
    with pytest.raises(ReadError, match="Hours with a value: 23"):
        read_load("x", f"time,Load (kW)\n{rows}".encode())
