"""Three stations to open on: two from published figures, and a simulated mast, village and hill."""

import numpy as np
from django.core.files.base import ContentFile
from django.db import transaction

from accounts import audit
from accounts.models import Organisation, User
from assessments import services
from jobs import runner
from sites.models import Site
from sites.services import save_site, upload_terrain
from stations.models import Import, Station
from stations.services import editing, imports, uploads
from windcalc.data.published_tables import SummaryRow, WindSummary
from windcalc.io.elevation_files import as_geotiff
from windcalc.io.options import ReaderOptions
from windcalc.siting.elevation import ElevationMap
from windcalc.siting.layout import in_rows

SOCOTRA_SOURCE = (
    "Serag, Ibaaz and Echhelh, Statistical study of wind speed variations by Weibull parameters "
    "for Socotra Island, Yemen, table 1"
)
SOCOTRA_MEANS = (7.46, 6.12, 5.10, 3.70, 4.35, 14.60, 18.38, 15.62, 11.34, 3.60, 5.90, 7.13)
SOCOTRA_STDS = (2.24, 2.52, 2.61, 2.18, 2.54, 6.27, 4.56, 4.01, 3.43, 2.63, 2.53, 2.48)
NAGAD_SOURCE = (
    "Idriss and others, Techno-economic assessment and wind energy potential of Nagad in "
    "Djibouti, table 1"
)
NAGAD_SEASONS = {"cold": [10, 11, 12, 1, 2, 3, 4], "hot": [5, 6, 7, 8, 9]}
NAGAD_FITS = {"cold": (1.72, 4.59), "hot": (1.65, 5.08)}
DJIBOUTI_TARIFF = 0.32
SIMULATED_VILLAGE = {"name": "a simulated village", "households": 1200, "fuel_price_per_l": 1.3}


def simulated_mast() -> bytes:
    """A year of hourly wind at 20 m and 40 m: a trade wind, with a stronger westerly in summer."""
    from scipy.signal import lfilter

    random, hours = np.random.default_rng(2024), np.arange(8760)
    summer = np.exp(-(((hours / 24 - 205) / 35) ** 2))
    daytime = np.cos(2 * np.pi * (hours % 24 - 14) / 24)
    weather = lfilter([np.sqrt(1 - 0.95**2)], [1, -0.95], random.normal(size=(3, len(hours))))
    upper = (
        np.hypot(1.1 + weather[0] * 0.55, weather[1] * 0.55)
        * (4.8 + 1.5 * summer)
        * (1 + 0.15 * daytime)
    )
    lower = upper * 0.5 ** (0.16 - 0.06 * daytime + random.normal(0, 0.02, len(hours)))
    direction = (np.where(summer + 0.15 * weather[2] > 0.5, 265, 95) + 22 * weather[2]) % 360
    temperature = 29 - 4 * np.cos(2 * np.pi * (hours / 24 - 20) / 365) + 4 * daytime
    times = np.datetime64("2023-01-01T00:00") + hours * np.timedelta64(1, "h")
    rows = zip(times, lower, upper, direction, temperature, strict=True)
    header = (
        "Simulated data\nTime,Speed 20 m (m/s),Speed 40 m (m/s),Direction 40 m (°),Temperature "
        "(°C)\n"
    )
    return (
        header + "".join("{},{:.2f},{:.2f},{:.0f},{:.1f}\n".format(*row) for row in rows)
    ).encode()


@transaction.atomic
def add_demo(user: User, organisation: Organisation) -> None:
    """Only what is missing; a station that was archived stays so."""

    def added(code: str, **details: object) -> Station | None:
        if Station.objects.filter(organisation=organisation, code=code).exists():
            return None
        station = Station(organisation=organisation, code=code, timezone="UTC+3", **details)
        audit.save(user, station)
        return station

    place = {"latitude": 12.5, "longitude": 53.9, "region": "Yemen", "setting": "coastal"}
    notes = (
        "Published monthly figures for 2014. The study gives no position, so this is the "
        "island's middle."
    )
    if station := added(
        "DEMO-SOCOTRA", name="Socotra", seasons={"monsoon": [6, 7, 8, 9]}, notes=notes, **place
    ):
        figures = enumerate(zip(SOCOTRA_MEANS, SOCOTRA_STDS, strict=True), 1)
        rows = [SummaryRow(month=month, mean_ms=mean, std_ms=std) for month, (mean, std) in figures]
        editing.add_summary(user, station, WindSummary(rows=rows), SOCOTRA_SOURCE)
        services.start(user, organisation, station, {})

    place = {
        "latitude": 11.3124,
        "longitude": 43.0739,
        "elevation_m": 8,
        "region": "Djibouti",
        "setting": "peri-urban",
    }
    if station := added(
        "DEMO-NAGAD",
        name="Nagad",
        seasons=NAGAD_SEASONS,
        notes="Published seasonal figures for 2015 to 2019.",
        **place,
    ):
        rows = [
            SummaryRow(season=s, months=NAGAD_SEASONS[s], k=k, c_ms=c)
            for s, (k, c) in NAGAD_FITS.items()
        ]
        editing.add_summary(user, station, WindSummary(rows=rows), NAGAD_SOURCE)
        services.start(
            user, organisation, station, {"economics": {"tariff_per_kwh": DJIBOUTI_TARIFF}}
        )

    place = {
        "latitude": 11.55,
        "longitude": 42.5,
        "elevation_m": 150,
        "region": "Djibouti",
        "setting": "rural",
    }
    notes = "Simulated data, to show what a mast's report holds. No such mast exists."
    if station := added(
        "DEMO-SIMULATED",
        name="Simulated mast",
        simulated=True,
        seasons=NAGAD_SEASONS,
        notes=notes,
        **place,
    ):
        file = uploads.save_upload(
            ContentFile(simulated_mast(), "simulated-mast.csv"), organisation, user
        )
        job = imports.start(Import, user, organisation, station, [file], ReaderOptions())
        runner.run(Import, job.pk)  # here, so that it is done before any worker takes the run
        services.start(user, organisation, station, {"hybrid": SIMULATED_VILLAGE})
        _add_hill(user, station)


def simulated_hill(latitude: float, longitude: float) -> bytes:
    """A GeoTIFF of a plain at 150 m, with a ridge of 110 m at this place."""
    offsets, step = np.linspace(-0.1, 0.1, 301, retstep=True)
    ridge = 110 * np.exp(-((offsets / 0.007) ** 2) - (offsets[:, None] / 0.02) ** 2)
    elevation = ElevationMap(150 + ridge, longitude - 0.1, latitude + 0.1, float(step), float(step))
    return as_geotiff(elevation, "Simulated")


def _add_hill(user: User, station: Station) -> None:
    rows = in_rows(4, 1, 90, 250, 0).round().tolist()
    site = Site(
        organisation=station.organisation,
        name="Simulated hill",
        latitude=11.57,
        longitude=42.53,
        station=station,
        roughness_m=0.03,
        station_roughness_m=0.03,
        farm={"turbine": "enercon-e-53-800", "positions_m": rows},
        simulated=True,
    )
    save_site(user, site)
    upload_terrain(user, site, [ContentFile(simulated_hill(*site.position), "simulated-hill.tif")])
    options = {"economics": {"tariff_per_kwh": DJIBOUTI_TARIFF}}
    services.start(user, station.organisation, station, options, site=site)
