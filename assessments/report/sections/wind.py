"""The sections on the data, the wind climate and the distribution."""

from django.utils.translation import gettext as _

from assessments.report import labels
from assessments.report.charts import climate, distribution
from assessments.report.labels import amount, fit_name, metres, of_kind, period_name
from assessments.report.parts import Column, Facts, Part, Result, Section, Table, Text, share
from webcommon.numbers import format_exact, format_number
from webcommon.translation import translate
from windcalc.messages.stored import stored_message
from windcalc.notices import Notice
from windcalc.quality import FLAG_NAMES

PERIODS = ("month", "season", "all")


def data_and_quality(result: Result) -> Section:
    data, whole = result["data"], result["periods"]["all"]
    kinds = {
        "series": _("Time series"),
        "table": _("Table of statistics"),
        "frequency_table": _("Frequency table"),
    }
    facts = [(_("Input"), kinds[data["kind"]]), (_("Measuring height"), metres(data["height_m"]))]
    if data["kind"] == "series":
        span = (
            _("A typical year")
            if data["typical_year"]
            else f"{labels.day(data['first'])} – {labels.day(data['last'])}"
        )
        counts = {
            "used": format_number(data["used"], 0),
            "records": format_number(data["records"], 0),
        }
        facts += [
            (_("Anemometer"), data["series"]),
            (_("Wind vane"), data["direction_series"] or _("None")),
            (_("Period"), span),
            (_("Time step"), labels.step(data["step_s"])),
            (_("Records used"), _("{used} of {records}").format(**counts)),
            (_("Coverage"), labels.percent(whole["coverage"])),
        ]
    if data["months_absent"]:
        facts.append(
            (
                _("Months without data"),
                labels.listed(map(labels.month_label, data["months_absent"])),
            )
        )
    density = amount(result["air_density_kg_m3"], "kg/m³", 3)
    facts.append(
        (_("Air density"), f"{density}, {labels.DENSITY_SOURCES[result['air_density_source']]}")
    )
    said_here = [
        Text(translate(Notice(**w)), w["level"])
        for w in result["warnings"]
        if w["level"] != "serious"
    ]
    return Section.of("data", _("Data and quality"), Facts(facts), *_flags(result), *said_here)


def _flags(result: Result) -> list[Part]:
    data, whole = result["data"], result["periods"]["all"]
    if data["kind"] != "series":
        return []
    if not data["flags"]:
        off = result["options"]["quality"] == "off"
        return [
            Text(
                _("Quality control was off.")
                if off
                else _("Quality control found nothing to leave out.")
            )
        ]
    note = _(
        "With these records, the mean would be {mean} instead of {kept_mean}, and power density "
        "{power} instead of {kept_power}."
    ).format(
        mean=amount(data["with_flagged"]["mean_ms"], "m/s", 2),
        kept_mean=amount(whole["mean_ms"], "m/s", 2),
        power=amount(data["with_flagged"]["power_density_w_m2"], "W/m²"),
        kept_power=amount(whole["power_density_w_m2"], "W/m²"),
    )
    rows = [[_(FLAG_NAMES[key]), count] for key, count in data["flags"].items()]
    return [
        Table(
            _("Records left out"), [Column(_("Reason")), Column(_("Records"), places=0)], rows, note
        )
    ]


def _statistics(
    result: Result, title: str, kinds: tuple[str, ...], level: str = "main"
) -> Table | None:
    columns = {
        "n": Column(_("Records"), places=0),
        "mean_ms": Column(_("Mean"), "m/s", 2),
        "std_ms": Column("σ", "m/s", 2),
        "max_ms": Column(_("Maximum"), "m/s", 1),
        "calm_share": share(_("Calms")),
        "power_density_w_m2": Column(_("Power density"), "W/m²"),
        "energy_density_kwh_m2": Column(_("Energy density"), "kWh/m²"),
    }
    if level != "main":
        columns = {
            "coverage": share(_("Coverage"), 0),
            **({} if kinds == PERIODS else columns),
            "variance_m2_s2": Column(_("Variance"), "m²/s²", 2),
            "coefficient_of_variation": share(_("Variation")),
            "skewness": Column(_("Skewness"), places=2),
            "kurtosis": Column(_("Excess kurtosis"), places=2),
            "most_probable_ms": Column(_("Most probable speed"), "m/s", 1),
            "max_energy_ms": Column(_("Speed of most energy"), "m/s", 1),
        }
    periods = dict(of_kind(result["periods"], *kinds))
    keys = [key for key in columns if any(period[key] is not None for period in periods.values())]
    rows = [[period_name(name), *(period[key] for key in keys)] for name, period in periods.items()]
    table = Table(
        title,
        [Column(_("Period")), *map(columns.__getitem__, keys)],
        rows,
        marked=len(rows) - 1 if "all" in kinds else None,
    )
    table.level = "main" if level == "main" else "more"
    return table if rows else None


def _time_above(result: Result) -> Table | None:
    speeds = result["options"]["speed_thresholds_ms"]
    observed = result["data"]["kind"] != "table"
    kinds = (
        {"observed_share": _("measured"), "fitted_share": _("fitted")}
        if observed
        else {"fitted_share": _("fitted")}
    )
    columns = [
        share(f"> {format_exact(speed)} m/s, {label}")
        for speed in speeds
        for label in kinds.values()
    ]
    rows = [
        [period_name(key), *(each[kind] for each in period["time_above"] for kind in kinds)]
        for key, period in of_kind(result["periods"], *PERIODS, "year")
    ]
    return (
        Table(_("Time above a speed"), [Column(_("Period")), *columns], rows, level="more")
        if speeds
        else None
    )


