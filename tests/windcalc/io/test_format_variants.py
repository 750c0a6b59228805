"""The other forms in which loggers, services and agencies write their files. Rows are invented."""

import json

import pytest

from tests.inputs import read
from tests.windcalc.io.examples import EPW_HEAD, epw_row
from windcalc.data.sensor_selection import main_speed
from windcalc.io.errors import ReadError


def series(content, **options):
    channels = read(content, **options).only_dataset().channels
    return [(c.quantity, pytest.approx(c.values[0], abs=0.01)) for c in channels]


def start(record):
    return str(main_speed(record.channels).times[0])[:16]


def toa5(names, kinds, cells, times=("2021-01-02 01:00:00", "2021-01-02 02:00:00")):
    head = ["TOA5,Ridge,CR300", f"TIMESTAMP,{names}", "TS" + ",m/s" * len(names.split(","))]
    return "\n".join([*head, f",{kinds}", *(f"{time},{cells}" for time in times)])


@pytest.mark.parametrize(
    ("names", "kinds", "cells", "expected"),
    [
        ("WS_Avg,WS_TMx", "Avg,TMx", "5,2021-01-02 00:03:00", [("speed", 5)]),
        ("WS,WS_Avg", "Smp,Avg", "3,5", [("speed", 5)]),
        ("Ux_Avg,u_star,WSDiag,wnd_spd", "Avg,Smp,Tot,Smp", "1,0.3,0,5", [("speed", 5)]),
        (
            "WS_ms_WVc(1),WS_ms_WVc(2),WS_ms_WVc(3)",
            "WVc,WVc,WVc",
            "5,90,12",
            [("speed", 5), ("direction", 90)],
        ),
        (
            "WS_WVc(1),WS_WVc(2),WS_WVc(3),WS_WVc(4)",
            "WVc,WVc,WVc,WVc",
            "5,4.8,90,12",
            [("speed", 5), ("direction", 90)],
        ),
    ],
)
def test_only_a_loggers_mean_speed_is_its_speed(names, kinds, cells, expected):
    assert series(toa5(names, kinds, cells)) == expected


def test_a_loggers_daily_mean_belongs_to_the_day_that_ended():
    times = ("2021-01-02 00:00:00", "2021-01-03 00:00:00")
    assert start(read(toa5("WS_Avg", "Avg", "5", times)).only_dataset()) == "2021-01-01T00:00"


PLACE = "latitude,longitude,elevation,utc_offset_seconds"
HOURS = "time,wind_speed_10m (mp/h)\n2021-01-01T00:00,10\n2021-01-01T01:00,10\n"


def test_open_meteo_days_beneath_its_hours_are_another_table():
    days = "time,temperature_2m_max (°C)\n2021-01-02,36\n2021-01-03,37"
    record = read(f"{PLACE}\n11.5,43.1,8,0\n\n{HOURS}\n{days}").only_dataset()
    assert main_speed(record.channels).values.tolist() == [4.4704] * 2


def test_a_refusal_lists_the_tables_columns_and_not_the_preambles():
    with pytest.raises(ReadError, match="10m_max"):
        read(f"{PLACE}\n11.5,43.1,8,0\n\n{HOURS.replace('10m', '10m_max')}")


@pytest.mark.parametrize("as_json", [False, True])
def test_each_open_meteo_location_has_its_own_place_and_clock(as_json):
    places = [(11.5, 43.1, 8, 10800), (15.6, 32.5, 380, 7200)]
    times = ["2021-01-01T06:00", "2021-01-01T07:00"]
    hourly = {"hourly_units": {"wind_speed_10m": "m/s"}}
    hourly["hourly"] = {"time": times, "wind_speed_10m": [4, 5]}
    content = json.dumps([dict(zip(PLACE.split(","), p, strict=True)) | hourly for p in places])
    lines = [f"location_id,{PLACE}", *(",".join(map(str, (n, *p))) for n, p in enumerate(places))]
    lines += ["", "location_id,time,wind_speed_10m (m/s)"]
    lines += [f"{n},{time},4" for n in (0, 1) for time in times]
    records = read(content if as_json else "\n".join(lines)).datasets
    assert [(r.site.latitude, r.site.elevation_m, start(r)) for r in records] == [
        (11.5, 8, "2021-01-01T03:00"),
        (15.6, 380, "2021-01-01T04:00"),
    ]


@pytest.mark.parametrize(
    "content",
    [
        "year,month,day,wspd,wspd_source\n2021,1,1,18,metar\n2021,1,2,18,metar",
        "time,tavg,tmin,tmax,prcp,wspd\n2021-01-01,25,20,30,0,18\n2021-02-01,25,20,30,0,18",
        "".join(f"2021-01-0{day},25,20,30,0,,90,18,,1010.2,\n" for day in (1, 2, 3)),
        "".join(f"2021-01-01,0{hour},25,20,60,,,90,18,,1010.2,,\n" for hour in (1, 2, 3)),
        "\t\tWind\tWind\tWind\tHi\nDate\tTime\tSpeed\tDir\tRun\tSpeed\n"
        "13/01/21\t1:00\t18\tNE\t9\t30\n13/01/21\t1:30\t18\tNE\t9\t30",
    ],
    ids=["no gusts", "monthly", "bulk daily", "bulk hourly", "davis with only wind"],
)
def test_meteostat_and_davis_ask_for_the_unit_whichever_columns_they_have(content):
    with pytest.raises(ReadError, match="seldom m/s"):
        read(content)
    assert ("speed", 5) in series(content, unit="km/h")


