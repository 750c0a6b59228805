"""One record, typed and saved in the ways that people do."""

import datetime as dt

import numpy as np
import pytest

from tests.inputs import read
from tests.windcalc.io.examples import FRENCH, ROWS, SAVED, SPEEDS, TIMES, iso, text
from tests.windcalc.io.saving import as_ods, as_xls, as_xlsx
from windcalc.data.sensor_selection import main_speed
from windcalc.io.errors import ReadError


def speed_of(content, **options):
    return main_speed(read(content, **options).only_dataset().channels)


def assert_is_the_record(content, **options):
    speed = speed_of(content, **options)
    assert speed.times.tolist() == TIMES
    assert speed.values == pytest.approx(SPEEDS, abs=1e-3)


def notices(content, **options):
    return {notice.code for notice in read(content, **options).only_dataset().notices}


@pytest.mark.parametrize("form", SAVED)
def test_the_way_of_saving_changes_nothing(form):
    assert_is_the_record(SAVED[form])


@pytest.mark.parametrize("save", [as_xlsx, as_xls, as_ods])
def test_a_workbook_is_read_from_whichever_sheet_has_the_wind(save):
    wind = [["Wind record"], [], ["Date", "Wind speed (m/s)"], *map(list, ROWS), ["Mean", 4.6]]
    assert_is_the_record(save({"About": [["Made by the agency"]], "Wind": wind}))


def test_sheets_of_different_places_are_asked_about():
    other = [["time", "speed"], *([t, v + 1] for t, v in ROWS)]
    book = as_xlsx({"Aden": [["time", "speed"], *map(list, ROWS)], "Taiz": other})
    with pytest.raises(ReadError, match=r"Aden.*Taiz") as refusal:
        read(book)
    assert refusal.value.asks == "sheet"
    assert_is_the_record(book, sheet="aden")


def serial(t):
    return (t - dt.datetime(1899, 12, 30)) / dt.timedelta(days=1)


DATED = {
    "day first": ("date", "{:%d/%m/%Y %H:%M}".format),
    "month first": ("date", "{:%m/%d/%Y %I:%M %p}".format),
    "dots, short year": ("date,time", "{:%d.%m.%y,%H:%M}".format),
    "month name": ("date,time", "{:%d-%b-%Y,%H:%M}".format),
    "long month name": ("date,time", '"{:%B %d, %Y",%I %p}'.format),
    "french month name": ("date,heure", "{:%d mars %Y,%Hh%M}".format),
    "arabic month name": ("التاريخ,الساعة", "{:%d مارس %Y,%H:%M}".format),
    "parts": ("Year,Month,Day,Hour", "{:%Y,%m,%d,%H}".format),
    "french parts": ("Année,Mois,Jour,Heure", "{:%Y,%m,%d,%H}".format),
    "arabic parts": ("السنة,الشهر,اليوم,الساعة", "{:%Y,%m,%d,%H}".format),
    "day of year": ("year,doy,hhmm", "{:%Y,%j,%H%M}".format),
    "compact": ("timestamp", "{:%Y%m%d%H%M}".format),
    "serial": ("date", lambda t: f"{serial(t):.5f}"),
    "serial and fraction": ("date,time", lambda t: f"{int(serial(t))},{t.hour / 24}"),
    "iso with T": ("datetime", "{:%Y-%m-%dT%H:%M:%S}.000".format),
}


@pytest.mark.parametrize("form", DATED)
def test_the_way_of_dating_changes_nothing(form):
    header, stamp = DATED[form]
    assert_is_the_record(text(f"{header},speed", lambda t, v: f"{stamp(t)},{v}"))


@pytest.mark.parametrize(
    ("header", "in_ms", "height"),
    [
        ("Vitesse du vent (km/h)", 1 / 3.6, 10),
        ("سرعة الرياح (عقدة)", 1852 / 3600, 10),
        ("سرعة الرياح على ارتفاع 2 متر (كم/ساعة)", 1 / 3.6, 2),
        ("WS10M", 1, 10),
        ("ws_50m_kmh", 1 / 3.6, 50),
        ("WIND SPEED AT 2 M [KNOTS]", 1852 / 3600, 2),
        ("Wind Speed 33 ft (mph)", 0.44704, 10.06),
        ("Wind speed (0.1 m/s)", 0.1, 10),
        ("Vent moyen (nœuds)", 1852 / 3600, 10),
        ("FF (1/10 m/s)", 0.1, 10),
        ("WindSpeed_mps", 1, 10),
        ("Avg wind kts", 1852 / 3600, 10),
    ],
)
def test_a_header_gives_unit_and_height(header, in_ms, height):
    content = text(f"time,{header}", lambda t, v: iso(t, round(v / in_ms, 4)))
    assert_is_the_record(content)
    assert speed_of(content).height_m == height


def test_what_is_assumed_is_said():
    assert notices(text("time,speed", iso)) == {"unit_assumed", "height_assumed"}
    assert notices(text("time,speed", iso), unit="m/s", height=2.0) == set()
    assert notices(FRENCH) == set()


