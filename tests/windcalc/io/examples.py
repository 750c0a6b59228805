"""Small invented files that several modules of tests read."""

import datetime as dt
import gzip
import json

KNOT = 1852 / 3600
EPW_HEAD = (
    "LOCATION,Testville,-,XXX,Simulated,123450,11.5,43.1,3.0,120\nDATA "
    "PERIODS,1,1,Data,Sunday,1/1,12/31\n"
)


def epw_row(year, month, hour, speed):
    return f"{year},{month},1,{hour},60,?,25,10,50,99900{',0' * 10},90,{speed},0,0"


def isd_line(hour, tenths):
    return (
        f"000063125099999202101010{hour}004+11550+043150FM-15+0013HDAM "
        f"V0200901N{tenths}1220001CN0099991N1+02501+02001101301"
    )


# The format's key; the text; the first speed, its height and the start of its interval.
CASES = [
    (
        "epw",
        EPW_HEAD
        + "\n".join(epw_row(1995, 1, h, v) for h, v in ((1, 3.5), (2, 999), (3, 4), (4, 5))),
        (3.5, 10, "2001-01-01T00:00"),
    ),
    (
        "tmy3",
        '700001,"TESTVILLE",AK,-9.0,55.3,-160.5,7\n'
        "Date (MM/DD/YYYY),Time (HH:MM),ETRN (W/m^2),Wdir (degrees),Wspd (m/s),Wspd source\n"
        "01/02/1997,01:00,0,320,2.1,E\n01/02/1997,02:00,0,320,3.1,E",
        (2.1, 10, "2001-01-02T00:00"),
    ),
    (
        "pvgis",
        "Latitude (decimal degrees): 11.5\nLongitude (decimal degrees): 43\nElevation (m): 20\n"
        "time(UTC),T2m,RH,G(h),WS10m,WD10m,SP\n20120101:0000,25,60,0,4.2,90,100900\n"
        "20120101:0100,25,60,0,4.4,90,100900\n\nT2m: air temperature",
        (4.2, 10, "2001-01-01T00:00"),
    ),
    (
        "toa5",
        '"TOA5","Ridge","CR1000"\n"TIMESTAMP","RECORD","WS_ms_Avg","WS_ms"\n'
        '"TS","RN","meters/second","meters/second"\n"","","Avg","Max"\n'
        '"2021-01-01 00:10:00",1,5.5,9\n"2021-01-01 00:20:00",2,"NAN",9\n'
        '"2021-01-01 00:30:00",3,6,9\n"2021-01-01 00:40:00",4,7,9',
        (5.5, 10, "2021-01-01T00:00"),
    ),
    (
        "davis_web",
        '"Farm"\n"Date & Time","Wind Speed - mph","Wind Direction","High Wind Speed - mph"\n'
        '"1/13/21 1:00 AM","10","NE","20"\n"1/13/21 2:00 AM","12","--","20"',
        (4.4704, 10, "2021-01-13T00:00"),
    ),
    (
        "nrg",
        "SDR\t7.3\nSite #\t12\nUnits\tMetric\nChannel #\t1\nHeight\t40 m\nUnits\tm/s\n\n"
        "Date & Time Stamp\tCH1Avg\tCH1SD\tCH1Max\n1/13/2021 00:00\t6.1\t0.5\t8\n1/13/2021 "
        "00:10\t6.3\t0.5\t8",
        (6.1, 40, "2021-01-13T00:00"),
    ),
    (
        "windographer",
        "Created by Windographer 4\nCalm threshold = 0 m/s\nTime stamps indicate the end of the "
        "time step.\n\n"
        "Date/Time\tSpd50m\n2021-01-01 00:10\t7\n2021-01-01 00:20\t8",
        (7, 50, "2021-01-01T00:00"),
    ),
    (
        "noaa_isd",
        "STATION,DATE,SOURCE,LATITUDE,LONGITUDE,ELEVATION,NAME,REPORT_TYPE,CALL_SIGN,QUALITY_CONTROL,WND,CIG\n"
        + "\n".join(
            f'63125099999,2021-01-01T0{h}:00:00,4,11.5,43.1,13,X,FM-15,99999,V020,"090,1,N,{v},1","22000,1,9,N"'
            for h, v in ((0, "0046"), (1, "9999"), (2, "0051"))
        ),
        (4.6, 10, "2021-01-01T00:00"),
    ),
    (
        "noaa_isd_fixed",
        f"{isd_line(0, '0062')}\n{isd_line(1, '0070')}",
        (6.2, 10, "2021-01-01T00:00"),
    ),
    (
        "noaa_isd_lite",
        "2021 01 01 00   250   200 10130    90    57 -9999 -9999 -9999\n"
        "2021 01 01 01   250   200 10130    90    60 -9999 -9999 -9999",
        (5.7, 10, "2021-01-01T00:00"),
    ),
    (
        "noaa_gsod",
        "STATION,DATE,TEMP,WDSP,MXSPD,GUST\n1,2021-01-01,80,10.0,15,999.9\n1,2021-01-02,80,999.9,15,20",
        (10 * KNOT, 10, "2021-01-01T00:00"),
    ),
    (
        "iowa_mesonet",
        "station,valid,tmpf,drct,sknt\nHDAM,2021-01-01 00:00,80,90,8\nHDAM,2021-01-01 01:00,80,M,M",
        (8 * KNOT, 10, "2021-01-01T00:00"),
    ),
    (
        "nasa_power",
        "-BEGIN HEADER-\nNASA/POWER Daily Data\nLocation: Latitude  9.0   Longitude 38.7\n-END "
        "HEADER-\n"
        "YEAR,DOY,WS50M,WS50M_MAX,WS2M\n2021,32,5.5,8,2\n2021,33,6,8,-999",
        (5.5, 50, "2021-02-01T00:00"),
    ),
    (
        "open_meteo",
        "latitude,longitude,elevation,utc_offset_seconds,timezone\n11.5,43.1,8,10800,Africa/Djibouti\n\n"
        "time,wind_speed_100m (km/h),wind_gusts_10m "
        "(km/h)\n2021-01-01T03:00,36,50\n2021-01-01T04:00,18,50",
        (10, 100, "2021-01-01T00:00"),
    ),
    (
        "wind_toolkit",
        "SiteID,7,Site Timezone,-6,Data Timezone,0,Longitude,-101,Latitude,35\n"
        "Year,Month,Day,Hour,Minute,wind speed at 80m (m/s)\n2012,1,1,0,30,9\n2012,1,1,1,30,8",
        (9, 80, "2012-01-01T00:30"),
    ),
    (
        "srw",
        "1,Town,TX,USA,2012,35,-101,1000,1,8760\nSimulated\nTemperature,Pressure,Speed,Direction\n"
        "C,atm,m/s,Degrees\n80,80,80,80\n10,0.88,7.5,200\n11,0.88,8.5,210",
        (7.5, 80, "2001-01-01T00:00"),
    ),
    (
        "dwd",
        "STATIONS_ID;MESS_DATUM;QN_3;   F;   D;eor\n 7;2021010101; 10; 3.3; 200;eor\n "
        "7;2021010102; 10;4; 200;eor",
        (3.3, 10, "2021-01-01T00:00"),
    ),
    (
        "knmi",
        "FG = Daily mean windspeed (in 0.1 m/s)\n\n# STN,YYYYMMDD,DDVEC,FHVEC,   FG\n\n"
        "  1,20210101,  200,   40,   46\n  1,20210102,  210,   50,   52",
        (4.6, 10, "2021-01-01T00:00"),
    ),
    (
        "inmet",
        "ESTACAO:;TESTE\nData;Hora UTC;VENTO, RAJADA MAXIMA (m/s);VENTO, VELOCIDADE HORARIA "
        "(m/s);\n"
        "2021/01/01;0100 UTC;5,1;,9;\n2021/01/01;0200 UTC;5,1;1,2;",
        (0.9, 10, "2021-01-01T00:00"),
    ),
    (
        "meteo_france",
        "NUM_POSTE;NOM_USUEL;AAAAMMJJ;FFM;QFFM;FXI\n1;X;20210101;2.4;1;9\n1;X;20210102;3;1;9",
        (2.4, 10, "2021-01-01T00:00"),
    ),
]
DAVIS = (
    "\t\tTemp\tHi\tLow\tOut\tDew\tWind\tWind\tWind\tHi\n"
    "Date\tTime\tOut\tTemp\tTemp\tHum\tPt.\tSpeed\tDir\tRun\tSpeed\n"
    "13/01/21\t1:00 p\t25\t26\t24\t50\t12\t18.0\tNE\t9\t30\n"
    "13/01/21\t1:30 p\t25\t26\t24\t50\t12\t36.0\t---\t18\t50\n"
)
METEOSTAT = json.dumps(
    {
        "data": [
            {"time": f"2021-01-01 0{h}:00:00", "wdir": 90, "wspd": v, "wpgt": None}
            for h, v in ((0, 18), (1, 36))
        ]
    }
)

