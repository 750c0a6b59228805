"""The first screen: the answer, in plain words."""

from django.utils.translation import gettext as _

from assessments.report import labels
from assessments.report.labels import amount, metres
from assessments.report.parts import (
    Column,
    Facts,
    Rows,
    Section,
    Table,
    Text,
)
from webcommon.numbers import format_exact, format_number
from webcommon.translation import translate
from windcalc.assessment.result import Result


def answer(result: Result) -> Section:
    classes = result.wind_class
    at_50 = result.profile_at(50)
    tiles = [
        (_("Wind class at 50 m"), labels.class_name(classes.at_50m)),
        (_("Mean speed at 50 m"), amount(at_50.mean_ms, "m/s", 1)),
        (
            _("Power density at 50 m"),
            f"{format_number(at_50.power_density_w_m2, digits=2)}\u00a0W/m²",
        ),
        (_("Confidence"), str(labels.CONFIDENCE[result.verdict.confidence])),
    ]
    serious = [
        Text(translate(each), "serious") for each in result.warnings if each.level == "serious"
    ]
    sentences = (_wind, _corrected, _verdict, _unpriced)
    return Section.of(
        "answer",
        _("The answer"),
        Text(" ".join(filter(None, (say(result) for say in sentences))), "lead"),
        Facts(tiles, large=True),
        *serious,
        _best(result),
        _too_light(result),
        Text(f"{_trust(result)} {_next_step(result)}"),
    )


def _wind(result: Result) -> str:
    classes, whole = result.wind_class, result.periods["all"]
    return _(
        "The wind here is {quality}: class {high} of 7 at 50 m, and class {low} at 10 m. "
        "The data show a mean of {speed} at {height}."
    ).format(
        quality=labels.CLASSES[classes.at_50m - 1],
        high=classes.at_50m,
        low=classes.at_10m,
        speed=amount(whole.mean_ms, "m/s", 1),
        height=metres(result.data.height_m),
    )


def _corrected(result: Result) -> str:
    mean = result.long_term.mean_ms if result.long_term else None
    sentence = _("Over the long term it is {speed}, and the other figures rest on that.")
    return "" if mean is None else sentence.format(speed=amount(mean, "m/s", 1))


def _unpriced(result: Result) -> str:
    priced, total = sum(bool(t.investment) for t in result.turbines), len(result.turbines)
    sentence = _(
        "This compares only the turbines with a price in this currency: {count} of {total}."
    )
    return sentence.format(count=priced, total=total) if 0 < priced < total else ""


def _verdict(result: Result) -> str:
    lead, tariff = result.lead_turbine, result.options.economics.tariff_per_kwh
    if lead is None:
        return _("No turbine that was assessed makes any energy here.") if result.turbines else ""
    if lead.lcoe is None:
        return _("No cost is given, as no turbine has a price in this currency.")
    unit, at_tariff = labels.per_kwh(result), result.verdict.by_size[lead.size_band].at_tariff
    figures = {
        "turbine": lead.name,
        "cost": f"{format_number(lead.lcoe, digits=2)}\u00a0{unit}",
        "tariff": f"{format_exact(tariff)}\u00a0{unit}",
    }
    if tariff is None:
        sentence = _(
            "The cheapest energy, about {cost}, would come from the {turbine}. No tariff was "
            "given to compare it with."
        )
    elif at_tariff in ("probably_not", "does_not_pay"):
        sentence = _(
            "No turbine pays at a tariff of {tariff}: the cheapest energy, from the {turbine}, "
            "would cost about {cost}."
        )
    elif at_tariff == "pays":
        sentence = _(
            "The {turbine} would make energy for about {cost}, and beats the tariff of {tariff} "
            "even on a cautious estimate."
        )
    else:
        sentence = _(
            "The {turbine} would make energy for about {cost}, which beats the tariff of "
            "{tariff}, though not on a cautious estimate."
        )
    return sentence.format(**figures)


def _too_light(result: Result) -> Text | None:
    turbines = [
        turbine.name
        for turbine in result.leaders
        if turbine.has_warning("class_too_low", "class_doubtful", "class_unknown")
    ]
    sentence = _(
        "This wind may be stronger than these turbines are built for; ask the makers: {list}."
    )
    return Text(sentence.format(list="; ".join(turbines)), "warning") if turbines else None


def _best(result: Result) -> Table | None:
    turbines, tariff = result.leaders, result.options.economics.tariff_per_kwh
    if not turbines:
        return None
    columns = [
        Column(_("Size")),
        Column(_("Turbine")),
        Column(_("Net energy a year")),
        Column(_("Cost"), labels.per_kwh(result)),
    ]
    outcomes = {
        "pays": _("Pays"),
        "probably_pays": _("Probably pays"),
        "probably_not": _("Probably not"),
        "does_not_pay": _("Does not pay"),
        None: "–",
    }
    rows: Rows = [
        [
            str(labels.BANDS[t.size_band]),
            t.name,
            labels.energy_range(t.p90_kwh, t.p10_kwh),
            "–"
            if t.lcoe_p10 is None or t.lcoe_p90 is None
            else labels.between(t.lcoe_p10, t.lcoe_p90, ""),
            *([] if tariff is None else [outcomes[result.verdict.by_size[t.size_band].at_tariff]]),
        ]
        for t in turbines
    ]
    notes = [_("Four times in five, the outcome should lie within these ranges.")]
    if any(turbine.price_source == "generic" for turbine in turbines):
        notes.append(
            _("Costs rest on generic United States prices, whose error is not in the ranges.")
        )
    notes += [translate(w) for t in turbines for w in t.warnings if w.code == "curve_assumed"]
    if any(size.passed_over for size in result.verdict.by_size.values()):
        notes.append(_("Cheaper turbines that are not built for the 50-year wind are passed over."))
    columns += [] if tariff is None else [Column(_("At the tariff"))]
    return Table(_("The best turbine of each size"), columns, rows, " ".join(notes))


def _trust(result: Result) -> str:
    lead = result.lead_turbine
    if lead is None:
        return ""
    return _(
        "The mean speed at a hub of {height} is uncertain by about {speed} (one standard "
        "deviation). "
        "There is one chance in ten that the energy falls {shortfall} or more short of the best "
        "estimate."
    ).format(
        height=metres(lead.hub_height_m),
        speed=labels.percent(lead.speed_uncertainty),
        shortfall=labels.percent(1 - lead.p90_kwh / lead.p50_kwh),
    )


def _next_step(result: Result) -> str:
    step = translate(result.verdict.next_step)
    return _("The one step that would help most: {step}.").format(step=step)
