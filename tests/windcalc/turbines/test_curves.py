import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

from tests.inputs import manifest, sample
from tests.windcalc.turbines.examples import CURVE, POW, WTG
from windcalc.io.errors import ReadError
from windcalc.turbines.catalog import catalog
from windcalc.turbines.curve_files import read_curve_file
from windcalc.turbines.spec import TurbineSpec


def spec(**fields):
    usual = {"slug": "t", "name": "T", "rated_kw": 10, "hub_height_m": 20, "curve": CURVE}
    return TurbineSpec(**usual | fields)


def test_the_catalog_spans_village_to_utility_and_credits_its_sources():
    tabulated = [each for each in catalog().values() if each.curve]
    assert len(tabulated) >= 100
    assert len(catalog()) - len(tabulated) == 9
    sizes = [each.rated_kw for each in tabulated]
    assert min(sizes) <= 1
    assert max(sizes) >= 5000
    assert all(each.source and each.licence for each in tabulated)
    assert not [
        each.slug for each in tabulated if "beyond_betz" in {n.code for n in each.notices()}
    ]


@pytest.mark.parametrize(
    "content",
    [
        WTG,
        b"Wind speed (m/s),Power (kW),Cp\n3,0,0\n8,5,0.3\n12,10,0.2",
        b"Puissance (W);Vitesse (km/h)\n0;10,8\n5000;28,8\n10000;43,2",
        b"3 0\n8 5\n12 10",
    ],
)
def test_a_curve_file(content):
    assert read_curve_file(content)["curve"] == CURVE


def test_a_pow_file():
    found = read_curve_file(POW)
    assert (found["rotor_diameter_m"], found["cut_out_ms"], found["curve"][-1]) == (8, 20, [6, 7])


@pytest.mark.parametrize("name", ["vestas_v52.wtg", "enercon_e48.pow", "bergey_excel10.csv"])
def test_real_curve_files(name):
    curve = read_curve_file(sample(f"power_curve_{name}").read_bytes())["curve"]
    expected = next(e["expected"] for e in manifest() if e["file"].endswith(name))
    assert (len(curve), max(kw for _, kw in curve)) == (
        expected["n_points"],
        expected["max_power_kw"],
    )


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"curve": [[3, 0], [12, 10], [8, 5]]}, "out of order: 8 m/s follows 12"),
        ({"rated_kw": 0.01}, "both are in kW"),
        ({"curve": []}, "cut-in, rated and cut-out"),
        ({"rotor_diameter_m": 50}, "touch the ground"),
    ],
)
def test_an_unsound_turbine_is_refused(fields, cause):
    with pytest.raises(ValidationError, match=cause):
        spec(**fields)


def test_what_is_odd_about_a_curve_is_said():
    said = {notice.code for notice in spec(rotor_diameter_m=3, rated_kw=8).notices()}
    assert said == {"beyond_betz", "curve_extended", "peak_above_nameplate"}


@given(st.sampled_from([WTG, POW, b"v,kW\n3,0\n8,5\n"]), st.integers(0, 400), st.binary(max_size=6))
def test_any_bytes_give_a_curve_or_a_named_error(data, place, junk):
    place %= len(data)
    try:
        found = read_curve_file(data[:place] + junk + data[place + 3 :])
    except ReadError as error:
        found = error.message
    assert found


def test_a_wtg_file_gives_its_thrust():
    content = WTG.replace(b'PowerOutput="5000"', b'PowerOutput="5000" ThrustCoEfficient="0.8"')
    assert read_curve_file(content)["thrust"] == [[8, 0.8]]