def wind_climate(result: Result) -> Section:
    height, rose = metres(result["data"]["height_m"]), climate.roses(result, "all")
    month_hour, months = climate.month_hour(result), climate.monthly_means(result)
    return Section.of(
        "climate",
        _("Wind climate"),
        Text(_("These are plain statistics of the data at {height}.").format(height=height)),
        months
        or Text(
            _("There is no course through the year, as the data give fewer than two months."),
            "note",
        ),
        _statistics(result, _("Statistics at {height}").format(height=height), PERIODS),
        _statistics(result, _("Further statistics"), PERIODS, "more"),
        _time_above(result),
        climate.yearly_means(result),
        _statistics(result, _("Statistics by year"), ("year",), "more"),
        month_hour or Text(_("There is no daily cycle, as the data do not give the hour."), "note"),
        rose or Text(_("There is no wind rose, as the data give no directions."), "note"),
        climate.roses(result, "season"),
        climate.roses(result, "month"),
        climate.temperature(result),
    )


def _fit_columns() -> dict[str, Column]:
    return {
        "k": Column("k", places=2),
        "c_ms": Column("c", "m/s", 2),
        "rmse": Column("RMSE", places=4),
        "r2": Column("R²", places=3),
        "ia": Column("IA", places=3),
        "mpe_pct": Column("MPE", "%", 0),
        "rpe_pct": Column("RPE", "%", 1),
        "rank": Column(_("Rank"), places=0),
        "rank_energy": Column(_("Rank by energy"), places=0),
    }


def _ranking(result: Result) -> Table:
    whole, columns = result["periods"]["all"], _fit_columns()
    fits = {key: fit for key, fit in whole["fits"].items() if fit["k"]}
    order = sorted(fits, key=lambda key: (fits[key]["rank"] or 0, fits[key]["rank_energy"] or 0))
    keys = [key for key in columns if any(fit[key] is not None for fit in fits.values())]
    rows = [[f"{fit_name(name)} ({name})", *map(fits[name].get, keys)] for name in order]
    if (mixture := result["mixture"])["components"] and "rank" in keys:
        rows.append([_("Two-component mixture"), *map(mixture.get, keys)])
    note = _(
        "RMSE, R², IA and MPE measure the match to the histogram. RPE is the error in power "
        "density; within ±10 % is acceptable."
    )
    if mixture["components"]:
        note += " " + _("The mixture's rank is the place that it would take among the others.")
    if "rank" not in keys:
        note = _(
            "A table has no histogram to rank the fits on. RPE is the error in power density "
            "against the table's own periods."
        )
    return Table(
        _("Weibull fits to the whole record"),
        [Column(_("Method")), *map(columns.__getitem__, keys)],
        rows,
        note,
        marked=order.index(whole["fit_method"]),
    )


def _every_fit(result: Result) -> Table:
    columns = _fit_columns()
    rows = [
        [period_name(key), name, *map(fit.get, columns)]
        for key, period in of_kind(result["periods"], *PERIODS, "year")
        for name, fit in period["fits"].items()
        if fit["k"]
    ]
    return Table(
        _("Every fit to every period"),
        [Column(_("Period")), Column(_("Method")), *columns.values()],
        rows,
        level="data",
    )


def _fits_in_use(result: Result) -> Table:
    columns = {
        key: column
        for key, column in _fit_columns().items()
        if key in ("k", "c_ms", "r2", "rpe_pct")
    }
    rows = [
        [
            period_name(key),
            fit_name(p["fit_method"]),
            *map(p["fits"].get(p["fit_method"], {}).get, columns),
        ]
        for key, p in of_kind(result["periods"], *PERIODS, "year")
    ]
    return Table(
        _("The fit used for each period"),
        [Column(_("Period")), Column(_("Method")), *columns.values()],
        rows,
        level="more",
    )


def _two_winds(result: Result) -> Text | None:
    if not result["mixture"]["clearly_better"]:
        return None
    light, strong = (
        _("{share} of the time, k = {k} and c = {c}").format(
            share=labels.percent(c["share"]),
            k=format_number(c["k"], 1),
            c=amount(c["c_ms"], "m/s", 1),
        )
        for c in result["mixture"]["components"]
    )
    return Text(
        _(
            "Two winds fit clearly better than one: a light wind ({light}) and a strong one "
            "({strong})."
        ).format(light=light, strong=strong)
    )


def distribution_and_ranking(result: Result) -> Section:
    whole, title = result["periods"]["all"], _("Distribution and ranking")
    if whole["fit_method"] is None:
        return Section.of(
            "distribution",
            title,
            Text(
                translate(stored_message(whole["reason"], whole.get("reason_code"), None)), "note"
            ),
            distribution.histogram(result),
        )
    fit = whole["fits"][whole["fit_method"]]
    opening = _("The fit in use is “{method}”, with shape k = {k} and scale c = {c}.").format(
        method=fit_name(whole["fit_method"]),
        k=format_number(fit["k"], 2),
        c=amount(fit["c_ms"], "m/s", 2),
    )
    if fit["rank"] and whole["fit_method"] == whole["recommended_fit"]:
        opening += " " + _(
            "Of the fits that keep the wind's energy within 2 %, it matches the histogram best."
        )
    if fit["calm_share"]:
        opening += " " + _("Calms, {share} of the time, are counted apart from the curve.").format(
            share=labels.percent(fit["calm_share"], 1)
        )
    return Section.of(
        "distribution",
        title,
        Text(opening),
        _two_winds(result),
        distribution.histogram(result),
        _ranking(result),
        _fits_in_use(result),
        _every_fit(result),
        distribution.cumulative(result),
        distribution.graphical(result),
        distribution.monthly_parameters(result),
        distribution.power_densities(result),
    )
