"""The conclusion: which turbine, whether it pays, how sure that is, and what to do next."""

from windcalc.assessment.result import Findings
from windcalc.assessment.result.turbines import SIZE_BANDS_KW, TurbineFigures
from windcalc.assessment.result.verdict import AtTariff, Confidence, SizeVerdict, Verdict
from windcalc.messages import message

# Of the speed at the hub.
MAX_UNCERTAINTY: dict[Confidence, float] = {"good": 0.075, "fair": 0.14}


def verdict(findings: Findings) -> Verdict:
    """Conclude from the figures of the earlier stages."""
    leaders, tariff = _leaders(findings), findings.options.economics.tariff_per_kwh
    lead = min(
        leaders, key=lambda t: (t.lcoe is None, t.lcoe or -t.net_capacity_factor), default=None
    )
    next_step = message(_next_step(findings, lead))
    return Verdict(
        turbine=lead.slug if lead else None,
        confidence=_confidence(findings, lead),
        next_step=next_step,
        next_step_code=next_step.code,
        by_size={
            turbine.size_band: SizeVerdict(
                turbine.slug, _at_tariff(turbine, tariff), _passed_over(findings, turbine)
            )
            for turbine in leaders
        },
    )


def _leaders(findings: Findings) -> list[TurbineFigures]:
    """A turbine for each size: the best, or with no costs the one that works hardest."""
    best = {
        band.size_band: findings.turbine(band.slug) for band in findings.best_turbines if band.slug
    }
    for turbine in findings.turbines:
        if not turbine.reference and turbine.net_aep_kwh > 0 and turbine.lcoe is None:
            best.setdefault(turbine.size_band, turbine)
    return [best[band] for band in SIZE_BANDS_KW if band in best]


def _at_tariff(turbine: TurbineFigures, tariff: float | None) -> AtTariff | None:
    if tariff is None or turbine.lcoe_p10 is None or turbine.lcoe_p90 is None:
        return None
    if turbine.beats_tariff:
        return "pays" if turbine.lcoe_p90 < tariff else "probably_pays"
    return "probably_not" if turbine.lcoe_p10 < tariff else "does_not_pay"


def _passed_over(findings: Findings, best: TurbineFigures) -> bool:
    cheapest = next(
        t for t in findings.turbines if t.size_band == best.size_band and not t.reference
    )
    return cheapest is not best and cheapest.has_warning("class_too_low")


def _confidence(findings: Findings, lead: TurbineFigures | None) -> Confidence:
    if lead is None or any(warning.level == "serious" for warning in findings.warnings):
        return "low"
    grades = (grade for grade, limit in MAX_UNCERTAINTY.items() if lead.speed_uncertainty <= limit)
    return next(grades, "low")


def _next_step(findings: Findings, lead: TurbineFigures | None) -> str:
    """The code of the step that goes against the largest uncertainty in the energy."""
    budget, provenance = findings.uncertainty, findings.provenance
    if provenance.unit_assumed:
        return "confirm_unit"
    is_corrected = findings.long_term is not None and findings.long_term.mean_ms is not None
    longer = (
        "measure_whole_year"
        if findings.data.months_absent and not is_corrected
        else "use_reference"
    )
    sensor = "confirm_height" if provenance.height_assumed else "measure_on_site"
    slope = lead.sensitivity if lead else 2
    uncertainties = {
        longer: slope * budget.record_length,
        sensor: slope * budget.measurement,
        "measure_at_hub": slope * lead.height_uncertainty if lead else 0,
        "lengthen_overlap": slope * budget.long_term,
        "obtain_finer_records": budget.distribution,
        "obtain_power_curve": lead.power_curve_uncertainty if lead else 0,
    }
    return max(uncertainties, key=uncertainties.__getitem__)
