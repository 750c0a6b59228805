"""Which turbine may be named best, and which stand beside it on the shortlist."""

import pytest

from tests.inputs import SPEED, YEAR, dataset_of, table, weather
from windcalc.assessment.options import Options
from windcalc.assessment.pipeline import assess
from windcalc.turbines.catalog import catalog

PLAIN = catalog()["enercon-e-53-800"]
STORMY = table({SPEED: weather(3 * 8760, c=9)})


def best_of(changes, prices, content=YEAR, **options):
    """Among copies of one turbine that differ by these changes and prices alone."""
    turbines = {
        slug: PLAIN.model_copy(update={"slug": slug, **own}) for slug, own in changes.items()
    }
    given = Options.model_validate({"economics": {"prices": prices}, **options})
    return assess(dataset_of(content), given, turbines).verdict.by_size["to_1_mw"]


@pytest.mark.parametrize(
    "mark",
    [
        {"discontinued": True},
        {"offshore": True},
        {"reference": True},
        {"curve": (), "cut_in_ms": 3, "rated_ms": 13, "cut_out_ms": 25},
    ],
    ids=lambda mark: next(iter(mark)),
)
def test_a_turbine_that_is_no_proven_product_is_best_only_if_it_is_listed(mark):
    turbines, prices = {"plain": {}, "marked": mark}, {"plain": 2e6, "marked": 5e5}
    assert best_of(turbines, prices).shortlist == ["plain"]
    assert best_of(turbines, prices, turbines=["plain", "marked"]).shortlist == ["marked"]


def test_a_turbine_that_is_too_weak_is_best_only_if_no_other_is_left():
    weak, strong, prices = {"iec_class": "III"}, {"iec_class": "I"}, {"a": 1e6, "b": 1.05e6}
    size = best_of({"a": weak, "b": strong}, prices, STORMY, hub_height_m=50)
    assert (size.shortlist, size.passed_over) == (["b"], True)
    size = best_of({"a": weak, "b": weak}, prices, STORMY, hub_height_m=50)
    assert (size.shortlist, size.passed_over) == (["a", "b"], False)


def test_the_shortlist_has_those_within_ten_per_cent_of_the_cheapest():
    prices = {"dear": 1.101e6, "near": 1.099e6, "cheap": 1e6}
    size = best_of({slug: {} for slug in prices}, prices)
    assert (size.turbine, size.shortlist) == ("cheap", ["cheap", "near"])


def test_the_winners_follow_the_wind():
    def winners(c):
        result = assess(dataset_of(table({SPEED: weather(8760, c=c)})), Options(), catalog())
        return {turbine.slug for turbine in result.leaders}

    light, strong = winners(4), winners(10)
    assert len(light - strong) >= 2
    assert all(catalog()[slug].curve for slug in light | strong)


def test_ticking_the_whole_catalog_is_no_choice():
    record = dataset_of(YEAR)
    ticked = assess(record, Options(turbines=list(catalog())), catalog())
    assert ticked.verdict.by_size == assess(record, Options(), catalog()).verdict.by_size
