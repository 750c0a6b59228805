"""What a report says, where a reader could take it the wrong way."""

import datetime as dt

import numpy as np
import pytest
from matplotlib.figure import Figure

from assessments.report import render, site_report
from assessments.report.comparison import comparison_report
from assessments.report.origin import Origin
from assessments.report.parts import Table
from tests.inputs import (
    SPEED,
    SPEEDS,
    YEAR,
    assessed,
    codes,
    dataset_of,
    result_of,
    table,
    wind_file,
)
from tests.reports import first_screen

TODAY = Origin(dt.date(2026, 1, 1))


def report_of(content, **options):
    return site_report(assessed(content, **options), "Site", TODAY)


def tables(report):
    parts = (part for section in report.sections for part in section.parts)
    return {part.title: part for part in parts if isinstance(part, Table)}


def drawn(report, name):
    render.chart_named(report, name).draw(figure := Figure())
    return figure


def test_the_first_screen_of_a_what_if_says_what_it_leaves_out():
    published = first_screen(YEAR, preset="published")
    for words in ("follows the published studies", "control was off", "No losses"):
        assert words in " ".join(published.split())
    assert "default methods: Shear exponent" in first_screen(YEAR, shear_exponent=0.3)
    assert "default methods" not in first_screen(YEAR, economics={"tariff_per_kwh": 0.3})


def test_a_clean_anemometer_does_not_speak_for_a_stuck_vane():
    vane = np.where(np.arange(8760) < 3000, 100, np.arange(8760) * 7 % 360)
    text = render.summary(report_of(table({SPEED: SPEEDS, "direction 10 m": vane})))
    assert "table of sensors lists: direction 10 m" in " ".join(text.split())


def test_what_flagged_records_would_have_done_is_said_once():
    spiked = np.where(np.arange(8760) == 100, 90, SPEEDS)
    assert render.summary(report_of(table({SPEED: spiked}))).lower().count("power density") == 2


def test_the_histograms_bars_leave_out_the_calms_as_its_curves_do():
    speeds = np.where(np.arange(8760) % 4 == 0, 0, SPEEDS + 0.01)
    bars = drawn(report_of(table({SPEED: speeds}), quality="off"), "histogram").axes[0].patches
    assert sum(bar.get_height() * bar.get_width() for bar in bars) == pytest.approx(75)


def test_monthly_roses_share_one_scale():
    assert (
        len({axes.get_xlim() for axes in drawn(report_of(wind_file()), "roses-by-month").axes}) == 1
    )


def test_parts_of_years_are_not_ranked():
    report = report_of(wind_file(690 * 24, start="2021-01-01"))
    assert "cannot be compared" in render.chart_named(report, "yearly-means").alt


def test_no_model_rank_or_law_is_listed_twice():
    found = tables(report_of(YEAR, turbines=None))
    assert sum(row[0].startswith("NPS100C-28") for row in found["Costs"].rows) == 1
    assert [column.label for column in found["Costs"].columns] == ["Turbine", "Investment", "LCOE"]
    fits = found["Weibull fits to the whole record"]
    assert not any("(epf)" in row[0] or "gm_rank" in row[0] for row in fits.rows)
    laws = found["The laws side by side: mean speed and power density"].rows
    assert len({tuple(row[1:]) for row in laws}) == len(laws)


@pytest.mark.parametrize(("every", "is_suspect"), [(4, True), (8760, False)])
def test_a_north_that_may_stand_for_no_direction_is_doubted(every, is_suspect):
    directions = np.where(np.arange(8760) % every == 0, 0, np.arange(8760) * 70 % 360)
    result = result_of(table({SPEED: SPEEDS, "direction 10 m": directions}))
    assert ("north_suspect" in codes(result)) == is_suspect


def test_the_timeline_has_each_days_mean_and_its_gaps():
    times = np.array(["2021-01-01T00", "2021-01-01T01", "2021-01-03T05"], "datetime64[s]")
    timeline = result_of(table({SPEED: [2, 4, 7]}, times=times))["data"]["timeline"]
    assert timeline == {"start": "2021-01-01", "step_days": 1, "means_ms": [3, None, 7]}


def test_a_comparison_says_where_energy_is_cheapest_and_shows_turbines_next():
    results = {
        name: assessed(dataset_of(wind_file(c=c), name=name))
        for name, c in (("Calm", 5), ("Windy", 8))
    }
    report = comparison_report(results, dict.fromkeys(results, TODAY), TODAY.made)
    assert "energy is cheapest at Windy" in report.sections[0].parts[0].text
    assert report.sections[1].key == "turbines"