MONTHS = {
    "english": "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Annual",
    "french": "Année,Janv.,Févr.,Mars,Avril,Mai,Juin,Juil.,Août,Sept.,Oct.,Nov.,Déc.,Moyenne",
    "arabic": "السنة,يناير,فبراير,مارس,أبريل,مايو,يونيو,"
    "يوليو,أغسطس,سبتمبر,أكتوبر,نوفمبر,ديسمبر,المعدل",
    "blank corner": ",Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Mean",
    "numbers": "YEAR,1,2,3,4,5,6,7,8,9,10,11,12,ANN",
}

TIMES = [dt.datetime(2021, 3, 10) + dt.timedelta(hours=6 * n) for n in range(24)]
SPEEDS = [round(1.5 + (n * 7 % 11) * 0.6, 1) for n in range(24)]
ROWS = list(zip(TIMES, SPEEDS, strict=True))
ARABIC_DIGITS = str.maketrans("0123456789.", "٠١٢٣٤٥٦٧٨٩٫")


def text(header, row, rows=ROWS):
    return "\n".join([header, *(row(t, v) for t, v in rows)]) + "\n"


def iso(t, v):
    return f"{t:%Y-%m-%d %H:%M},{v}"


def french(t, v):
    return f"{t:%d/%m/%Y %H:%M};{str(v).replace('.', ',')}"


