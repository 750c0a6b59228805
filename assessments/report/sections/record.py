"""The section on the station's own record: its sensors, and any step, drift or failure."""

from django.utils.translation import gettext as _

from assessments.report import labels
from assessments.report.charts.record import levels
from assessments.report.parts import Column, Rows, Section, Table, Text, share
from webcommon.numbers import format_number
from webcommon.translation import sensor_name, translate
from windcalc.assessment.result import Result
from windcalc.assessment.result.record import RecordChecks, SensorFigures
from windcalc.data.quantities import QUANTITIES
from windcalc.quality import FLAG_NAMES


def record(result: Result) -> Section | None:
    if not (checks := result.record_checks) or not result.sensors:
        return None
    return Section.of(
        "record",
        _("The station's record"),
        _finding(checks),
        levels(checks),
        _parts(result, checks),
        _sensors(result),
    )


def _finding(checks: RecordChecks) -> Text:
    found = [
        _("a step of {share} in {month}").format(
            share=labels.change(step.ratio - 1), month=labels.month_of_year(step.month)
        )
        for step in checks.steps
    ]
    if drift := checks.drift:
        found.append(_("a drift of {share}").format(share=labels.change(drift.change)))
    found += [
        _("a failure from {start} to {end}").format(
            start=labels.day(failure.start), end=labels.day(failure.end)
        )
        for failure in checks.failures
    ]
    if found:
        sentence = _("The main anemometer shows {list}. No record was discarded for that.")
        return Text(sentence.format(list="; ".join(found)))
    if checks.reason:
        return Text(translate(checks.reason), "note")
    return Text(_("The main anemometer shows no step, drift or failure."))


def _parts(result: Result, checks: RecordChecks) -> Table | None:
    if not checks.parts:
        return None
    turbines = result.leaders
    rows: Rows = [
        [
            labels.days_between(part.start, part.end),
            part.mean_ms,
            *(part.net_aep_kwh.get(turbine.slug) for turbine in turbines),
        ]
        for part in checks.parts
    ]
    rows.append(
        [_("Whole record"), result.periods["all"].mean_ms, *(t.net_aep_kwh for t in turbines)]
    )
    return Table(
        _("Net energy a year, from each part of the record alone"),
        [
            Column(_("Period")),
            Column(_("Mean"), "m/s", 2),
            *(Column(turbine.name, "kWh") for turbine in turbines),
        ],
        rows,
        _("To rest the whole report on one part, assess again with that period."),
        marked=len(rows) - 1,
    )


def _faults(sensor: SensorFigures, checks: RecordChecks | None) -> str:
    faults = [
        f"{_(FLAG_NAMES[key])} ({format_number(count, 0)})" for key, count in sensor.flags.items()
    ]
    if sensor.main and checks:
        found = {_("Step"): checks.steps, _("Drift"): checks.drift, _("Failure"): checks.failures}
        faults += [name for name, is_found in found.items() if is_found]
    return "; ".join(faults) or "–"


def _sensors(result: Result) -> Table:
    columns = [
        Column(_("Sensor")),
        Column(_("Quantity")),
        Column(_("Height"), "m"),
        Column(_("Mean")),
        Column(_("Unit")),
        share(_("Recovery"), 0),
        Column(_("Faults")),
    ]
    rows: Rows = [
        [
            sensor_name(sensor.name),
            _(QUANTITIES[sensor.quantity].label),
            sensor.height_m,
            sensor.mean,
            QUANTITIES[sensor.quantity].unit,
            sensor.recovery,
            _faults(sensor, result.record_checks),
        ]
        for sensor in result.sensors
    ]
    note = _(
        "The marked anemometer is the main one. Recovery is the share of its period for which a "
        "sensor has usable records. A record can have several faults."
    )
    main = next((place for place, sensor in enumerate(result.sensors) if sensor.main), None)
    return Table(_("Sensors"), columns, rows, note, marked=main)