def test_a_title_can_give_unit_and_height():
    content = "Wind speed in knots at 2 m\n" + text("time,speed", iso)
    assert speed_of(content).values[0] == pytest.approx(1.5 * 1852 / 3600)
    assert speed_of(content).height_m == 2


def test_the_mean_is_main_and_never_a_gust_or_a_spread():
    header = "time,Max wind speed,Wind speed SD,Wind gust,Min wind speed,Mean wind speed"
    assert_is_the_record(text(header, lambda t, v: f"{t},{v + 5},0.4,{v + 6},0.1,{v}"))


@pytest.mark.parametrize("mark", ["-999", "999", "9999", "-9999", "999.9", "---", "M", "", "NaN"])
def test_missing_marks_go_before_units_are_converted(mark):
    speed = speed_of(f"time,speed (km/h)\n2021-01-01,36\n2021-01-02,{mark}\n2021-01-03,18\n")
    assert speed.values.tolist() == [10, 5]


def test_calm_as_a_word_is_zero_and_compass_points_are_degrees():
    rows = ["Calm,", "3,NNE", "4,SO", "5,ONO", "calme,VRB", "2,O", "2,360"]
    lines = (f"2021-01-{13 + n},{row}" for n, row in enumerate(rows))
    speed, direction = read("\n".join(["date,vitesse,direction", *lines])).only_dataset().channels
    assert speed.values.tolist() == [0, 3, 4, 5, 0, 2, 2]
    assert direction.values.tolist() == [22.5, 225, 292.5, 270, 360]


def test_air_is_converted_too():
    header = "time,speed,Temperature (°F),Pressure (inHg),Humidity (%)"
    record = read(f"{header}\n2021-01-01,3,68,29.92,40\n2021-01-02,4,68,29.92,40").only_dataset()
    found = {channel.quantity: channel.values[0] for channel in record.channels}
    expected = {"speed": 3, "temperature": 20, "pressure": 1013.2, "humidity": 40}
    assert found == pytest.approx(expected, abs=0.01)


def test_an_order_that_the_dates_cannot_settle_is_asked_for():
    content = "date,speed\n01/02/2021 00:00,3\n01/02/2021 01:00,4\n"
    with pytest.raises(ReadError, match=r"line 2.*01/02/2021") as refusal:
        read(content)
    assert refusal.value.asks == "date_order"
    assert str(speed_of(content, date_order="day_first").times[0]).startswith("2021-02-01")
    assert str(speed_of(content, date_order="month_first").times[0]).startswith("2021-01-02")


def test_continuity_settles_the_order():
    rows = (f"0{day}/03/2021 {hour}:00,3" for day in (1, 2, 3) for hour in (6, 12, 18))
    assert str(speed_of("\n".join(["date,speed", *rows])).times[-1]) == "2021-03-03T18:00:00"


def test_mixed_orders_are_refused():
    with pytest.raises(ReadError, match="another order"):
        read("date,speed\n13/01/2021,3\n14/01/2021,3\n01/15/2021,4\n01/16/2021,4\n")


def test_an_impossible_date_is_listed_and_never_rolled_over():
    reading = read("date,speed\n2021-02-27,3\n2021-02-28,4\n2021-02-30,9\n2021-03-01,5\n")
    assert reading.only_dataset().channels[0].values.tolist() == [3, 4, 5]
    assert reading.skipped.lines == [(4, "“2021-02-30” is no possible date and time.")]


def test_hours_one_to_24_end_their_hour():
    rows = (f"2021-01-31,{hour:02}:00,{hour}" for hour in range(1, 25))
    speed = speed_of("\n".join(["date,time,speed", *rows]))
    assert [str(t) for t in speed.times[[0, -1]]] == ["2021-01-31T00:00:00", "2021-01-31T23:00:00"]


def test_offsets_and_daylight_saving_give_one_unbroken_record():
    local = ["00:00", "01:00", "02:00", "02:00", "03:00"]
    offsets = ["+02:00"] * 3 + ["+01:00"] * 2
    bare = [f"2021-10-31 {time}" for time in local]
    for times, options in (
        (map("".join, zip(bare, offsets, strict=True)), {}),
        (bare, {"timezone": "Europe/Paris"}),
    ):
        rows = (f"{time},{n}" for n, time in enumerate(times))
        speed = speed_of("\n".join(["time,speed", *rows]), **options)
        assert str(speed.times[0]) == "2021-10-30T22:00:00"
        assert np.diff(speed.times).astype(int).tolist() == [3600] * 4


def test_the_user_can_name_the_column():
    content = text("when,a,b", lambda t, v: f"{t},0,{v}")
    with pytest.raises(ReadError, match="No wind speed"):
        read(content)
    assert_is_the_record(content, speed="b")


def test_several_files_make_one_record_and_conflicts_are_counted():
    early, late = text("time,speed", iso, ROWS[:14]), text("time,speed", iso, ROWS[10:])
    assert main_speed(read(early, late).only_dataset().channels).values.tolist() == SPEEDS
    wrong = text("time,speed", iso, [(t, v + 1) for t, v in ROWS[:3]])
    said = {notice.code: notice for notice in read(wrong, early).only_dataset().notices}
    assert said["values_conflict"].values == {"count": 3}