POWER = "-BEGIN HEADER-\nNASA/POWER\n-END HEADER-\n"


def test_dew_point_and_wet_bulb_are_not_the_air_temperature():
    content = f"{POWER}YEAR,DOY,T2MDEW,T2MWET,T2M,WS10M\n2021,1,15,17,25,4\n2021,2,15,17,25,4"
    assert series(content) == [("temperature", 25), ("speed", 4)]


@pytest.mark.parametrize(("options", "expected"), [({}, (50, 6)), ({"speed": "WS2M"}, (2, 3))])
def test_a_climatology_is_read_at_its_topmost_height(options, expected):
    content = f"{POWER}PARAMETER,JAN,FEB,MAR\nT2M,25,25,25\nWS2M,3,3,3\nWS50M,6,6,6\nWS10M,4,4,4"
    table = read(content, **options).only_dataset().summary
    assert (table.height_m, table.rows[0].mean_ms) == expected


def test_knmi_by_script():
    record = read(
        "# STN      LON(east)   LAT(north)  ALT(m)  NAME\n"
        "# 999:   5.100   52.200   -1.50  DE PROEF\n"
        "# STN,YYYYMMDD,    H,   FF\n  999,20210101,    1,   60\n  999,20210101,    2,   70"
    ).only_dataset()
    assert (record.site.name, record.site.latitude) == ("DE PROEF", 52.2)
    assert main_speed(record.channels).values.tolist() == [6, 7]


def test_inmet_from_its_database():
    record = read(
        "Nome: TESTE\nCodigo Estacao: A999\n\nData Medicao;Hora Medicao;"
        "PRESSAO ATMOSFERICA REDUZIDA NIVEL DO MAR, AUT(mB);VENTO, VELOCIDADE HORARIA(m/s)\n"
        "2021-01-01;0100;1013;2,1\n2021-01-01;0200;1013;3"
    ).only_dataset()
    assert (record.site.id, record.site.name) == ("A999", "TESTE")
    assert [c.values.tolist() for c in record.channels] == [[2.1, 3]]


def test_inmet_from_its_portal():
    content = "Data;Hora (UTC);Vel. Vento (m/s);Dir. Vento (m/s);Raj. Vento (m/s)\n"
    content += "01/02/2021;0100;2;120;6\n01/02/2021;0200;2;120;6"
    assert series(content) == [("speed", 2), ("direction", 120), ("gust", 6)]
    assert start(read(content).only_dataset()) == "2021-02-01T00:00"


def test_meteo_france_synoptic_reports_and_monthly_means():
    rows = [f"{n};202101010{hour}0000;90;{n}" for hour in (0, 3) for n in (1, 2)]
    records = read("\n".join(["numer_sta;date;dd;ff", *rows])).datasets
    assert [main_speed(r.channels).values.tolist() for r in records] == [[1, 1], [2, 2]]
    monthly = read("NUM_POSTE;AAAAMM;FFM\n1;202102;2.4\n1;202103;3")
    assert start(monthly.only_dataset()) == "2021-02-01T00:00"


def test_iowa_mesonet_in_the_zone_that_it_names():
    content = "#DEBUG: Time Zone     -> Africa/Djibouti\nstation,valid,sknt\n"
    content += "XXXX,2021-01-01 03:00,8\nXXXX,2021-01-01 04:00,8"
    assert start(read(content).only_dataset()) == "2021-01-01T00:00"


def test_isd_with_only_its_wind_and_a_calm_given_by_type():
    content = 'STATION,DATE,WND\n1,2021-01-01T00:00:00,"090,1,N,0046,1"\n'
    content += '1,2021-01-01T01:00:00,"999,9,C,9999,9"'
    assert main_speed(read(content).only_dataset().channels).values.tolist() == [4.6, 0]


@pytest.mark.parametrize("minutes", [(0, 30), (30, 60), (30, 0)])
def test_a_half_hourly_epw_keeps_its_order(minutes):
    steps = [(hour, minute) for hour in (1, 2) for minute in minutes]
    rows = [epw_row(2019, 1, h, n).replace(",60,", f",{m},") for n, (h, m) in enumerate(steps)]
    record = read(EPW_HEAD.replace("1,1,Data", "1,2,Data") + "\n".join(rows)).only_dataset()
    assert main_speed(record.channels).values.tolist() == [0, 1, 2, 3]
    assert start(record) == "2001-01-01T00:00"


def test_nrg_barometer_and_clock():
    record = read(
        "SDR\t7\nTime offset (hrs)\t3\nChannel #\t1\nUnits\tm/s\nChannel #\t9\nUnits\tkPa\n"
        "Date & Time Stamp\tCH1Avg\tCH9Avg\n1/13/2021 00:00\t6\t99\n1/13/2021 00:10\t6\t99"
    ).only_dataset()
    assert (record.site.utc_offset_s, record.channels[1].values[0]) == (10800, 990)


def test_a_short_export_with_a_long_preamble_and_a_west_boom():
    preamble = "Created by Windographer 4\nLatitude = N 11.5\nCalm threshold = 0 m/s\n\n"
    rows = "Date/Time\tSpeed 80 m W [m/s]\td78 direction\n"
    rows += "2021-01-01 00:10\t7\t90\n2021-01-01 00:20\t7\t90"
    channels = read(preamble + rows).only_dataset().channels
    assert [(c.quantity, c.height_m) for c in channels] == [("speed", 80), ("direction", 78)]
