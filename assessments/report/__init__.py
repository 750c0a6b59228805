"""A report shows a stored result, in the active language, and decides nothing."""

import datetime as dt

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from assessments.report import labels
from assessments.report.parts import Report
from assessments.report.sections import (
    answer,
    cash_flow,
    climate,
    data,
    distribution,
    energy,
    height,
    hybrid,
    methods,
    record,
)
from assessments.report.sections import site as candidate
from webcommon.numbers import format_number
from windcalc.assessment.result import Result

SECTIONS = (
    answer.answer,
    candidate.site,
    candidate.farm,
    hybrid.small_grid,
    cash_flow.cash_flow,
    energy.cost,
    energy.turbines,
    energy.uncertainty,
    data.data_and_quality,
    record.record,
    climate.wind_climate,
    distribution.distribution_and_ranking,
    height.height,
    height.survival,
    methods.methods,
)


def site_report(result: Result, title: str, made: dt.date, author: str = "") -> Report:
    site, details = result.site or result.station, [author, date_format(made, "DATE_FORMAT")]
    if site.elevation_m is not None:
        details.insert(
            0,
            _("{height} above sea level").format(height=labels.amount(site.elevation_m, "m", 0)),
        )
    if site.latitude is not None and site.longitude is not None:
        sides = ((site.latitude, 0), (site.longitude, 90))
        place = (
            f"{format_number(abs(value), 3)}°\u00a0{labels.compass(side + 180 * (value < 0))}"
            for value, side in sides
        )
        details.insert(0, " ".join(place))
    subtitle = (
        _("Wind resource report on simulated data")
        if result.provenance.simulated
        else _("Wind resource report")
    )
    sections = (section_of(result) for section_of in SECTIONS)
    return Report(title, subtitle, list(filter(None, details)), list(filter(None, sections)))