CLEAN = text("time,wind speed (m/s)", iso)
FRENCH = text("Date et heure;Vitesse du vent à 10 m (m/s)", french)
ARABIC = text("التاريخ,سرعة الرياح (م/ث)", iso)
SAVED = {
    "plain": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-be"),
    "gzip": gzip.compress(CLEAN.encode()),
    "cp1252": FRENCH.encode("cp1252"),
    "cp850": FRENCH.encode("cp850"),
    "cp1256": ARABIC.encode("cp1256"),
    "arabic digits": ARABIC.translate(ARABIC_DIGITS),
    "arabic separator": ARABIC.replace(",", "؛"),
    "carriage returns": CLEAN.replace("\n", "\r"),
    "doubled line ends": CLEAN.replace("\n", "\r\r\n"),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", " | "),
    "excel's hint": "sep=;\n" + FRENCH,
    "spaces": text("date  time  speed", lambda t, v: f"{t:%Y-%m-%d  %H:%M}  {v:5}"),
    "quoted decimal commas": text(
        "time,speed", lambda t, v: f'{t:%Y-%m-%d %H:%M},"{str(v).replace(".", ",")}"'
    ),
    "titles": "National Meteorological Agency\nWind at Dire Dawa, 2021\n\n" + CLEAN,
    "units row": text("Time,Wind speed\n,m/s", iso),
    "two rows": text(",Wind,\nTime,Speed,Direction", lambda t, v: f"{iso(t, v)},90"),
    "empty rows": CLEAN.replace("\n", "\n,\n"),
    "empty columns": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "total below": CLEAN + "\nTotal,110.4\nMean,4.6\n",
    "moyenne below": FRENCH + "Moyenne;4,6\n",
    "source below": CLEAN + "Source: the agency's archive\n",
    "newest first": text("time,speed", iso, ROWS[::-1]),
    "header repeated": text("time,speed", iso, ROWS[:12]) + text("time,speed", iso, ROWS[12:]),
    "row numbers": text("No,time,speed", lambda t, v: f"{TIMES.index(t) + 1},{iso(t, v)}"),
    "upper case": CLEAN.upper(),
}
